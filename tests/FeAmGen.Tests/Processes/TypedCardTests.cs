using FeAmGen.Diagnostics;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Processes;

/// <summary>What people type is read where it has one meaning, and is otherwise named with what was meant.</summary>
public class TypedCardTests
{
    [Theory]
    [InlineData("coupling_orders: {QED:0}", "coupling_orders: {QED: 0}")]
    [InlineData("coupling_orders: {QED=0}", "coupling_orders: {QED: 0}")]
    [InlineData("coupling_orders: {QED == 2, QCD:0}", "coupling_orders: {QED: 2, QCD: 0}")]
    [InlineData("coupling_orders: {QED<=0}", "coupling_orders: {QED: 0}")]
    [InlineData("coupling_orders: {QED<2}", "coupling_orders: {QED: 0}")]
    [InlineData("coupling_orders: {QED>=1}", "coupling_orders: {QED: 2}")]
    [InlineData("coupling_orders: {QED>0}", "coupling_orders: {QED: 2}")]
    [InlineData("coupling_orders: {QED: <=1}", "coupling_orders: {QED: 0}")]
    [InlineData("coupling_orders: QED=0 QCD<=2", "coupling_orders: {QED: 0}")]
    [InlineData("coupling_orders: [QED: 0]", "coupling_orders: {QED: 0}")]
    [InlineData("coupling_orders:\n  QED:0", "coupling_orders: {QED: 0}")]
    [InlineData("coupling_orders:\n  - QED=0", "coupling_orders: {QED: 0}")]
    [InlineData("coupling_orders:{QED: 0}", "coupling_orders: {QED: 0}")]
    [InlineData("coupling_orders: {QED:[1,2], QCD = [0, 1]}", "coupling_orders: {QED: 2}")]
    [InlineData("coupling_orders: {QED: >=1}", "coupling_orders: {QED: 2}")]
    [InlineData("coupling_orders:\n  QED: >1", "coupling_orders: {QED: 2}")]
    [InlineData("\u200BAmp_QED_order: 0\u200B", "Amp_QED_order: 0")]
    [InlineData("propagators: {Z:1}", "propagators: {Z: 1}")]
    [InlineData("bridges: {a Z<=0}", "bridges: {a Z: 0}")]
    [InlineData("Amp_QED_order:0\nname = mine", "Amp_QED_order: 0; name: mine")]
    [InlineData("values: {mt=1}", "values: {mt: 1}")]
    [InlineData("gauge_parameter: landau", "gauge_parameter: 0")]
    [InlineData("gauge_parameter: Landau gauge", "gauge_parameter: 0")]
    [InlineData("gauge_parameter: Feynman", "")]
    [InlineData("gauge_parameter: {g:Fried-Yennie}", "gauge_parameter: {g: 3}")]
    [InlineData("check_consistency: false; symmetry: []", "")]
    [InlineData("Amp_QED_order: 0\n---", "Amp_QED_order: 0")]
    public void An_entry_as_people_type_it_means_the_same(string typed, string clean) =>
        Assert.Equal(Output(clean), Output(typed));

