using BenchmarkDotNet.Attributes;
using FeAmGen.Amplitudes;
using FeAmGen.Diagrams;
using FeAmGen.Processes;

namespace FeAmGen.Benchmarks;

/// <summary>The inner loops, on g g → t t̄ at two loops and on one thread.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private readonly Process process;
    private readonly List<Diagram> diagrams = [];

    /// <summary>Generates the diagrams that the other kernels work on.</summary>
    public Kernels()
    {
        using var project = new Project(Case.TopPair with { Loops = 2, Orders = "QCD: 6, QED: 0" });
        process = project.Resolve().Process;
        new DiagramGenerator(process).Generate(batch => batch, diagrams.AddRange, new() { MaxDegreeOfParallelism = 1 });
    }

    /// <summary>Topologies, fields and momenta.</summary>
    [Benchmark]
    public void Generation() => new DiagramGenerator(process).Generate(batch => batch.Count, _ => { }, new() { MaxDegreeOfParallelism = 1 });

    /// <summary>The canonical loop momenta of each topology.</summary>
    [Benchmark]
    public int CanonicalMomenta() => diagrams.DistinctBy(diagram => diagram.Topology)
        .Sum(diagram => new TopologyMomenta(diagram.Topology, process.Kinematics).Canonical(diagram).Length);

    /// <summary>Colour, Feynman rules and canonical momenta.</summary>
    [Benchmark]
    public int Amplitudes()
    {
        var builder = new AmplitudeBuilder(process);
        return diagrams.Count(diagram => builder.Build(diagram).Amplitude is not null);
    }
}
