using FeAmGen.Algebra;
using FeAmGen.Pipeline;
using FeAmGen.Records;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Processes;

public class ValuesTests
{
    [Fact]
    public void A_value_replaces_its_definition_and_what_is_defined_by_it_follows()
    {
        var (process, _) = AmplitudesOf(
            Card("sm", "e- e+ > W+ W-", 0, "values: {MW: 4, mz: 5, ee: 0.3, ca: 3, shat: 7}"));
        var values = ProcessRecords.ValuesOf(process);
        Assert.Equal("4", process.ModelParameterDict["mw"]);
        Assert.Equal(["ca", "ee", "mw", "mz", "shat"], process.Values!.Keys);
        Assert.Equal("1/2", values.Substitution["gw"].ToString());
        Assert.Equal("4/3", values.Substitution["cf"].ToString());
        Assert.Equal("4*mt*ver1", values.Apply(ExprParser.Parse("conj(mw)*mt*ver1")).ToString());
        Assert.DoesNotContain(
            values.Substitution.Values.SelectMany(value => value.Symbols()), values.Substitution.ContainsKey);
    }

    [Fact]
    public void Amplitudes_and_families_do_not_depend_on_values()
    {
        using var workspace = new Workspace(Card("sm", "g g > H", 1, "QCDCT_order: 1"));
        workspace.Build();
        var before = workspace.Output();
        workspace.Edit("cards/card.yaml", "QCDCT", "values: {wt: 0, yt: 1, mt: 2, dZgx1: 0}\nQCDCT");
        Assert.Equal(0, workspace.Build().Computed);
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
        var changed = workspace.Output().Except(before).Select(file => Path.GetFileName(file.Key));
        Assert.Equal([".feamgen-files", "process.json"], changed);
    }

    [Theory]
    [InlineData("values: {mtt: 1}", 1020, "'mt'")]
    [InlineData("values: {xi: 1}", 1020, "'xi'")]
    [InlineData("values: {mt: mw}", 105, "exact number")]
    [InlineData("values: {mt: im}", 1021, "rational")]
    [InlineData("values: {mt: 1, MT: 2}", 102, "MT")]
    [InlineData("values: {ver2: 1}", 1021, "shat, ver1")]
    [InlineData("values: {diim: 4}", 1021, "constant")]
    [InlineData("values: {ca: 3, cf: 1}", 1021, "follows from ca")]
    [InlineData("values: {mt: 1}; massless: t", 1021, "massless")]
    [InlineData("values: {mw: 1, mz: 1}", 1022, "divides by zero")]
    [InlineData("values: {nl: 5}", 1023, "flavour_sum")]
    public void A_value_that_cannot_be_honoured_is_named(string keys, int number, string hint)
    {
        using var workspace = new Workspace(Card("sm", "u u~ > t t~", 0, keys));
        var message = Assert.Single(workspace.Try(Stage.Amplitudes).Diagnostics, message => message.Number < 2000);
        Assert.Equal(number, message.Number);
        Assert.Contains(hint, message.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_seed_renumbers_a_virtuality_with_its_leg_and_hands_its_values_on()
    {
        using var seed = new Workspace(
            Card("qcd", "u parton > u", 0, "partons: [g]; off_shell: [2]; values: {psq2: -1}"));
        seed.Build();
        var (process, _) = AmplitudesOf(seed.Read("out/u_parton_TO_u_0Loop/g_u_TO_u.yaml"));
        Assert.Equal("-1", process.Values!["psq1"]);
    }

    [SkippableFact]
    public void A_FORM_step_gets_the_values()
    {
        Programs.Require("form");
        const string Model = """
            parameters: {M: 5, W: 1, y: 3, z: 1/(y+1)}
            particles: {A: {spin: 0}, B: {spin: 0}, S: {spin: 0, mass: M, width: W}}
            vertices: {a: {particles: [A, A, S], coupling: conj(y)}, b: {particles: [B, B, S], coupling: z}}
            """;
        using var workspace = new Workspace(
            Card("own", "A A > B B", 0, "values: {M: 2, W: 0, y: 1, shat: 7, ca: 3}"), Model);
        workspace.Write("steps/scaled.frm", "#call SumColours\nid Color(fgX?) = fgX;\nMultiply cf;\nPrint;\n.end\n");
        workspace.AddStep("FormStep", "steps/scaled.frm");
        workspace.Build();
        var result = File.ReadAllText(Path.Combine(workspace.Folder("_scaled"), "amp1.txt"));

        // y · z · i/(s − M²) · cf = 1 · 1/2 · i/3 · 4/3
        Assert.Equal("2/9*i_", result.Trim());
    }
}
