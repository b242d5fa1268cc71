using FeAmGen.Algebra;
using FeAmGen.Diagrams;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Diagrams;

public class GeneratorTests
{
    private const string Everything = "DropTadpole: false; DropWFcorrection: false; off_shell: true";

    [Theory]
    [InlineData("qcd", "g g > g g", 0, "", 4)]
    [InlineData("qcd", "g g > g g g", 0, "", 25)]
    [InlineData("qcd", "g g > g g g g", 0, "", 220)]
    [InlineData("qcd", "g g > g g g g g", 0, "", 2485)]
    [InlineData("phi34", "phi phi > phi phi phi phi phi", 0, "coupling_orders: {PHI4: 0}", 945)]
    [InlineData("qed", "e- > e- a", 2, "one_particle_irreducible: true; fermion_loops: 0; off_shell: true", 6)]
    [InlineData("qed", "e- > e- a", 3, "one_particle_irreducible: true; fermion_loops: 0; off_shell: true", 50)]
    [InlineData("qed", "e- > e- a", 4, "one_particle_irreducible: true; fermion_loops: 0; off_shell: true", 518)]
    [InlineData("qed", "a a > a a", 1, "", 18)]
    public void Counts_are_the_known_ones(string model, string reaction, int loops, string more, int expected) =>
        Assert.Equal(expected, DiagramsOf(Card(model, reaction, loops, more)).Diagrams.Count);

    /// <summary>The coefficients of the connected two-point function of φ⁴ in zero dimensions.</summary>
    [Theory]
    [InlineData(1, "1/2")]
    [InlineData(2, "2/3")]
    [InlineData(3, "11/8")]
    [InlineData(4, "34/9")]
    public void Weights_add_up_to_the_zero_dimensional_integral(int loops, string expected) => Assert.Equal(expected, DiagramsOf(
        Card("phi34", "phi > phi", loops, $"{Everything}; coupling_orders: {{PHI3: 0}}")).Diagrams
        .Aggregate(Rational.Zero, (sum, diagram) => sum + new Rational(1, diagram.SymmetryFactor)).ToString());

    [Fact]
    public void Two_loop_vacuum_graphs_have_their_weights() =>
        Assert.Equal(["1/12", "1/8", "1/8"], AmplitudesOf(Card("phi34", ">", 2, "DropTadpole: false")).Amplitudes.Select(a => a.SignedSymmetryFactor).Order());

    [Theory]
    [InlineData("X", "1/2")]
    [InlineData("X~", "1")]
    public void A_self_loop_has_one_half_for_a_real_scalar_and_one_for_a_complex_one(string anti, string weight)
    {
        var model = $"parameters: {{m: 1}}\nparticles: {{A: {{spin: 0}}, X: {{anti: {anti}, spin: 0, mass: m}}}}\n"
            + $"vertices: {{quartic: {{particles: [A, A, X, {anti}], coupling: 1}}}}";
        Assert.Equal(weight, AmplitudesOf(Card("own", "A > A", 1), model).Amplitudes.Single().SignedSymmetryFactor);
    }

    [Fact]
    public void Closed_fermion_and_ghost_loops_have_a_minus_sign() => Assert.Equal(
        ["-1", "-1", "1/2"],
        AmplitudesOf(Card("qcd", "g > g", 1, "exclude_particles: [u, d, s, c, b]; off_shell: true")).Amplitudes.Select(a => a.SignedSymmetryFactor)
            .Order(StringComparer.Ordinal));

