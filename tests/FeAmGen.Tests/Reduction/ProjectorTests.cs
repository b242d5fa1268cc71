using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Reduction.ReducedProject;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Reduction;

public class ProjectorTests
{
    private const string Right = "SUNT(clb1,cla3,cla2)*FermionChain(VB(3,K3,mt),GA(epMU1),U(2,K2,mt))";

    [Theory]
    [InlineData("VB(3,K3,mt)", "VB(3,K2,mt)", "write VB(3,K3,mt)")]
    [InlineData("U(2,K2,mt)", "U(2,K3,mt)", "write U(2,K2,mt)")]
    [InlineData("U(2,K2,mt)", "U(2,K2,0)", "write U(2,K2,mt)")]
    [InlineData("U(2,K2,mt)", "U(2,K2,1/(mt-mt))", "divides by zero")]
    [InlineData("U(2,K2,mt)", "V(2,K2,mt)", "write U(2,K2,mt)")]
    [InlineData("U(2,K2,mt)", "SpinorIndex(2)", "write U(2,K2,mt)")]
    [InlineData("U(2,K2,mt)", "U(1,K2,mt)", "a leg that is a fermion")]
    [InlineData("U(2,K2,mt)", "U(2,K2)", "3 arguments")]
    [InlineData(",U(2,K2,mt)", "", "end with a spinor")]
    [InlineData("GA(epMU1)", "GA(K1)", "epMU1")]
    [InlineData("GA(epMU1)", "GA(epMU1)+GA(K1)", "differ in what they leave open")]
    [InlineData("GA(epMU1)", "GA(epMU1),GA(nu)", "nu occurs once")]
    [InlineData("GA(epMU1)", "GA(epMU1),GA(K1+mt)", "sum of momenta")]
    [InlineData("GA(epMU1)", "GA(epMU1),K1", "must stand in SP")]
    [InlineData("GA(epMU1)", "Ga(K1),GA(epMU1)", "'GA'")]
    [InlineData("GA(epMU1)", "GA(epMU1)*VecEpC(1,epMU1,K1,0)", "on-shell vector")]
    [InlineData("*FermionChain", "*PL*FermionChain", "entry of a FermionChain")]
    [InlineData("cla3,cla2", "cla2,cla3", "exchanged")]
    [InlineData("SUNT(clb1,cla3,cla2)", "DeltaFun(clb1,cla2)", "colour 8")]
    [InlineData("SUNT(clb1,", "SUNT(a,", "a occurs once")]
    public void Every_slip_in_a_projector_is_named(string part, string slip, string hint)
    {
        var projector = Right.Replace(part, slip, StringComparison.Ordinal);
        using var workspace = Of(("card", Card("qcd", "g > t t~", 0, $"off_shell: [1]; projector: {projector}")));
        var error = Assert.Single(workspace.Try().Diagnostics);
        Assert.Equal(8104, error.Number);
        Assert.Contains(hint, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_spinor_may_have_its_momentum_in_another_form()
    {
        var projector = Right.Replace("VB(3,K3", "VB(3,K1-K2", StringComparison.Ordinal);
        using var workspace = Built(("card", Card("qcd", "g > t t~", 0, $"off_shell: [1]; projector: {projector}")));
        AssertEqual(Parse("im*g*(ca^2-1)*((2-diim)*psq1-4*mt^2)"), Parse(workspace.Sum("card")["1"]));
    }

    [Fact]
    public void A_photon_without_a_reference_leg_is_summed_with_the_metric()
    {
        using var workspace = Built(("card", Card("qed", "e- > e- a", 0, "interference: card.yaml")));
        Assert.Equal("-8*ee^2*me^2", workspace.Sum("card")["1"]);
    }

    [Fact]
    public void A_gauge_invariant_interference_does_not_depend_on_the_references()
    {
        const string Square = "values: {wt: 0}; interference: ";
        using var workspace = Built(
            ("usual", Card("qcd", "g g > t t~", 0, $"{Square}usual.yaml")),
            ("stated", Card("qcd", "g g > t t~", 0, $"{Square}stated.yaml; reference_momenta: {{1: K3, 2: K4+k1}}")));
        Assert.Equal(workspace.Sum("usual"), workspace.Sum("stated"));
    }

    [SkippableFact]
    public void A_refusal_comes_before_the_jobs_of_any_step()
    {
        Programs.Require("python3");
        using var workspace = new Workspace(Card("qcd", "g > t t~", 0, "off_shell: [1]; projector: 1"));
        workspace.Write("steps/mark.py", "import sys\nopen(sys.argv[1], 'w').close()");
        workspace.AddStep("CommandStep", "first", ("Command", $"python3;steps/mark.py;{workspace["ran"]}"));
        workspace.AddStep("ReduceStep", "reduced");
        Assert.Equal([8104], workspace.Try().Numbers);
        Assert.False(File.Exists(workspace["ran"]));
    }

    [Fact]
    public void A_scheme_without_a_reduction_draws_a_warning()
    {
        using var workspace = new Workspace(Card("qed", "e- e+ > a a", 0, "gamma5: naive; form_factors: false"));
        Assert.Equal([1023], workspace.Build().Numbers);
    }
}