    [Theory]
    [InlineData("coupling_orders: {FOO}", 1006, "FOO")]
    [InlineData("coupling_orders: {QED}", 105, "'QED' has no value")]
    [InlineData("coupling_orders: {QED: 0, qed: 2}", 102, "qed")]
    [InlineData("coupling_orders: {QED=0 QCD=2}", 105, "whole number")]
    [InlineData("propagators: {a, Z: 0}", 105, "a comma starts the next entry")]
    [InlineData("values: {mt: 172,5}", 105, "a comma starts the next entry")]
    [InlineData("gauge_parameter: [0, 1]", 105, "one value")]
    [InlineData("gauge_parameter: {g: 0, G: 1}", 102, "'G'")]
    [InlineData("gauge_parameter: unitary", 105, "unitary_gauge")]
    [InlineData("gauge_parameter: landua", 105, "landau")]
    [InlineData("gauge_parameter: axial", 105, "landau")]
    [InlineData("exclude_particles: !g", 101, "tag")]
    [InlineData("---\nn_loop: 1", 101, "second document")]
    [InlineData("symmetry: []; momentum_symmetry: []", 102, "line 5")]
    [InlineData("gauge_parameter: &xi", 101, "anchor")]
    [InlineData("```", 101, "Markdown")]
    [InlineData("loops: 1", 106, "'n_loop'")]
    [InlineData("orders: {QED: 0}", 106, "'coupling_orders'")]
    [InlineData("gauge: unitary", 106, "'unitary_gauge' or 'gauge_parameter'")]
    [InlineData("exclude_particles: g g", 1003, "[g, g]")]
    [InlineData("exclude_particles: [e–]", 1003, "'e-'? It holds the typeset sign")]
    [InlineData("exclude_particles: [p]", 1003, "'parton'")]
    [InlineData("exclude_particles: [gamma]", 1003, "mean 'a'?")]
    [InlineData("exclude_particles: [W]", 1003, "'W+' or 'W-'")]
    [InlineData("exclude_particles: [antitop]", 1003, "mean 't~'?")]
    [InlineData("Amp_Min_Ep_Xpt: –2", 105, "U+2013")]
    public void An_entry_without_one_meaning_is_refused_with_what_was_meant(string typed, int number, string hint)
    {
        var error = Assert.Single(Messages(Card("sm", "u u~ > d d~", 0, typed)));
        Assert.Equal((Severity.Error, number), (error.Severity, error.Number));
        Assert.Contains(hint, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sm", "coupling_orders: {QED: }", 1023)]
    [InlineData("sm", "coupling_orders: {QED=2}", 1024)]
    [InlineData("sm", "check_consistency: true", 1023)]
    [InlineData("qcd", "partons: [g, e-]", 1023)]
    public void An_entry_that_may_not_do_what_it_seems_to_draws_a_warning(string model, string typed, int number)
    {
        var warning = Assert.Single(Messages(Card(model, "u u~ > d d~", 0, typed)));
        Assert.Equal((Severity.Warning, number, 5), (warning.Severity, warning.Number, warning.Location!.Value.Line));
    }

    [Theory]
    [InlineData("model: sm\nincoming: [g, g]\noutgoing: [t, t~]", "Did you mean 'model_name'?")]
    [InlineData("model_name: sm\nprocess: g g > t t~", "'incoming' or 'outgoing'")]
    [InlineData("model_name: sm-no_b_mass\nincoming: [g, g]\noutgoing: [t, t~]", "restriction: no_b_mass")]
    public void A_slip_in_a_required_key_is_one_error(string card, string hint) =>
        Assert.Contains(hint, Assert.Single(Messages(card)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_earlier_name_of_momentum_symmetry_is_read()
    {
        var (process, _) = AmplitudesOf(
            Card("sm_tbW", "Wplus t > Wplus t", 0, "symmetry: [[K3, K1], [K4, K2]]; check_consistency: true"));
        Assert.Equal(new Dictionary<string, string> { ["K3"] = "K1", ["K4"] = "K2" }, process.MomSymmetry);
    }

    [Fact]
    public void Orders_that_exclude_all_diagrams_get_the_nearest_that_do_not()
    {
        using var workspace = new Workspace(Card("sm", "u u~ > t t~", 1, "coupling_orders: {QCD: 2, QED: 0}"));
        Assert.Contains("QCD 4, QED 0", Assert.Single(workspace.Build().Diagnostics).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_card_that_is_listed_as_a_seed_and_as_a_process_is_named()
    {
        using var workspace = new Workspace(Card("qcd", "u u~ > d d~"));
        var log = new List<string>();
        new Calculation(workspace.Root) { SeedCards = ["cards/card.yaml"], ProcessCards = ["cards/card.yaml"], Log = log.Add }.DigestSeeds();
        Assert.Contains(log, line => line.Contains("FEAM1023", StringComparison.Ordinal));
    }

    private static List<Diagnostic> Messages(string card)
    {
        using var workspace = new Workspace(card);
        return workspace.Try(Stage.Seeds).Diagnostics;
    }

    private static SortedDictionary<string, string> Output(string keys)
    {
        using var workspace = new Workspace(Card("sm", "u u~ > d d~", 0, keys));
        Assert.DoesNotContain(workspace.Build(Stage.Amplitudes).Numbers, number => number < 2000);
        return workspace.Output();
    }
}
