using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Cli;

public class LibraryTests
{
    [Fact]
    public void The_papers_functions_take_a_seed_to_families()
    {
        using var workspace = new Workspace(Workspace.Card("qcd", "parton parton > t t~", 1, "partons: [g]"));
        var calculation = new Calculation(workspace.Root)
        {
            SeedCards = ["cards/card.yaml"],
            Properties = new Dictionary<string, string> { ["FeAmGenLayout"] = "packed" }
        };
        Assert.EndsWith("g_g_TO_t_tbar.yaml", calculation.DigestSeeds().Single(), StringComparison.Ordinal);
        var amplitudes = DiagramAmplitude.ReadAll(calculation.GenerateAmplitudes().Single()).ToList();
        Assert.Equal(3, amplitudes.Count(amplitude => amplitude.FermionLoops is [["t", ..]]));
        Assert.All(amplitudes, amplitude => Assert.True(amplitude.IsPlanar));
        Assert.Equal(6, Directory.GetFiles(calculation.ConstructTopologies().Single()).Length);
        workspace.Edit("cards/card.yaml", "[g]", "[gluon]");
        Assert.Equal(["FEAM1003"], Assert.Throws<FeAmGenException>(() => calculation.DigestSeeds()).Codes);
    }

    [Fact]
    public void The_crossed_ladder_is_the_only_non_planar_two_loop_vertex_of_QED()
    {
        using var workspace = new Workspace(Workspace.Card("qed", "a > e- e+", 2, "off_shell: [1]; fermion_loops: 0"));
        var folder = new Calculation(workspace.Root) { ProcessCards = ["cards/card.yaml"] }.GenerateAmplitudes().Single();
        Assert.Equal(6, Assert.Single(DiagramAmplitude.ReadAll(folder), amplitude => !amplitude.IsPlanar).LoopDenominators.Count);
    }

    [Fact]
    public void Lists_of_denominators_are_compared()
    {
        var integrals = new LoopIntegrals(1, ["k1", "k2"], new Dictionary<string, string> { ["SP(k1,k1)"] = "m^2", ["SP(k2, k2)"] = "m^2" });
        string[] first = ["Den(q1,0,0)", "Den(q1+k1,m,0)"], second = ["Den(q1,0,0)", "Den(q1+k2,m,0)"];
        Assert.True(integrals.AreEquivalent(first, second));
        Assert.Equal(integrals.LeePomeransky(first, canonical: true), integrals.LeePomeransky(second.Reverse(), canonical: true));
        Assert.Empty(integrals.FindShifts(first, second));
        Assert.Equal("k2", integrals.FindShifts(first, second, permuteExternal: true)[0]["k1"]);
        Assert.True(integrals.Covers([.. first, "Den(q1-k2,0,0)"], second));
        Assert.True(integrals.IsScaleless(first[..1]));
        Assert.Throws<FeAmGenException>(() => integrals.IsScaleless(["Den(q2,0,0)"]));
    }
}
