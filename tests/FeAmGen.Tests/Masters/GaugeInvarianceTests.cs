using FeAmGen.Algebra;
using FeAmGen.Masters;
using FeAmGen.Tests.Reduction;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Masters;

/// <summary>Each of these holds only after the reduction to masters, and only if no master appears twice.</summary>
public class GaugeInvarianceTests
{
    private const string Xi = "gauge_parameter: {g: xi}";

    [Fact]
    public void Xi_drops_out_of_the_two_loop_form_factor()
    {
        const string Keys = "off_shell: [1]; coupling_orders: {QCD: 4, QED: 1}; exclude_particles: [s, c, b, t]; "
            + "projector: DeltaFun(cla3,cla2)*FermionChain(VB(3,k3,0),GA(epMU1),U(2,k2,0))";
        using var workspace = MastersProject.Built(("card", Card("sm", "a > u u~", 2, $"{Keys}; {Xi}")));
        AssertXiDropsOut(workspace, masters: 4);
    }

    /// <summary>
    /// The one-loop field renormalisation on shell is free of ξ, so the two-loop self-energy must be so by itself.
    /// </summary>
    [Fact]
    public void Xi_drops_out_of_the_two_loop_top_mass_on_shell()
    {
        const string Keys = "momentum_symmetry: [K1, K2]; one_particle_irreducible: true; flavour_sum: [d, u, s, c, b]; "
            + "projector: DeltaFun(clb1,cla2)*FermionChain(UB(1,K1,mt),U(2,K2,mt))";
        using var workspace = MastersProject.Built(("card", Card("qcd", "t > t", 2, $"{Keys}; {Xi}")));
        AssertXiDropsOut(workspace, masters: 3);
    }

    [Fact]
    public void The_two_loop_gluon_self_energy_is_transverse()
    {
        const string Keys = "off_shell: true; one_particle_irreducible: true; flavour_sum: [d, u, s, c, b]; projector:\n"
            + "  longitudinal: DeltaAdj(clb1,cla2)*FV(K1,epMU1)*FV(K1,epMU2)\n  trace: DeltaAdj(clb1,cla2)*LMT(epMU1,epMU2)";
        using var workspace = MastersProject.Built(("card", Card("qcd", "g > g", 2, $"{Xi}; {Keys}")));
        Assert.NotEmpty(workspace.FormFactors("card")["longitudinal"]);
        Assert.Empty(workspace.Masters("card", "longitudinal"));
        Assert.NotEmpty(workspace.Masters("card", "trace"));
    }

    /// <summary>
    /// At zero momentum the sunrise is a product of tadpoles, which only a sector with more lines shows.
    /// </summary>
    [Fact]
    public void The_photon_stays_massless_at_two_loops()
    {
        const string Keys = "coupling_orders: {QCD: 2, QED: 2}; projector: LMT(epMU1,epMU2)";
        using var workspace = MastersProject.Built(("card", Card("sm", "a > a", 2, Keys)));
        Assert.NotEmpty(workspace.Sum("card"));
        Assert.Empty(workspace.Masters("card"));
    }

    [Fact]
    public void Higgs_to_two_photons_is_the_same_in_both_gauges()
    {
        const string Keys =
            "coupling_orders: {QED: 3}; gamma5: naive; projector: LMT(epMU2,epMU3)-FV(k3,epMU2)*FV(k2,epMU3)/SP(k2,k3)";
        var card = Card("standard_model", "H > a a", 1, $"restriction: five_flavours; {Keys}");
        using var workspace = MastersProject.Built(("feynman", card), ("unitary", card + "unitary_gauge: true\n"));
        var relations = new Dictionary<string, Expr>
        {
            ["vev"] = ExprParser.Parse("2*mw*sw/ee"),
            ["lam"] = ExprParser.Parse("mh^2*ee^2/(8*mw^2*sw^2)"),
            ["gw"] = ExprParser.Parse("ee/sw"),
        };
        var substitution = new Substitution(variable => relations.GetValueOrDefault(variable.Name));
        var feynman = ByMasses(workspace, "feynman");
        var unitary = ByMasses(workspace, "unitary");
        Assert.Contains("mw mw mw", unitary.Keys);
        Assert.All(feynman.Keys.Union(unitary.Keys), master => ReducedProject.AssertEqual(
            substitution.Apply(feynman.GetValueOrDefault(master, RationalFunction.Zero)),
            substitution.Apply(unitary.GetValueOrDefault(master, RationalFunction.Zero))));
    }

    /// <summary>In this process the masses of its lines name a master, whichever family it is in.</summary>
    private static Dictionary<string, RationalFunction> ByMasses(Workspace workspace, string card)
    {
        var families = workspace.Families(ReducedProject.FolderOf(card)).ToDictionary(family => family.Number);
        string Masses(Integral master) => string.Join(' ', families[master.Family].Denominators
            .Where((_, line) => master.Indices[line] > 0).Select(line => line.Split(',')[1]));
        return workspace.Masters(card)
            .ToDictionary(term => Masses(Integral.TryParse(term.Key)!.Value), term => term.Value);
    }

    private static void AssertXiDropsOut(Workspace workspace, int masters)
    {
        Assert.Contains(
            workspace.Sum("card").Values, coefficient => coefficient.Contains("xi", StringComparison.Ordinal));
        var result = workspace.Masters("card");
        Assert.Equal(masters, result.Count);
        Assert.DoesNotContain(Variable.Of("xi"), result.Values.SelectMany(coefficient => coefficient.Variables));
    }
}
