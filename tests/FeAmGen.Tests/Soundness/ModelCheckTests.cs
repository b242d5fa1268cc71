using System.Text.Json.Nodes;
using FeAmGen.Algebra;
using FeAmGen.Cli;
using FeAmGen.Models;
using FeAmGen.Soundness;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Soundness;

public class ModelCheckTests
{
    public static TheoryData<string> Sound =>
    [
        "extends: qed", "extends: qcd", "extends: standard_model",
        SoundModels.Seesaw, SoundModels.Diquarks, SoundModels.Effective,
    ];

    [Theory]
    [MemberData(nameof(Sound))]
    public async Task A_sound_model_passes_every_test_and_each_vertex_is_in_one(string model)
    {
        var (code, report) = await Check(model);
        Assert.Empty(report["warnings"]!.AsArray());
        Assert.Equal(0, code);
        var tests = report["tests"]!.AsArray();
        Assert.All(tests, test => Assert.Equal((0, 0), ((int)test!["failed"]!, (int)test["undecided"]!)));
        Assert.True((int)tests[1]!["passed"]! > 0);
        Assert.DoesNotContain("Vertices", report["notes"]!.ToJsonString(), StringComparison.Ordinal);
    }

    /// <summary>The conjugate vertex is spoilt as well, so that only the identities can tell.</summary>
    [Fact]
    public void Each_vertex_of_the_Standard_Model_is_noticed_when_it_is_gone_or_wrong()
    {
        var card = Workspace.Card("standard_model", "t > W+ b", more: "restriction: five_flavours");
        var theory = Workspace.DiagramsOf(card).Process.Theory;
        var pairs = theory.Interactions.GroupBy(vertex =>
            new[] { Legs(vertex, p => p.Name), Legs(vertex, p => p.AntiName) }.Min()).ToList();
        Assert.True(pairs.Count > 80);
        Rational[] factors = [0, -1, new Rational(101, 100)];
        foreach (var (index, pair) in pairs.Index())
        {
            // The sign of a charged current can be absorbed in a massless fermion.
            var factor = factors[index % factors.Length];
            var isConvention = factor == -1 && pair.First().Particles is [{ Name: ['W', _] }, { Spin: Spin.Fermion }, _];
            var warnings = ModelCheck.Run(Spoil(theory, [.. pair], factor), [], default).Warnings;
            Assert.True(isConvention || warnings.Count > 0, $"{pair.Key} times {factor}");
        }

        static string Legs(Interaction vertex, Func<Particle, string> name) =>
            string.Join(' ', vertex.Particles.Select(name).Order());
    }

