using System.Diagnostics;
using System.Globalization;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Jobs;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Steps;

public sealed class StepSafetyTests : IDisposable
{
    private readonly Workspace workspace = new(Workspace.Card("phi34", "phi phi > phi phi"));

    [SkippableFact]
    public void A_damaged_shard_is_refused_by_name_until_it_is_built_again()
    {
        Programs.Require("form");
        workspace.Write("steps/twice.frm", "Multiply 2;\n");
        workspace.AddStep("FormStep", "steps/twice.frm", ("Sum", "true"));
        workspace.Build(Stage.Steps, ("Shard", "1/1"), ("CachePath", "shard"));
        var file = Directory.GetFiles(workspace["shards"])[0];
        File.WriteAllText(file, "");

        var refusal = Assert.Single(workspace.Try(Stage.Steps, ("MergeShards", "true")).Diagnostics);
        Assert.Equal((8013, file), (refusal.Number, refusal.Location!.Value.File));

        workspace.Build(Stage.Steps, ("Shard", "1/1"), ("CachePath", "shard"));
        workspace.Build(Stage.Steps, ("MergeShards", "true"));
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    [SkippableFact]
    public async Task A_bare_name_is_the_program_on_the_path_and_only_a_relative_one_is_the_projects_file()
    {
        Programs.Require("wc");
        var own = workspace.Write("wc", "#!/bin/sh\necho own\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(own, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        await workspace.Dotnet("""
            <ItemGroup>
              <CommandStep Include="bare" Command="wc;-l" />
              <CommandStep Include="relative" Command="./wc" />
            </ItemGroup>
            """).Succeed();
        string First(string step) => File.ReadAllText(Path.Combine(workspace.Folder(step), "amp1.txt")).Trim();
        Assert.Equal(("1", "own"), (First("_bare"), First("_relative")));
    }

    [SkippableFact]
    public async Task A_build_that_is_killed_leaves_no_FORM_running()
    {
        Programs.Require("form");
        Skip.IfNot(OperatingSystem.IsLinux(), "It reads /proc.");
        workspace.Write("endless.frm", $"""
            #system echo $PPID > draft && mv draft "{workspace["form"]}"
            #do i = 1,2
            #redefine i "0"
            #enddo
            """);
        var project = """<ItemGroup><FormStep Include="endless.frm" Timeout="120" /></ItemGroup>""";
        var build = workspace.DotnetBuild(project, "-p:FeAmGenMaxParallelism=1");
        await JobBench.Until(() => File.Exists(workspace["form"]) || build.IsCompleted);

        Assert.False(build.IsCompleted, build.IsCompleted ? (await build).StandardOutput : "");
        var form = workspace.Read("form");
        var guard = JobBench.StatusOf(form)[1];
        using var runner = Process.GetProcessById(int.Parse(JobBench.StatusOf(guard)[1], CultureInfo.InvariantCulture));
        Assert.Equal("dotnet", runner.ProcessName);
        runner.Kill();
        await JobBench.Until(() => JobBench.HasEnded(form));
        Assert.False((await build).IsSuccess);
    }

    public void Dispose() => workspace.Dispose();
}
