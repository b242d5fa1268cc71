using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Amplitudes;

/// <summary>Propagators, form factors and counterterms, and what is refused.</summary>
public class RuleTests
{
    private const string Scalars = """
        parameters: {m: 1, w: 0.1, g: 1}
        particles:
          A: {spin: 0, mass: m}
          B: {spin: 0, mass: m, width: w}
        vertices:
          cubic: {particles: [A, A, B], coupling: g}

        """;

    [Fact]
    public void A_custom_denominator_becomes_a_power_of_Den()
    {
        var model = Scalars.Replace("width: w", "width: w, propagator: {numerator: m, denominator: '(P(-1,1)^2-m^2+im*m*w)^2'}", StringComparison.Ordinal);
        var loop = AmplitudesOf(Card("own", "A > A", 1), model).Amplitudes.Single();
        Assert.Equal([1, 2], loop.LoopDenXptList.Order());
        var tree = AmplitudesOf(Card("own", "A A > A A"), model).Amplitudes[0];
        Assert.Matches(@"^Den\(.*,m,w\)$", tree.TreeDenominators.Single().Key);
        Assert.Contains(
            $"{tree.TreeDenominators.Single().Value}^2", tree.AmpLorentzList.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void Any_other_denominator_is_kept_in_a_tree_and_refused_in_a_loop()
    {
        var model = Scalars.Replace(
            "width: w", "propagator: {numerator: 1, denominator: 'P(-1,1)^2*P(-2,1)^2+m'}", StringComparison.Ordinal);
        var (process, amplitudes) = AmplitudesOf(Card("own", "A A > A A"), model);
        var point = PhaseSpacePoint.OfCollision(process, 3, 1);
        Assert.Contains(amplitudes, amplitude => Math.Abs(point.Sum([amplitude])[0].Imaginary - (1.0 / 82)) < 1e-12);
        using var workspace = new Workspace(Card("own", "A > A", 1), model);
        Assert.Equal([4003], workspace.Try().Numbers);
    }

    [Theory]
    [InlineData("P(-1,1)^2-m^2", false)]
    [InlineData("-m^2", true)]
    public void A_self_loop_has_the_scale_of_its_custom_propagator(string denominator, bool isScaleless)
    {
        var model = $"parameters: {{m: 1}}\nparticles: {{A: {{spin: 0}}, B: {{spin: 0, propagator: {{numerator: 1, denominator: '{denominator}'}}}}}}\n"
            + "vertices: {quartic: {particles: [A, A, B, B], coupling: 1}}";
        Assert.Equal(isScaleless, AmplitudesOf(Card("own", "A > A", 1), model).Amplitudes.Single().Scaleless);
    }

    [Fact]
    public void Masses_that_are_defined_to_be_equal_have_one_symbol()
    {
        var model = Scalars.Replace("g: 1", "g: 1, same: m", StringComparison.Ordinal)
            .Replace("m, width: w", "same", StringComparison.Ordinal);
        var lines = AmplitudesOf(Card("own", "A > A", 1), model).Amplitudes.Single().LoopDenList;
        Assert.All(lines, line => Assert.EndsWith(",m,0)", line, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", 1, 0)]
    [InlineData("vertices: {ghost-gluon: }", 0, 0)]
    [InlineData("vertices: {ghost-gluon: }", 1, 1)]
    public void Gluon_loops_in_a_model_without_ghosts_get_a_warning(string change, int loops, int warnings)
    {
        using var workspace = new Workspace(
            Card("own", "g g > t t~", loops, "values: {wt: 0}"), $"extends: qcd\n{change}");
        Assert.Equal(Enumerable.Repeat(4006, warnings), workspace.Build(Stage.Amplitudes).Numbers);
    }

    [Fact]
    public void Terms_that_differ_only_in_their_brackets_are_not_merged()
    {
        var model = Scalars.Replace(
            "coupling: g", "terms: [{coupling: 2*(m+g)*w}, {coupling: 2*(m+g*w)}]", StringComparison.Ordinal);
        var (process, amplitudes) = AmplitudesOf(Card("own", "A A > B"), model);
        Close.Equal(2.6, new PhaseSpacePoint(process).Sum(amplitudes)[0]);
    }

    [Theory]
    [InlineData("1/P(-1,3)^2", 1.0 / 4)]
    [InlineData("(P(-1,1)+P(-1,2))^(-4)", 1.0 / 16)]
    [InlineData("1/(m+P(-1,3)^2)^2", 1.0 / 36)]
    [InlineData("OverMass2(3)+OverMass2(1)", 1.0 / 4)]
    public void A_vertex_may_divide_by_a_square(string lorentz, double value)
    {
        var (process, amplitudes) = AmplitudesOf(Card("own", "A A > B"), $$$"""
            parameters: {m: 2}
            particles: {A: {spin: 0}, B: {spin: 0, mass: m}}
            vertices: {cubic: {particles: [A, A, B], coupling: 1, lorentz: '{{{lorentz}}}'}}
            """);
        var point = new PhaseSpacePoint(process) { Momenta = { ["k1"] = [1, 0, 0, 1], ["k2"] = [1, 0, 0, -1], ["K3"] = [2, 0, 0, 0] } };
        Close.Equal(value, point.Sum(amplitudes)[0]);
    }

    [Fact]
    public void An_opaque_form_factor_stays_a_named_function() => Assert.Equal(
        "g*Shape(SP(K3,K3))",
        AmplitudesOf(Card("own", "A A > B", 0, "off_shell: [3]"),
            Scalars.Replace("coupling: g", "coupling: g, lorentz: 'Shape(P(-1,3)^2)'", StringComparison.Ordinal))
            .Amplitudes.Single().AmpLorentzList.Single());

    [Theory]
    [InlineData("X: {spin: 3/2, mass: m}", "lorentz: 'Metric(2,3)*Identity(2,3)'", 4002)]
    [InlineData("X: {spin: 1}", "lorentz: 'P(2,1)'", 4001)]
    [InlineData("X: {spin: 1}", "lorentz: 'Metric(2,3)*P(-1,1)'", 4001)]
    [InlineData("X: {spin: 0, colour: 8}", "colour: 'T(1,2,3)'", 4001)]
    public void A_bad_vertex_is_refused_by_name_and_only_when_a_diagram_needs_it(string particle, string vertex, int error)
    {
        var model = Scalars.Replace("vertices:", $"  {particle}\nvertices:\n  bad: {{particles: [A, X, X], coupling: g, {vertex}}}", StringComparison.Ordinal);
        using var workspace = new Workspace(Card("own", "A A > A A"), model);
        workspace.Build();
        workspace.Write("cards/card.yaml", Card("own", "A > A", 1));
        var refusal = Assert.Single(workspace.Try().Diagnostics);
        Assert.Equal((error, workspace["models/own.yaml"]), (refusal.Number, refusal.Location!.Value.File));
        Assert.Contains("X", refusal.Message, StringComparison.Ordinal);
    }

    /// <summary>
    /// Without a change of the mass, the counterterms are the tree times the change of g² and of each leg's √Z.
    /// </summary>
    [Fact]
    public void Field_constants_cancel_on_internal_lines_and_the_coupling_constant_counts_its_power()
    {
        var (process, trees) = AmplitudesOf(Card("qcd", "g g > t t~"));
        var (withCounterterms, counterterms) = AmplitudesOf(Card("qcd", "g g > t t~", 0, "QCDCT_order: 1"));
        var point = PhaseSpacePoint.OfCollision(withCounterterms, 500, 1);
        (point.Values["dZgx1"], point.Values["dZ3x1"], point.Values["dZ2tx1"], point.Values["dZmtx1"]) =
            (0.3, 0.05, 0.007, 0);
        Close.Equal(Math.Pow((2 * 0.3) + 0.05 + 0.007, 2) * PhaseSpacePoint.OfCollision(process, 500, 1).Squared(trees), point.Squared(counterterms));
    }

    [Fact]
    public void A_flavour_sum_counts_each_massless_loop_with_nl()
    {
        var card = Card("qcd", "g > g", 1, "off_shell: true");
        double Total(string text)
        {
            var (process, amplitudes) = AmplitudesOf(text);
            var point = new PhaseSpacePoint(process) { Momenta = { ["K1"] = [3, 0, 1, 1], ["K2"] = [3, 0, 1, 1], ["q1"] = [1, 2, 0, 3] } };
            (point.Indices["epMU1"], point.Indices["epMU2"]) = (0, 2);
            return point.Sum(amplitudes)[0].Magnitude;
        }

        Close.Equal(Total(card), Total(card + "flavour_sum: [d, u, s, c, b]"));
    }

    [Fact]
    public void Sigma_and_a_missing_Goldstone_boson_are_each_warned_of_once_in_every_build()
    {
        const string Model = """
            parameters: {m: 1}
            particles: {f: {anti: f~, spin: 1/2, mass: m}, V: {spin: 1, mass: m}}
            vertices:
              dipole: {particles: [f~, f, V], lorentz: 'P(-1,3)*Sigma(3,-1,2,1)', coupling: 1}
              axial: {particles: [f~, f, V], lorentz: 'Gamma(3,2,-1)*Gamma5(-1,1)', coupling: im}
            """;
        using var workspace = new Workspace(Card("own", "f f~ > f f~"), Model);
        Assert.Equal([4004, 4005], workspace.Build(Stage.Amplitudes).Numbers);
        Assert.Equal([4004, 4005], workspace.Build(Stage.Amplitudes).Numbers);
    }
}
