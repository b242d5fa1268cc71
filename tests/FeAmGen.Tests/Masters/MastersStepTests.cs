using FeAmGen.Algebra;
using FeAmGen.Tests.Reduction;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Masters;

public sealed class MastersStepTests : IDisposable
{
    private const string AllButTop = "[g, ghG, d, u, s, c, b]";

    private const string Items = """
        <ItemGroup><ReduceStep Include="reduced" /><MastersStep Include="masters" After="reduced" /></ItemGroup>
        """;

    private static readonly string Polarisation =
        Card("qcd", "g > g", 1, $"off_shell: true; projector: DeltaAdj(clb1,cla2)*LMT(epMU1,epMU2); exclude_particles: {AllButTop}");

    private readonly Workspace workspace = MastersProject.Of(("card", Polarisation));

    /// <summary>The trace of a fermion loop is (d − 2) psq + 4 m² times the bubble, less 2 (d − 2) tadpoles.</summary>
    [Fact]
    public void A_quark_loop_has_the_textbook_ratio_of_bubble_and_tadpole()
    {
        workspace.Build();
        var masters = workspace.Masters("card");
        var ratio = masters["topology1(1,1)"] / masters.Single(master => master.Key != "topology1(1,1)").Value;
        ReducedProject.AssertEqual(ReducedProject.Parse("-((diim-2)*psq1+4*mt^2)/(2*(diim-2))"), ratio);
        Assert.Equal(0, workspace.Build().Written);
    }

    [Fact]
    public void A_tree_passes_through_and_pins_nothing()
    {
        using var tree = MastersProject.Built(("card", Card("qed", "e- e+ > mu- mu+", 0, "interference: card.yaml")));
        ReducedProject.AssertEqual(ReducedProject.Parse(tree.Sum("card")["1"]), tree.Masters("card")["1"]);
        Assert.DoesNotContain("master", tree.Read("feamgen.lock"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_users_masters_are_taken_and_stay_pinned()
    {
        using var massless = MastersProject.Of(
            ("card", Polarisation.Replace(AllButTop, "[t]", StringComparison.Ordinal)));
        massless.SetMasters(("Prefer", "topology1(2,1)"));
        massless.Build();
        var dotted = massless.Masters("card")["topology1(2,1)"];
        var output = massless.Output();

        massless.SetMasters();
        massless.Build(properties: ("LockedMode", "true"));
        Assert.Equal(output, massless.Output());
        Assert.Equal(output, massless.CleanOutput());

        File.Delete(massless["feamgen.lock"]);
        massless.Build();
        ReducedProject.AssertEqual(
            dotted * ReducedProject.Parse("(3-diim)/psq1"), massless.Masters("card")["topology1(1,1)"]);
    }

    [Fact]
    public void A_mass_that_follows_from_the_values_is_put_in()
    {
        var card = Card(
            "sm", "H > H", 1, "off_shell: true; unitary_gauge: true; exclude_particles: [t, H, Z]; projector: 1");
        using var project = MastersProject.Built(("free", card), ("fixed", card + "values: {aEWM1: 128}\n"));
        var mass = project.Amplitudes(ReducedProject.FolderOf("fixed")).Process.ModelParameterDict["mw"];
        Assert.Contains("mz", mass, StringComparison.Ordinal);
        Assert.Equal(project.Masters("free").Keys, project.Masters("fixed").Keys);
        Assert.DoesNotContain(
            Variable.Of("mw"), project.Masters("fixed").Values.SelectMany(coefficient => coefficient.Variables));
    }

    [Theory]
    [InlineData("MaxEquations", "2", 8205, "MaxEquations")]
    [InlineData("MaxSamples", "20", 8206, "values")]
    [InlineData("Prefer", "topology9(1,1)", 8207, "topology9(1,1)")]
    [InlineData("Prefer", "topology1(1,1,1)", 8207, "topology1(1,1,1)")]
    [InlineData("Prefer", "topology1(0,-1)", 8208, "topology1(0,-1)")]
    [InlineData("Prefer", "topology1(1,1);topology1(1,2);topology1(1,3)", 8208, "topology1(1,3)")]
    public void A_setting_that_cannot_be_met_is_named(string name, string value, int number, string hint)
    {
        workspace.SetMasters((name, value));
        var error = Assert.Single(
            workspace.Try().Diagnostics, diagnostic => diagnostic.Severity == Diagnostics.Severity.Error);
        Assert.Contains(hint, error.Message, StringComparison.Ordinal);
        Assert.Equal(number, error.Number);
    }

    [Fact]
    public void A_preferred_master_must_be_written_as_an_integral()
    {
        workspace.SetMasters(("Prefer", "bubble"));
        Assert.Matches(
            "FEAM8001.*'bubble'", Assert.Throws<Diagnostics.DiagnosticException>(() => workspace.Try()).Message);
    }

    [Theory]
    [InlineData("MastersStep", "", 8201)]
    [InlineData("MastersStep", "masters", 8201)]
    [InlineData("FormStep", "masters", 8202)]
    public void A_wrong_order_of_steps_is_refused(string kind, string after, int number)
    {
        workspace.AddStep(kind, "next", after == "" ? [] : [("After", after)]);
        Assert.Contains(number, workspace.Try().Numbers);
    }

    [Fact]
    public void A_product_of_two_loops_is_refused()
    {
        using var squared = MastersProject.Of(
            ("card", Card("sm", "H > g g", 1, "coupling_orders: {QCD: 2, QED: 1}; interference: card.yaml")));
        Assert.Contains(8203, squared.Try().Numbers);
    }

    /// <summary>Without intrinsics the samples take the scalar path.</summary>
    [Theory]
    [InlineData("DOTNET_TieredCompilation", "0")]
    [InlineData("DOTNET_TieredPGO", "1")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    public async Task Results_do_not_depend_on_how_the_runtime_compiles(string variable, string value)
    {
        workspace.Edit("cards/card.yaml", "n_loop: 1", "n_loop: 2");
        workspace.Edit("cards/card.yaml", "[g, ghG, ", "[");
        await workspace.Dotnet(Items).WithEnvironmentVariables(variables => variables.Set(variable, value)).Succeed();
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    [SkippableFact]
    public async Task Samples_on_Slurm_give_the_same_bytes()
    {
        Array.ForEach(["slurmctld", "slurmd", "munged", "sbatch", "ip"], program => Programs.Require(program));
        Skip.IfNot((await Programs.Run(Programs.Require("unshare"), workspace.Root, "-n", "true")).IsSuccess, "A private network needs root.");
        var build = workspace.Dotnet(
            Items, "-p:FeAmGenExecutor=slurm", "-p:FeAmGenSlurmPartition=test", "-p:FeAmGenSlurmMemory=500M");
        var script = Path.Combine(Programs.Repository, "tests/FeAmGen.Tests/Steps/with-slurm.sh");
        await build.WithTargetFile("unshare")
            .WithArguments($"-n sh \"{script}\" \"{build.TargetFilePath}\" {build.Arguments}").Succeed();
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    public void Dispose() => workspace.Dispose();
}
