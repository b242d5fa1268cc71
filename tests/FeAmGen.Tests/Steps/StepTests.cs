using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Steps;

public sealed class StepTests : IDisposable
{
    private const string Model = """
        extends: qcd
        vertices:
          ghost-gluon: {coupling: -G}
        """;

    private readonly Workspace workspace = new(
        Workspace.Card("own", "g > g", 1, "off_shell: true; exclude_particles: [d, s, c, b]"), Model);

    [SkippableFact]
    public void Only_what_has_changed_runs_again()
    {
        AddChain();
        Assert.Equal((4, 4), Ran(workspace.Build()));
        Assert.Contains(
            "q1", File.ReadAllText(Path.Combine(workspace.Folder("_second"), "sum.txt")), StringComparison.Ordinal);
        workspace.Edit("models/own.yaml", "-G", "-2*G");
        Assert.Equal((1, 1), Ran(workspace.Build()));
        workspace.Write("steps/factor.h", "Multiply 3;\n");
        Assert.Equal((0, 4), Ran(workspace.Build()));
        workspace.Edit("steps/first.frm", "#call Traces", "#call Traces\nMultiply 5;");
        Assert.Equal((4, 4), Ran(workspace.Build()));
        workspace.Edit("cards/card.yaml", "[d, s,", "[ghG, d, s,");
        Assert.Equal((0, 0), Ran(workspace.Build(Stage.Steps, ("Renumber", "true"))));
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    [SkippableFact]
    public void A_failure_names_the_diagram_and_keeps_its_log_and_the_other_results()
    {
        Programs.Require("form");
        workspace.Write("steps/picky.frm", "Symbol mt;\nif (match(Den(?a,mt,0))) exit \"no tops\";\n");
        workspace.AddStep("FormStep", "steps/picky.frm");
        foreach (var _ in Enumerable.Range(0, 2))
        {
            var error = Assert.Single(workspace.Try().Diagnostics);
            Assert.Matches(@"diagram \d of g_TO_g_1Loop.*no tops", error.Message);
            Assert.True(File.Exists(Path.Combine(Path.GetDirectoryName(error.Location!.Value.File)!, "job.frm")));
        }

        workspace.Edit("cards/card.yaml", "[d, s,", "[t, d, s,");
        Assert.Equal(0, workspace.Build().ComputedBy("picky"));
    }

    [SkippableFact]
    public void A_command_gets_its_arguments_as_they_are_and_is_stopped_at_its_time_out()
    {
        Programs.Require("printf");
        workspace.AddStep("CommandStep", "echoed", ("Command", "printf;%s|%s;a b;$(touch x) > 'y'"));
        workspace.Build();
        Assert.Equal("a b|$(touch x) > 'y'", File.ReadAllText(Path.Combine(workspace.Folder("_echoed"), "amp1.txt")));
        workspace.AddStep("CommandStep", "slow", ("Command", "sleep;60"), ("Timeout", "1"));
        Assert.All(
            workspace.Try().Diagnostics, error => Assert.Contains("Timeout", error.Message, StringComparison.Ordinal));
    }

    [SkippableFact]
    public void A_command_reads_its_inputs_by_name_and_runs_again_when_they_or_its_program_change()
    {
        var program = workspace["program"];
        File.Copy(Programs.Require("cat"), program);
        workspace.Write("data/table.txt", "one");
        workspace.Write("steps/read.sh", $"cat data/table.txt '{workspace["unwatched"]}'");
        workspace.Write("unwatched", " old");
        workspace.AddStep("CommandStep", "read", ("Command", "sh;steps/read.sh"), ("Inputs", "data/table.txt"));
        workspace.AddStep("CommandStep", "own", ("Command", program));
        workspace.Build();
        workspace.Write("data/table.txt", "two");
        File.AppendAllText(program, "changed");
        var outcome = workspace.Build();
        Assert.Equal((4, 4), (outcome.ComputedBy("read"), outcome.ComputedBy("own")));
        workspace.Write("unwatched", " new");
        workspace.Run((session, settings) => session.EmptyCache(settings), properties: [("DryRun", "true")]);
        Assert.Equal(0, workspace.Build().ComputedBy("read"));
        workspace.Run((session, settings) => session.EmptyCache(settings));
        workspace.Build();
        Assert.Equal("two new", File.ReadAllText(Path.Combine(workspace.Folder("_read"), "amp1.txt")));
    }

    [SkippableTheory]
    [InlineData("Multiply 2;\n.end\nMultiply 100;\n", true)]
    [InlineData("#appendpath /elsewhere\n", true)]
    [InlineData("Multiply 2;\n.end\n* The end.\n", false)]
    public void A_program_that_would_mean_something_else_here_is_refused(string program, bool isRefused)
    {
        Programs.Require("form");
        workspace.Write("steps/own.frm", program);
        workspace.AddStep("FormStep", "steps/own.frm");
        Assert.Equal(isRefused ? [8011] : [], workspace.Try().Numbers);
    }

    [SkippableFact]
    public void A_damaged_result_is_computed_again()
    {
        AddChain();
        workspace.Build();
        var before = workspace.Output();
        Array.ForEach(Directory.GetFiles(workspace["obj/feamgen/feamgen-steps"], "*", SearchOption.AllDirectories), file =>
            File.WriteAllText(file, "0"));
        Directory.Delete(workspace["out"], recursive: true);
        Assert.Equal([8012, 8012, 8012], workspace.Build().Numbers);
        Assert.Equal(before, workspace.Output());
    }

    [SkippableFact]
    public void Shards_merge_into_the_output_of_one_build()
    {
        AddChain();
        var whole = workspace.CleanOutput();
        Assert.Equal((2, 2), Ran(workspace.Build(Stage.Steps, ("Shard", "1/2"), ("CachePath", "first"))));
        Assert.Contains(8010, workspace.Try(Stage.Steps, ("MergeShards", "true")).Numbers);
        workspace.Build(Stage.Steps, ("Shard", "2/2"), ("CachePath", "second"));
        workspace.Build(Stage.Steps, ("MergeShards", "true"));
        Assert.Equal(whole, workspace.Output());
    }

    [Fact]
    public async Task A_missing_FORM_says_how_to_install_it()
    {
        workspace.Write("step.frm", "");
        var build = workspace.Dotnet("""<ItemGroup><FormStep Include="step.frm" /></ItemGroup>""");
        var log = new System.Text.StringBuilder();
        await (build.WithEnvironmentVariables(new Dictionary<string, string?>(build.EnvironmentVariables) { ["FORM"] = "no-such-form" }) | log).ExecuteAsync();
        Assert.Matches("FEAM8005.*apt-get install form", $"{log}");
    }

    [SkippableFact]
    public async Task Slurm_gives_the_same_bytes_also_when_a_job_is_killed()
    {
        Array.ForEach(["slurmctld", "slurmd", "munged", "sbatch", "ip"], program => Programs.Require(program));
        Skip.IfNot((await Programs.Run(Programs.Require("unshare"), workspace.Root, "-n", "true")).IsSuccess, "A private network needs root.");
        AddChain();
        workspace.Write("steps/copy.sh", $"""
            if [ -n "$SLURM_JOB_ID" ] && mkdir '{workspace["killed"]}'; then kill -9 "$(cut -d " " -f 4 /proc/$PPID/stat)"; fi
            cat
            """);
        workspace.AddStep("CommandStep", "copied", ("Command", "sh;steps/copy.sh"), ("After", "second"));
        var build = workspace.Dotnet(
            """
            <ItemGroup>
              <FormStep Include="steps/first.frm" />
              <FormStep Include="steps/second.frm" After="first" Sum="true" />
              <CommandStep Include="copied" Command="sh;steps/copy.sh" After="second" />
            </ItemGroup>
            """,
            "-p:FeAmGenExecutor=slurm", "-p:FeAmGenSlurmPartition=test", "-p:FeAmGenSlurmTime=5", "-p:FeAmGenSlurmMemory=500M", "-p:FeAmGenSlurmBatchSize=1");
        var script = Path.Combine(Programs.Repository, "tests/FeAmGen.Tests/Steps/with-slurm.sh");
        var log = await build.WithTargetFile("unshare")
            .WithArguments($"-n sh \"{script}\" \"{build.TargetFilePath}\" {build.Arguments}").Succeed();
        Assert.Contains("attempt 2", log, StringComparison.Ordinal);
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    [SkippableFact]
    public async Task Reduce_gives_the_same_bytes_in_shards_and_on_Slurm()
    {
        const string Keys =
            "off_shell: true; flavour_sum: [d, u, s, c, b]; projector: DeltaAdj(clb1,cla2)*LMT(epMU1,epMU2)";
        workspace.Write("cards/card.yaml", Workspace.Card("qcd", "g > g", 1, Keys));
        workspace.AddStep("ReduceStep", "reduced");
        var whole = workspace.CleanOutput();
        workspace.Build(Stage.Steps, ("Shard", "1/2"), ("CachePath", "first"));
        workspace.Build(Stage.Steps, ("Shard", "2/2"), ("CachePath", "second"));
        workspace.Build(Stage.Steps, ("MergeShards", "true"), ("CachePath", "merged"));
        Assert.Equal(whole, workspace.Output());

        Array.ForEach(["slurmctld", "slurmd", "munged", "sbatch", "ip"], program => Programs.Require(program));
        Skip.IfNot((await Programs.Run(Programs.Require("unshare"), workspace.Root, "-n", "true")).IsSuccess, "It needs root.");
        Directory.Delete(workspace["out"], recursive: true);
        var build = workspace.Dotnet("""<ItemGroup><ReduceStep Include="reduced" /></ItemGroup>""", "-p:FeAmGenExecutor=slurm");
        var script = Path.Combine(Programs.Repository, "tests/FeAmGen.Tests/Steps/with-slurm.sh");
        var log = await build.WithTargetFile("unshare")
            .WithArguments($"-n sh \"{script}\" \"{build.TargetFilePath}\" {build.Arguments}").Succeed();
        Assert.Contains("Slurm", log, StringComparison.Ordinal);
        Assert.Equal(whole, workspace.Output());
    }

    public void Dispose() => workspace.Dispose();

    private static (int First, int Second) Ran(Outcome outcome) =>
        (outcome.ComputedBy("first"), outcome.ComputedBy("second"));

    private void AddChain()
    {
        Programs.Require("form");
        workspace.Write("steps/first.frm", "#call SumColours\n#call SumSpins\n#call Traces\n");
        workspace.Write("steps/second.frm", "#include factor.h\n");
        workspace.Write("steps/factor.h", "Multiply 2;\n");
        workspace.AddStep("FormStep", "steps/first.frm");
        workspace.AddStep("FormStep", "steps/second.frm", ("After", "first"), ("Sum", "true"));
    }
}
