using FeAmGen.Diagrams;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Diagrams;

public class FilterTests
{
    private static readonly Dictionary<string, Func<Diagram, bool>> Afterwards = new()
    {
        ["DropTadpole: true"] = d => Bridges(d).All(edge => LegsBeyond(d, edge) % d.Topology.Legs != 0),
        ["DropWFcorrection: true"] = d => Bridges(d).All(edge => LegsBeyond(d, edge) is not (1 or 3)),
        ["one_particle_irreducible: true"] = d => !Bridges(d).Any(),
        ["no_self_loops: true"] = d => d.Topology.Edges.All(edge => edge.From != edge.To),
        ["no_self_energies: true"] = d => !Inner(d).Any(a => Inner(d).Any(b => a < b && EncloseAnInsertion(d, a, b))),
        ["planar_only: true"] = d => Planarity.IsPlanar(d.Topology),
        ["exclude_particles: [ghG]"] = d => Count(d, Inner(d), "ghG") == 0,
        ["propagators: {t: [2, 3], u ghG: [0, 2]}"] = d => Count(d, Inner(d), "t") is 2 or 3 && Count(d, Inner(d), "u", "ghG") <= 2,
        ["bridges: {g: 0, t: [1, inf]}"] = d => Count(d, Bridges(d), "g") == 0 && Count(d, Bridges(d), "t") > 0,
        ["fermion_loops: 2"] = d => FermionLoops.Of(d).Count == 2,
        ["fermion_loops: {u: 1, t: 0}"] = d => FermionLoops.Of(d) is [[var step, ..]] && Count(d, [step.Edge], "u") == 1,
        ["coupling_orders: {QCD: 6, NP: [1, 2]}"] = d => d.Interactions.Sum(v => v.Orders.GetValueOrDefault("NP")) is 1 or 2,
    };

    private const string Model = """
        extends: qcd
        vertices:
          quark-gluon: {for: {q: [u, t]}}
          axial: {particles: [t~, t, g], colour: 'T(3,2,1)', lorentz: 'Gamma(3,2,-1)*Gamma5(-1,1)', coupling: 1, orders: {QCD: 1, NP: 1}}
        """;

    private static readonly Lazy<List<Diagram>> Unfiltered = new(() => DiagramsOf(CardWith(""), Model).Diagrams);

    public static TheoryData<string> Filters => [.. Afterwards.Keys];

    [Theory]
    [MemberData(nameof(Filters))]
    public void An_early_filter_gives_the_same_set_as_filtering_afterwards(string filter)
    {
        var expected = Unfiltered.Value.Where(Afterwards[filter]).Select(Spelling).Order().ToList();
        Assert.InRange(expected.Count, 1, Unfiltered.Value.Count - 1);
        Assert.Equal(expected, DiagramsOf(CardWith(filter), Model).Diagrams.Select(Spelling).Order());
    }

    private static string CardWith(string filter) => Card("own", "u u~ > t t~", 2, string.Join("; ", new[] { "DropTadpole: false", "DropWFcorrection: false" }
        .Where(key => !filter.StartsWith(key[..8], StringComparison.Ordinal)).Append(filter)));

    private static string Spelling(Diagram d) =>
        $"{string.Concat(d.Topology.Edges.Select(edge => $"{edge.From}-{edge.To} "))}"
        + $"{string.Join(' ', d.Particles)} {string.Concat(d.Interactions)} {d.SymmetryFactor}";

    private static IEnumerable<int> Inner(Diagram d) => Enumerable.Range(d.Topology.Legs, d.Particles.Length - d.Topology.Legs);

    private static int Count(Diagram d, IEnumerable<int> edges, params string[] names) =>
        edges.Count(edge => names.Contains(d.Particles[edge].Name) || names.Contains(d.Particles[edge].AntiName));

    private static IEnumerable<int> Bridges(Diagram d) => Inner(d).Where(edge => Reach(d, d.Topology.Edges[edge].To, edge).Count < d.Topology.Nodes);

    private static int LegsBeyond(Diagram d, int edge) => Reach(d, d.Topology.Edges[edge].To, edge).Count(node => node < d.Topology.Legs);

    /// <summary>Cutting both lines frees a piece without legs that touches both, and neither is the stem of a tadpole.</summary>
    private static bool EncloseAnInsertion(Diagram d, int a, int b) =>
        new[] { d.Topology.Edges[a].From, d.Topology.Edges[a].To }.Select(node => Reach(d, node, a, b))
            .Any(piece => piece.Min() >= d.Topology.Legs && (piece.Contains(d.Topology.Edges[b].From) || piece.Contains(d.Topology.Edges[b].To)))
        && !Bridges(d).Intersect([a, b]).Any(edge => LegsBeyond(d, edge) % d.Topology.Legs == 0);

    private static List<int> Reach(Diagram d, int node, params int[] cut)
    {
        var reached = 1L << node;
        for (var before = 0L; before != reached;)
        {
            before = reached;
            for (var i = 0; i < d.Topology.Edges.Length; i++)
            {
                var ends = (1L << d.Topology.Edges[i].From) | (1L << d.Topology.Edges[i].To);
                reached |= (reached & ends) != 0 && !cut.Contains(i) ? ends : 0;
            }
        }

        return [.. Enumerable.Range(0, d.Topology.Nodes).Where(other => ((reached >> other) & 1) == 1)];
    }
}