    [Theory]
    [InlineData("qcd", "g > g", 2)]
    [InlineData("phi34", "phi phi > phi", 2)]
    public void No_relabelling_turns_one_diagram_into_another_and_the_automorphisms_are_counted(string model, string reaction, int loops)
    {
        var diagrams = DiagramsOf(Card(model, reaction, loops, Everything)).Diagrams;
        var seen = new HashSet<string>();
        foreach (var diagram in diagrams)
        {
            var spellings = Arrays.Permutations(diagram.Topology.Vertices).Select(order => Lines(diagram, order)).ToList();
            var own = spellings[0];
            var lineSymmetries = own.CountBy(line => line)
                .Aggregate(1L, (product, same) => product * Enumerable.Range(1, same.Value).Aggregate(1, (a, b) => a * b))
                << diagram.Topology.Edges.Where((edge, i) => edge.From == edge.To && diagram.Particles[i].IsSelfConjugate).Count();
            Assert.Equal(spellings.Count(own.SequenceEqual) * lineSymmetries, diagram.SymmetryFactor);
            Assert.True(seen.Add(spellings.Select(lines => string.Concat(lines)).Min(StringComparer.Ordinal)!));
        }
    }

    [Fact]
    public void A_diagrams_identity_depends_on_neither_threads_nor_the_order_or_rest_of_the_model()
    {
        string[] particles = ["A: {spin: 0}", "X: {anti: X~, spin: 0}", "B: {spin: 0}"];
        string[][] vertices = [["A", "X", "X~"], ["A", "A", "B"], ["B", "B", "X", "X~"], ["A", "A", "A", "A"]];
        var random = new Random(5);
        List<UInt128> Identities(int threads, string[] more)
        {
            var shuffled = vertices.Concat(more.Select(name => new[] { name, name, "A" })).OrderBy(_ => random.Next())
                .Select((legs, i) => $"v{i}: {{particles: [{string.Join(", ", legs.OrderBy(_ => random.Next()))}], coupling: 1}}");
            var all = particles.Concat(more.Select(name => $"{name}: {{spin: 0}}")).OrderBy(_ => random.Next());
            var (process, diagrams) = DiagramsOf(
                Card("own", "A A > X X~", 2), $"particles: {{{string.Join(", ", all)}}}\nvertices: {{{string.Join(", ", shuffled)}}}", threads);
            var codec = new DiagramCodec(process, new DiagramGenerator(process).Table);
            return diagrams.ConvertAll(codec.Identity);
        }

        var first = Identities(1, []);
        Assert.Equal(first.Count, first.Distinct().Count());
        Assert.Equal(first, Identities(3, []));
        Assert.ProperSubset(Identities(2, ["AA", "Z"]).ToHashSet(), first.ToHashSet());
    }

    [Fact]
    public void A_card_past_the_limit_is_stopped_with_the_property_to_raise()
    {
        using var workspace = new Workspace(Card("qcd", "g g > g g", 12));
        var error = Assert.Single(workspace.Try(properties: ("MaxDiagrams", "10000")).Diagnostics);
        Assert.Contains("FeAmGenMaxDiagrams", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_two_point_vertex_without_a_bound_is_an_error()
    {
        using var workspace = new Workspace(Card("own", "phi phi > phi phi"),
            "extends: phi34\nvertices: {shift: {particles: [phi, phi], coupling: 1, orders: {M: 1}}}");
        Assert.Equal([3003], workspace.Try().Numbers);
        workspace.Write("cards/card.yaml", Card("own", "phi phi > phi phi", 0, "coupling_orders: {M: 1}"));
        Assert.Equal(3, workspace.Build().Graphs);
    }

    /// <summary>The sorted lines after the vertices have been renumbered.</summary>
    private static List<string> Lines(Diagram diagram, int[] order) => [.. diagram.Topology.Edges.Select((edge, i) =>
    {
        int Node(int node) => node < diagram.Topology.Legs ? node : diagram.Topology.Legs + order[node - diagram.Topology.Legs];
        string[] readings = [$"{Node(edge.From)} {diagram.Particles[i].Name} {Node(edge.To)};",
            $"{Node(edge.To)} {diagram.Particles[i].AntiName} {Node(edge.From)};"];
        return readings.Min(StringComparer.Ordinal)!;
    }).Order(StringComparer.Ordinal)];
}
