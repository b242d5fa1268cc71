using System.Text.RegularExpressions;
using FeAmGen.Diagnostics;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Soundness;

public class ProcessWarningTests
{
    private const string MassiveBottom =
        "extends: sm\nparameters: {MB: 4.7, ymt: {value: 172}}\nparticles: {b: {mass: MB}}";
    private const string NoWeakGhosts = "extends: standard_model\nvertices: {ghost-Higgs: }";
    private const string WrongQuartic = "extends: qcd\nvertices: {four-gluon: {coupling: im*G^2}}";
    private const string NoGoldstone = """
        parameters: {MV: 90, MF: 50, gA: 0}
        particles: {V: {spin: 1, mass: MV}, f: {anti: f~, spin: 1/2, mass: MF}, e: {anti: e~, spin: 1/2}}
        vertices:
          current: {for: {x: [f, e]}, particles: [$x~, $x, V], lorentz: 'Gamma(3,2,1) + gA*Gamma(3,2,-1)*Gamma5(-1,1)', coupling: im}
        """;

    private const string Contact = """
        particles: {f: {anti: f~, spin: 1/2}}
        vertices: {contact: {particles: [f~, f, f~, f], coupling: im, lorentz: 'Identity(2,1)*Identity(4,3) EXCHANGE'}}
        """;

