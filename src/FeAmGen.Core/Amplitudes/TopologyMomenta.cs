using FeAmGen.Algebra;
using FeAmGen.Diagrams;
using FeAmGen.Processes;

namespace FeAmGen.Amplitudes;

/// <summary>What all diagrams of a topology share: the candidates for canonical momenta, and the lines that no momentum reaches.</summary>
internal sealed class TopologyMomenta
{
    private readonly Momentum[] momenta;
    private readonly int[] loopEdges;
    private readonly int[] zeroEdges;
    private readonly List<List<int>> idleBlocks;

    public TopologyMomenta(Topology topology, Kinematics kinematics)
    {
        Topology = topology;
        var reduced = topology.Momenta.Select(kinematics.Reduce).ToArray();
        var inner = Enumerable.Range(topology.Legs, reduced.Length - topology.Legs).ToArray();
        loopEdges = Array.FindAll(inner, edge => reduced[edge].HasLoop);
        zeroEdges = Array.FindAll(inner, edge => reduced[edge].IsZero);
        idleBlocks = Blocks.Of(topology.Nodes, topology.Edges).FindAll(block => reduced[block[0]].HasLoop && IsIdle(block, reduced));
        momenta = [.. reduced.Select((momentum, edge) => edge >= topology.Legs ? momentum
            : topology.Momenta[edge].Sign * Momentum.OfLeg(kinematics.Symmetry.GetValueOrDefault(edge, edge)))];
    }

    public Topology Topology { get; }

    private CanonicalForm Form => field ??= new CanonicalForm(loopEdges.Select(edge => momenta[edge]), Topology.Loops);

    public Vanishing? WhyZero(Diagram diagram, FeynmanRules rules) =>
        Array.Exists(zeroEdges, edge => rules.Of(diagram.Particles[edge]).IsMassless) ? Vanishing.ZeroMomentum
        : idleBlocks.Exists(block => block.TrueForAll(edge => rules.Of(diagram.Particles[edge]).IsMassless)) ? Vanishing.MasslessSubloop
        : null;

    /// <summary>By edge. A leg keeps its own momentum, and internal lines use the independent ones.</summary>
    public Momentum[] Canonical(Diagram diagram)
    {
        var shift = Form.Shift(Array.ConvertAll(loopEdges, edge => diagram.Particles[edge].Mass));
        return Array.ConvertAll(momenta, momentum => momentum.ShiftLoops(shift.AsSpan()));
    }

    /// <summary>Whether the block's own lines conserve momentum at each of its vertices.</summary>
    private bool IsIdle(List<int> block, Momentum[] reduced)
    {
        var inflow = new Momentum[Topology.Nodes];
        foreach (var edge in block)
        {
            inflow[Topology.Edges[edge].To] += reduced[edge];
            inflow[Topology.Edges[edge].From] -= reduced[edge];
        }

        return Array.TrueForAll(inflow, momentum => momentum.IsZero);
    }
}
