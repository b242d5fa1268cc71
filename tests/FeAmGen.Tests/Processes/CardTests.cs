using System.Text;
using System.Text.Json.Nodes;
using FeAmGen.Pipeline;
using FeAmGen.Records;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Processes;

public class CardTests
{
    private const string Clean = "model_name: sm\nunitary_gauge: true\nincoming: [t]\noutgoing: [W+, b]\nn_loop: 1\nAmp_QCD_order: 2\n";

    [Theory]
    [InlineData("true", "True")]
    [InlineData("true", "yes")]
    [InlineData("n_loop: 1", "n_loop: \"1\"")]
    [InlineData("order: 2", "order: 2.0")]
    [InlineData("Amp_QCD_order", "amp_qcd_ORDER")]
    [InlineData("incoming", "INCOMING")]
    [InlineData("[t]", "t")]
    [InlineData("[t]", "[t] # no model, particles: none")]
    [InlineData("n_loop", "gauge_parameter: 1\nn_loop")]
    [InlineData("W+", "Wplus")]
    [InlineData("W+", "w+")]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData(": ", ":\u00A0")]
    [InlineData("n_loop", "momentum_symmetry:\ncolor_symmetry: []\nn_loop")]
    public void A_card_as_people_type_it_means_the_same(string clean, string typed) =>
        Assert.Equal(Output(Encoding.UTF8.GetBytes(Clean)), Output(Encoding.UTF8.GetBytes(Clean.Replace(clean, typed, StringComparison.Ordinal))));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("latin1")]
    public void The_encoding_does_not_matter(string name) => Assert.Equal(
        Output(Encoding.UTF8.GetBytes(Clean)),
            Output([.. Encoding.GetEncoding(name).GetPreamble(), .. Encoding.GetEncoding(name).GetBytes($"# Küblbeck\n{Clean}")]));

    [Fact]
    public void Names_that_YAML_reads_as_truth_values_stay_names()
    {
        const string Model = "particles: {y: {spin: 0}, n: {spin: 0}, no: {spin: 0}, on: {spin: 0}}\nvertices: {v: {particles: [y, n, no, on], coupling: 1}}";
        Assert.Equal(["no", "on"], AmplitudesOf(Card("own", "y n > no on"), Model).Process.Outgoing);
    }

    [Theory]
    [InlineData("n_loop", "particles", 106, 5, "particles")]
    [InlineData("n_loop", "n_lop", 106, 5, "n_loop")]
    [InlineData("n_loop: 1", "n_loop: 1\nn_loop: 2", 102, 6, "line 5")]
    [InlineData("[W+, b]", "\n\t- b", 108, 5, "spaces")]
    [InlineData("W+", "W-", 1007, 3, "charge")]
    [InlineData("W+", "Wpluss", 1003, 4, "'W")]
    [InlineData(": sm", ": smm", 2001, 1, "'sm'")]
    [InlineData("n_loop: 1", "n_loop: 1\ncolor_symmetry: [1, 2]", 1009, 6, "W+")]
    [InlineData("n_loop: 1", "n_loop: 1\ncoupling_orders: {QDC: 1}", 1006, 6, "QCD")]
    [InlineData("n_loop: 1", "n_loop: 1\nname: ../elsewhere", 105, 6, "folder")]
    [InlineData("n_loop: 1", "n_loop: 1\nrestriction: none", 2010, 6, "restrict_none.dat")]
    public void A_mistake_is_one_error_with_its_line_and_a_way_out(string clean, string typed, int number, int line, string hint)
    {
        using var workspace = new Workspace(Clean.Replace(clean, typed, StringComparison.Ordinal));
        var error = Assert.Single(workspace.Try().Diagnostics);
        Assert.Equal((number, workspace["cards/card.yaml"], line), (error.Number, error.Location!.Value.File, error.Location.Value.Line));
        Assert.Contains(hint, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a Z > a H", "[1, 3]")]
    [InlineData("H > g g", "[2, 3]")]
    public void A_symmetry_may_not_take_any_leg_off_its_shell(string reaction, string pair)
    {
        using var workspace = new Workspace(Card("sm", reaction, 1, $"momentum_symmetry: {pair}"));
        Assert.Equal([1018], workspace.Try(Stage.Seeds).Numbers);
    }

    [Theory]
    [InlineData("off_shell: [1]", 1)]
    [InlineData("momentum_symmetry: [1, 3]", 1)]
    [InlineData("off_shell: [1, 2]", 0)]
    public void Partons_that_a_seed_tells_apart_get_a_warning(string key, int warnings)
    {
        using var workspace = new Workspace(Card("qcd", "parton parton > u g", 0, $"partons: [g, u]; {key}"));
        Assert.Equal(Enumerable.Repeat(1019, warnings), workspace.Build(Stage.Seeds).Numbers);
    }

    [Fact]
    public void One_build_reports_the_mistakes_of_all_cards()
    {
        using var workspace = new Workspace(Card("qcd", "g gluon > t top", 0, "n_lop: 1; DropTadpole: perhaps"));
        workspace.Write("cards/other.yaml", Card("nowhere", "g > g"));
        Assert.Equal([105, 106, 1003, 1003, 2001], workspace.Try().Numbers.Order());
    }

    [Fact]
    public void Two_cards_with_the_same_files_need_a_name()
    {
        using var workspace = new Workspace(Clean);
        workspace.Write("cards/other.yaml", Clean);
        Assert.Matches(@"card\.yaml.*'name'", Assert.Single(workspace.Try().Diagnostics).Message);
        workspace.Write("cards/other.yaml", Clean + "name: other");
        Assert.Equal(2, workspace.Build().Graphs);
    }

    [Fact]
    public void A_process_without_diagrams_gets_a_warning_with_the_likely_cause()
    {
        using var workspace = new Workspace(Card("sm", "g g > H"));
        Assert.Contains("n_loop", Assert.Single(workspace.Build().Diagnostics).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_seed_expands_into_sorted_subprocesses_whose_cards_give_the_same_amplitudes()
    {
        using var seed = new Workspace(Card("sm", "parton parton > W+ Z", 0, "partons: [u, dbar, sbar, c, g]; couplingfactor: ee^2"));
        seed.Build();
        var cards = Directory.GetFiles(seed["out/parton_parton_TO_Wplus_Z_0Loop"]).Order().ToList();
        Assert.Equal(["c_sbar_TO_Wplus_Z.yaml", "dbar_u_TO_Wplus_Z.yaml"], cards.Select(Path.GetFileName));
        Assert.Equal(seed.Amplitudes("dbar_u").Amplitudes.Select(Json.Compact),
            AmplitudesOf(File.ReadAllText(cards[1])).Amplitudes.Select(Json.Compact));
        seed.Write("cards/card.yaml", seed.Read("cards/card.yaml") + "AllowQuarkGenerationViolation: true");
        Assert.Equal(4, seed.Build(Stage.Seeds).Report!["processes"]!.AsArray().Count);
    }

    [Fact]
    public void The_card_of_a_subprocess_gives_the_same_families_as_its_seed()
    {
        using var seed = new Workspace(Card("qcd", "parton parton > t t~", 1, "partons: [g]; mode: Canonicalization; shifted_amplitudes: true"));
        seed.Build();
        using var single = new Workspace(seed.Read("out/parton_parton_TO_t_tbar_1Loop/g_g_TO_t_tbar.yaml"));
        single.Build();
        Assert.NotEmpty(Families(seed));
        Assert.Equal(Families(seed), Families(single));

        static IEnumerable<string> Families(Workspace workspace) => workspace.Output()
            .Where(file => file.Key.Contains("Canonicalization_topologies", StringComparison.Ordinal)).Select(file => file.Value);
    }

    [Fact]
    public void Huge_or_deeply_nested_cards_are_refused()
    {
        var laughs = string.Concat(Enumerable.Range(1, 30).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}, *a{i - 1}]\n"));
        string[] cards =
        [
            Clean + new string('#', 2_000_000), $"{Clean}name: {new string('[', 10_000)}", $"a0: &a0 x\n{laughs}",
            $"{Clean}couplingfactor: '{new string('(', 10_000)}'", Card("qcd", "g g >" + string.Concat(Enumerable.Repeat(" g", 40))),
        ];
        Assert.All(cards, card =>
        {
            using var workspace = new Workspace(card);
            Assert.Contains(workspace.Try().Numbers, number => number is 101 or 103 or 104 or 1002);
        });
    }

    [Fact]
    public void The_schema_and_the_manual_have_every_key()
    {
        var schema = JsonNode.Parse(File.ReadAllText(Path.Combine(Programs.Repository, "docs/card.schema.json")))!;
        Assert.Equal(FeAmGen.Processes.Card.Keys.Order(), schema["properties"]!.AsObject().Select(property => property.Key).Order());
        var manual = File.ReadAllText(Path.Combine(Programs.Repository, "docs/cards.md"));
        Assert.All(FeAmGen.Processes.Card.Keys, key => Assert.Contains($"`{key}`", manual, StringComparison.Ordinal));
    }

    private static SortedDictionary<string, string> Output(byte[] card)
    {
        using var workspace = new Workspace();
        File.WriteAllBytes(workspace["cards/card.yaml"], card);
        workspace.Build();
        return workspace.Output();
    }
}
