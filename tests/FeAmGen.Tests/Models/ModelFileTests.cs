using FeAmGen.Loading;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;
using FeAmGen.Text;

using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Models;

public class ModelFileTests
{
    [Fact]
    public void A_damaged_model_gives_amplitudes_or_a_numbered_error_and_nothing_else()
    {
        string[] words = ["", "-1", "0", "1/0", "[]", "{}", "'", ":", "*x", "$q", "g", "G", "8", "-6",
            "1e999", "P(1,1)", "f(1,1,1)", "T(1)", "Metric(1,9)", "^99999", "\n"];
        var (random, original, failures) = (new Random(4), Resource.Read("models/qcd.yaml"), 0);
        var tokens = System.Text.RegularExpressions.Regex.Matches(original, @"[\w~$]+|\S");
        using var workspace = new Workspace(Card("own", "g g > g g", 0, "QCDCT_order: 1"));
        for (var trial = 0; trial < 300; trial++)
        {
            var token = tokens[random.Next(tokens.Count / 3, tokens.Count)];
            workspace.Write("models/own.yaml", original[..token.Index] + words[random.Next(words.Length)] + original[(token.Index + token.Length)..]);
            var outcome = workspace.Try();
            Assert.True(outcome.Succeeded || outcome.Diagnostics.Exists(error => error.Location is { Line: > 0 }), workspace.Read("models/own.yaml"));
            failures += outcome.Succeeded ? 0 : 1;
        }

        Assert.InRange(failures, 100, 290);
    }

    [Fact]
    public void A_model_may_extend_the_bundled_one_of_its_name_but_not_itself()
    {
        using var workspace = new Workspace(Card("qcd", "g g > t t~"));
        workspace.Write("models/qcd.yaml", "extends: qcd\nvertices: {three-gluon: }");
        Assert.Equal(2, workspace.Build().Graphs);
        workspace.Write("models/qcd.yaml", "extends: own");
        workspace.Write("models/own.yaml", "extends: own");
        Assert.Equal([2007], workspace.Try().Numbers);
    }

    [Fact]
    public void Parameters_that_clash_with_the_syntax_or_each_other_are_renamed()
    {
        const string Model =
            "parameters: {ca: 1, Q1: 2, Mx: 3, mX: 4}\nparticles: {A: {spin: 0}}\nvertices: {v: {particles: [A, A, A, A], coupling: ca*Q1*Mx*mX}}";
        var (process, amplitudes) = AmplitudesOf(Card("own", "A A > A A"), Model);
        Assert.Subset(process.RenamedParameters.Keys.ToHashSet(), new HashSet<string> { "ca", "Q1" });
        Assert.Equal(24, new PhaseSpacePoint(process).Real(amplitudes.Single().AmpLorentzList.Single()));
    }

    [Fact]
    public void No_particle_name_leads_outside_the_output_folder()
    {
        using var workspace = new Workspace(Card("own", "'../../x' '../../x' > '../../x' '../../x'"),
            "particles: {'../../x': {spin: 0}}\nvertices: {v: {particles: ['../../x', '../../x', '../../x', '../../x'], coupling: 1}}");
        Assert.Equal(1, workspace.Build(Stage.Steps, ("OutputPath", "out/deep/er")).Computed);
        Assert.All(workspace.Output().Keys, file => Assert.StartsWith("deep/er/", file, StringComparison.Ordinal));
    }

    [Fact]
    public void Every_bundled_model_loads_without_a_warning() => Assert.All(ModelLibrary.Bundled, name =>
    {
        using var workspace = new Workspace(
            Card(name, name == "phi34" ? "phi > phi" : name == "qed" ? "a > a" : "g > g", 1, "unitary_gauge: true"));
        Assert.Empty(workspace.Build().Diagnostics);
    });
}