    public static TheoryData<string> Examples =>
        [.. Directory.GetDirectories(Path.Combine(Programs.Repository, "examples")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [InlineData(2105, "extends: qcd", "g g > t t~", 0, "")]
    [InlineData(2105, "extends: qcd", "g g > t t~", 1, "")]
    [InlineData(2105, "extends: standard_model", "a a > W+ W-", 0, "")]
    [InlineData(2105, "extends: standard_model", "W+ W- > Z Z H", 0, "")]
    [InlineData(2105, "extends: qcd", "g g > t t~ g g", 0, "")]
    [InlineData(2105, "extends: standard_model", "u d~ > W+ a", 0, "unitary_gauge: true")]
    [InlineData(2105, "extends: standard_model", "e- e+ > mu- mu+", 1, "restriction: five_flavours")]
    [InlineData(2104, "extends: sm", "t b~ > W+ H", 0, "")]
    [InlineData(2104, "extends: sm", "t b~ > W+ H", 0, "unitary_gauge: true")]
    [InlineData(2104, "extends: sm", "t t~ > t t~", 0, "exclude_particles: [H]")]
    [InlineData(2104, MassiveBottom, "g g > H", 1, "")]
    [InlineData(2104, MassiveBottom, "b b~ > Z Z", 0, "unitary_gauge: true")]
    [InlineData(2104, MassiveBottom, "b b~ > t t~", 0, "")]
    [InlineData(4005, NoGoldstone, "f f~ > f f~", 0, "")]
    [InlineData(4006, NoWeakGhosts, "H > H", 1, "")]
    public void A_warning_goes_away_when_the_card_gets_what_it_says(
        int number, string model, string reaction, int loops, string keys)
    {
        var warnings = Warnings(model, reaction, loops, keys);
        Assert.NotEmpty(warnings);
        Assert.All(warnings, warning => Assert.Equal(number, warning.Number));
        var remedy = Regex.Match(warnings[0].Message, "Write (.*?) in the card").Groups[1].Value;
        Assert.Empty(Warnings(model, reaction, loops, $"{keys}; {remedy}"));
    }

    [Theory]
    [InlineData("extends: qcd", "u u~ > t t~", 0, "")]
    [InlineData("extends: standard_model", "g g > H", 1, "")]
    [InlineData("extends: standard_model", "e- e+ > W+ W-", 0, "")]
    [InlineData("extends: standard_model", "t b~ > W+ H", 0, "")]
    [InlineData("extends: standard_model", "u d~ > e+ ve a", 0, "restriction: five_flavours")]
    [InlineData("extends: standard_model", "u u~ > e- e+", 1, "coupling_orders: {QCD: 2, QED: 2}")]
    [InlineData("extends: standard_model", "Z > Z", 1, "")]
    [InlineData("extends: standard_model", "W+ > W+", 1, "unitary_gauge: true")]
    [InlineData("extends: sm", "e- e+ > t t~", 0, "")]
    [InlineData("extends: sm", "e- e+ > t t~", 1, "coupling_orders: {QCD: 2}")]
    [InlineData("extends: sm", "t > W+ b", 1, "coupling_orders: {QCD: 2}")]
    [InlineData(MassiveBottom, "g g > b b~", 1, "coupling_orders: {QED: 0}; values: {wt: 0}")]
    [InlineData(MassiveBottom, "g g > H", 1, "exclude_particles: [b]")]
    [InlineData(NoWeakGhosts, "H > Z Z", 0, "")]
    [InlineData(NoGoldstone, "e e~ > f f~", 0, "")]
    [InlineData(NoGoldstone, "f > f", 1, "values: {gA: 0}")]
    [InlineData(WrongQuartic, "u u~ > g g", 0, "")]
    [InlineData(SoundModels.Seesaw, "n N > V H", 1, "")]
    [InlineData(SoundModels.Diquarks, "u u > S g", 1, "")]
    public void A_process_that_no_fault_touches_draws_no_warning(string model, string reaction, int loops, string keys) =>
        Assert.Empty(Warnings(model, reaction, loops, keys));

    [Theory]
    [InlineData(2111, WrongQuartic, "g g > g g", 0)]
    [InlineData(2111, WrongQuartic, "u u~ > g g", 1)]
    [InlineData(2111, "extends: qcd\nvertices: {four-gluon: }", "u u~ > g g g", 0)]
    [InlineData(2111, "extends: standard_model\nvertices: {W-Higgs-current: }", "W+ H > W+ H", 0)]
    [InlineData(2103, "extends: qcd\nvertices: {ghost-gluon: {coupling: -2*G}}", "g > g", 1)]
    [InlineData(2107, "extends: standard_model\nvertices: {bottom-to-top: }", "t > W+ b", 0)]
    [InlineData(2107, "extends: standard_model\nvertices: {bottom-to-top: }", "t~ > W- b~", 0)]
    [InlineData(2108, "extends: qed\nvertices: {lepton-photon: {coupling: ee}}", "e- a > e- a", 0)]
    [InlineData(2110, "extends: qed\nparameters: {aEWM1: {value: x}, x: 0}", "e- a > e- a", 0)]
    public void A_fault_that_only_the_model_can_mend_is_named(int number, string model, string reaction, int loops) =>
        Assert.Equal(
            [number], Warnings(model, reaction, loops).Select(warning => warning.Number).Where(other => other != 3001));

    [Fact]
    public void A_Goldstone_boson_without_vertices_is_named()
    {
        var model = NoGoldstone.Replace("{V:", "{G: {spin: 0, mass: MV, goldstone: true}, V:", StringComparison.Ordinal);
        Assert.Equal(2101, Assert.Single(Warnings(model, "f f~ > f f~")).Number);
        Assert.Empty(Warnings(model, "f f~ > f f~", 0, "unitary_gauge: true"));
    }

    [Fact]
    public void A_Goldstone_boson_that_the_model_does_not_mark_matters_only_in_unitary_gauge()
    {
        var model = SoundModels.Seesaw.Replace(", goldstone: true", "", StringComparison.Ordinal);
        Assert.Empty(Warnings(model, "n n > N N"));
        Assert.Equal(2102, Assert.Single(Warnings(model, "n n > N N", 0, "unitary_gauge: true")).Number);
        Assert.Empty(Warnings(model, "n n > N N", 0, "unitary_gauge: true; exclude_particles: [G]"));
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("- Identity(2,3)*Identity(4,1)", 1)]
    [InlineData("+ Identity(2,3)*Identity(4,1)", 0)]
    public void A_vertex_of_identical_fermions_needs_its_exchange_term_with_a_plus(string exchange, int warnings)
    {
        var model = Contact.Replace("EXCHANGE", exchange, StringComparison.Ordinal);
        Assert.Equal(Enumerable.Repeat(2106, warnings), Warnings(model, "f f > f f").Select(warning => warning.Number));
    }

    [Fact]
    public void A_tree_of_second_order_in_new_physics_is_not_excused_as_an_effective_theory()
    {
        const string Model = """
            parameters: {MX: 90, MF: 50}
            particles:
              X: {spin: 1, mass: MX}
              f: {anti: f~, spin: 1/2, mass: MF}
              e: {anti: e~, spin: 1/2}
            vertices:
              current:
                for: {A: [f, e], B: [e, f]}
                particles: [$A~, $B, X]
                lorentz: Gamma(3,2,1)
                coupling: im
                orders: {NP: 1}
              contact: {particles: [e~, e, X, X], lorentz: 'Identity(2,1)*Metric(3,4)', coupling: im, orders: {NP: 1}}
            """;
        Assert.Equal(4005, Assert.Single(Warnings(Model, "f e~ > f e~")).Number);
    }

    [Fact]
    public void An_unknown_function_is_named_where_it_is_called_if_a_diagram_has_it()
    {
        const string Model = "extends: phi34\nparameters:\n  x: CKM(2)\n  lam: 3*x";
        var warning = Assert.Single(Warnings(Model, "phi phi > phi phi"));
        Assert.Equal((2109, 3), (warning.Number, warning.Location?.Line));
        Assert.Contains("CKM", warning.Message, StringComparison.Ordinal);
        Assert.Empty(Warnings(Model, "phi phi > phi phi", 0, "coupling_orders: {PHI4: 0}"));
    }

    [Fact]
    public void Only_the_widths_that_do_harm_are_named() => Assert.Contains(
        "Write values: {wt: 0} in",
        Assert.Single(Warnings("extends: standard_model", "e- e+ > t t~ g")).Message,
        StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(Examples))]
    public void The_examples_draw_no_warning(string name)
    {
        using var workspace = OfExample(name);
        Array.ForEach(Directory.GetFiles(workspace["cards"], "*3loop.yaml"), File.Delete);
        Assert.Empty(workspace.Build(Stage.Amplitudes).Diagnostics);
    }

    private static List<Diagnostic> Warnings(string model, string reaction, int loops = 0, string keys = "")
    {
        using var workspace = new Workspace(Card("own", reaction, loops, keys), model);
        return workspace.Build(Stage.Amplitudes).Diagnostics;
    }
}