    [Theory]
    [InlineData("qcd", "four-gluon: {coupling: im*G^2}", "FEAM2111", "look first at (g g g g)")]
    [InlineData("qcd", "ghost-gluon: {coupling: G}", "FEAM2103", "(g ghG ghG~)")]
    [InlineData("qcd", "ghost-gluon: ", "FEAM4006", "(g g g)")]
    [InlineData("qcd", "three-gluon: {colour: 'd(1,2,3)', coupling: G}", "FEAM2106", "Bose")]
    [InlineData("standard_model", "vector-two-Higgs: {coupling: im*$c}", "FEAM2111", "H H")]
    [InlineData("standard_model", "ghost-G0: ", "FEAM2103", "loops of W+")]
    [InlineData("standard_model", "bottom-to-top: ", "FEAM2107", "(W- b~ t)")]
    [InlineData("standard_model", "down-to-up: {coupling: im*gw*conj(CKM$V)/sqrt2}", "FEAM2108", "(W+ b u~)")]
    [InlineData("qed", "odd: {particles: [e+, e-, a], lorentz: 'Identity(2,1)', coupling: im}", "FEAM2112", "FEAM4001")]
    public async Task A_seeded_fault_is_named(string basis, string change, string code, string words)
    {
        var (exit, report) = await Check($"extends: {basis}\nvertices:\n  {change}");
        Assert.Equal(1, exit);
        Assert.Contains(report["warnings"]!.AsArray(), warning =>
            (string?)warning!["code"] == code && ((string)warning["message"]!).Contains(words, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("y: 60/v", "y: 61/v", "FEAM2104")]
    [InlineData(", goldstone: true", "", "FEAM2102")]
    [InlineData("mass: MV, goldstone", "mass: MH, goldstone", "FEAM4005")]
    [InlineData("mass: MV, goldstone", "mass: MV, width: g, goldstone", "FEAM2105")]
    [InlineData("spin: ghost, mass: MV", "spin: ghost", "FEAM4006")]
    [InlineData("Gamma(3,2,-1)*Gamma5(-1,1)", "Gamma(3,2,1)", "FEAM2106")]
    public async Task A_fault_of_a_model_without_known_names_is_found(string old, string replacement, string code)
    {
        var (_, report) = await Check(SoundModels.Seesaw.Replace(old, replacement, StringComparison.Ordinal));
        Assert.Contains(code, Codes(report));
    }

    [Theory]
    [InlineData("t", "Gamma(-1,1,2)*P(-1,1) + Mass(1)*Identity(1,2)", "P(-1,1)^2 - Mass(1)^2 + im*Mass(1)*Width(1)", 0)]
    [InlineData("t", "Gamma(-1,1,2)*P(-1,1) - Mass(1)*Identity(1,2)", "P(-1,1)^2 - Mass(1)^2", 1)]
    [InlineData("g", "-Metric(1,2) + P(1,1)*P(2,1)/P(-1,1)^2", "P(-1,1)^2", 0)]
    [InlineData("g", "Metric(1,2)", "P(-1,1)^2", 1)]
    [InlineData("S", "1", "P(-1,1)^2 - Mass(1)^2", 0)]
    [InlineData("S", "1", "P(-1,1)^2", 1)]
    public async Task A_custom_propagator_must_fit_the_vertices(
        string name, string numerator, string denominator, int code)
    {
        var propagator = $"propagator: {{numerator: '{numerator}', denominator: '{denominator}'}}";
        var model = name == "S"
            ? SoundModels.Diquarks.Replace("colour: 6,", $"colour: 6, {propagator},", StringComparison.Ordinal)
            : $"extends: qcd\nparticles: {{{name}: {{{propagator}}}}}";
        var (exit, report) = await Check(model);
        Assert.Equal((code, 0), (exit, (int)report["tests"]![1]!["undecided"]!));
    }

    [Fact]
    public async Task The_options_mean_what_the_keys_of_a_card_mean()
    {
        Assert.Equal(["FEAM2104", "FEAM2111"], Codes((await Check("extends: sm")).Report));
        Assert.Equal(["FEAM2111"], Codes((await Check("extends: sm", "--massless", "t")).Report));
        Assert.Empty(Codes((await Check("extends: sm", "--value", "ymt=172", "--value", "lamWS=0")).Report));
        Assert.Empty(Codes((await Check("extends: sm", "--value", "ymt=172", "--unitary-gauge")).Report));
    }

    [Theory]
    [InlineData(0, "No fault found.", "standard_model", "--restriction", "five_flavours")]
    [InlineData(1, "1 fault found.", "models/own.yaml")]
    [InlineData(1, "FEAM2001", "nothing")]
    [InlineData(1, "'mt'", "qcd", "--value", "mtt=1")]
    [InlineData(1, "FEAM2010", "qcd", "--restriction", "a: [b")]
    public async Task The_report_ends_in_a_verdict_and_bad_input_is_refused(
        int code, string words, params string[] arguments)
    {
        using var workspace = new Workspace(model: "extends: sm_unitary");
        using var output = new StringWriter();
        Assert.Equal(code, await CommandLine.Run(["check", .. arguments], new Terminal(workspace.Root, output, output)));
        Assert.Contains(words, $"{output}", StringComparison.Ordinal);
    }

    private static IEnumerable<string?> Codes(JsonNode report) =>
        report["warnings"]!.AsArray().Select(warning => (string?)warning!["code"]);

    private static async Task<(int Code, JsonNode Report)> Check(string model, params string[] options)
    {
        using var workspace = new Workspace(model: model);
        using var output = new StringWriter();
        using var errors = new StringWriter();
        var code =
            await CommandLine.Run(["check", "own", "--json", .. options], new Terminal(workspace.Root, output, errors));
        Assert.Equal("", $"{errors}");
        return (code, JsonNode.Parse($"{output}")!);
    }

    private static Theory Spoil(Theory theory, Interaction[] spoilt, Rational factor) => new()
    {
        ModelName = theory.ModelName,
        Particles = theory.Particles,
        OrderNames = theory.OrderNames,
        Parameters = theory.Parameters,
        Couplings = theory.Couplings,
        Places = theory.Places,
        RenamedParameters = theory.RenamedParameters,
        Interactions =
        [
            .. theory.Interactions.Except(spoilt),
            .. spoilt.Where(_ => !factor.IsZero).Select(interaction => new Interaction
            {
                Particles = interaction.Particles,
                Orders = interaction.Orders,
                Vertices = [.. interaction.Vertices.Select(v => v with { Term = v.Term with { Coupling = factor * v.Term.Coupling } })],
            }),
        ],
    };
}
