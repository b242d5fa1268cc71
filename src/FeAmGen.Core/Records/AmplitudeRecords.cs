using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Diagrams;
using FeAmGen.Processes;

namespace FeAmGen.Records;

/// <summary>Makes the records of a process's amplitudes. Thread-safe.</summary>
internal sealed class AmplitudeRecords(Process process, Dictionary<Denominator, int> vers)
{
    /// <summary>The diagrams of a topology mostly come one after another.</summary>
    [ThreadStatic]
    private static (Topology? Topology, bool IsPlanar) recent;

    private readonly MomentumPrinter printer = new(process.Kinematics);
    private readonly string[] externalScales = [.. process.Kinematics.Scales.Select(scale => scale.ToString())];

    public AmplitudeRecord Of(int number, string id, Diagram diagram, Amplitude amplitude, bool isScaleless)
    {
        var trees = amplitude.TreeDenominators.OrderBy(tree => vers[tree.Denominator]).ToList();
        var treeFactor = string.Concat(trees.Select(tree => $"ver{vers[tree.Denominator]}{(tree.Power == 1 ? "" : $"^{tree.Power}")}*"));
        var loops = amplitude.LoopDenominators.OrderBy(line => CanonicalForm.Number(line.Denominator.Momentum, process.Loops)).ToList();
        var orders = new SortedDictionary<string, int>(StringComparer.Ordinal);
        foreach (var (name, power) in diagram.Interactions.SelectMany(interaction => interaction.Orders))
        {
            orders[name] = orders.GetValueOrDefault(name) + power;
        }

        return new AmplitudeRecord
        {
            Number = number,
            Id = id,
            SignedSymmetryFactor = amplitude.SignedSymmetryFactor.ToString(),
            AmpColorList = [.. amplitude.Terms.Select(term => term.Colour)],
            AmpLorentzList = [.. amplitude.Terms.Select(term => term.Lorentz.Insert(term.Lorentz.StartsWith('-') ? 1 : 0, treeFactor))],
            LoopDenList = loops.ConvertAll(line => Print(line.Denominator)),
            LoopDenXptList = loops.ConvertAll(line => line.Power),
            Scale2List = [.. externalScales.Union(diagram.Particles.Skip(process.Legs.Length).Select(line => line.Mass)
                .Union(trees.Concat(loops).Select(line => line.Denominator.Mass)).Except([Denominator.None])
                .Order(StringComparer.Ordinal).Select(mass => $"{mass}^2"))],
            TreeDenominators = ProcessRecords.InOrder(trees.Select(tree => (Print(tree.Denominator), $"ver{vers[tree.Denominator]}"))),
            CouplingOrders = orders,
            Scaleless = isScaleless,
            Graph = GraphOf(diagram, amplitude.Momenta),
        };
    }

    private static bool IsPlanar(Topology topology) =>
        (recent.Topology == topology ? recent : recent = (topology, Planarity.IsPlanar(topology))).IsPlanar;

    private string Print(Denominator line) => $"Den({printer.Print(line.Momentum)},{line.Mass},{line.Width})";

    private GraphRecord GraphOf(Diagram diagram, ImmutableArray<Momentum> momenta) => new()
    {
        Legs = diagram.Topology.Legs,
        Nodes = diagram.Topology.Nodes,
        Edges = [.. diagram.Topology.Edges.Select((edge, i) => i < process.Legs.Length && !process.Legs[i].IsIncoming
            ? new EdgeRecord(edge.To + 1, edge.From + 1, diagram.Particles[i].AntiName, printer.Print(-momenta[i]))
            : new EdgeRecord(edge.From + 1, edge.To + 1, diagram.Particles[i].Name, printer.Print(momenta[i])))],
        CountertermOrders = [.. diagram.Interactions.Select(interaction => interaction.CountertermOrder)],
        Planar = IsPlanar(diagram.Topology),
        FermionLoops = [.. FermionLoops.Of(diagram).Select(loop =>
            loop.ConvertAll(step => step.Forward ? diagram.Particles[step.Edge].Name : diagram.Particles[step.Edge].AntiName))],
    };
}
