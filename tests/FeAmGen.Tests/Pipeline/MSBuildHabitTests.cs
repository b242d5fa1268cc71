using System.Text.RegularExpressions;
using CliWrap.Buffered;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Pipeline;

/// <summary>What a user of MSBuild expects of any target.</summary>
public sealed class MSBuildHabitTests : IDisposable
{
    private const string CardFile = "cards/card.yaml";

    private readonly Workspace workspace = new(Workspace.Card("qed", "e- e+ > mu- mu+", 1));

    [Fact]
    public async Task MSBuild_skips_the_stages_that_a_change_does_not_reach()
    {
        string[] stages = ["ConvertModels", "DigestSeeds", "GenerateDiagrams", "GenerateAmplitudes", "ConstructTopologies", "RunSteps"];
        Assert.Empty(await Skipped());
        File.SetLastWriteTimeUtc(workspace[CardFile], DateTime.UtcNow.AddHours(1));
        Assert.Equal(stages, await Skipped());
        workspace.Write(CardFile, workspace.Read(CardFile) + "family_seed: 7");
        File.SetLastWriteTimeUtc(workspace[CardFile], DateTime.UtcNow.AddDays(-1));
        Assert.Equal(["GenerateDiagrams", "GenerateAmplitudes", "RunSteps"], await Skipped());

        async Task<IEnumerable<string>> Skipped() =>
            Regex.Matches(await workspace.Dotnet("", "-v:n").Succeed(), "Skipping target \"(\\w+)\" because all output files are up-to-date")
                .Select(match => match.Groups[1].Value);
    }

    [Fact]
    public async Task A_question_is_answered_and_changes_nothing()
    {
        await Ask(isUpToDate: false);
        await workspace.Dotnet().Succeed();
        File.SetLastWriteTimeUtc(workspace[CardFile], DateTime.UtcNow.AddHours(1));
        await Ask(isUpToDate: true);
        await Ask(isUpToDate: false, "-t:Clean");
        File.Delete(Path.Combine(workspace.Folder("_topologies"), "topology1.json"));
        await Ask(isUpToDate: false);

        async Task Ask(bool isUpToDate, string target = "-t:Build")
        {
            var build = workspace.Dotnet("", "-question", target);
            var before = Times();
            var answer = await build.ExecuteBufferedAsync();
            Assert.Equal((isUpToDate, !isUpToDate), (answer.IsSuccess, answer.StandardOutput.Contains("FEAM6016", StringComparison.Ordinal)));
            Assert.Equal(before, Times());
        }

        Dictionary<string, DateTime> Times() => Directory.GetFileSystemEntries(workspace.Root, "*", SearchOption.AllDirectories)
            .ToDictionary(file => file, File.GetLastWriteTimeUtc);
    }

    [Fact]
    public async Task The_examples_own_target_runs_on_the_amplitudes_that_have_changed()
    {
        var project = File.ReadAllText(Path.Combine(Programs.Repository, "examples/own-target/physics.proj"));
        var target = Regex.Match(project, "<Target .*</Target>", RegexOptions.Singleline).Value + """
            <Target Name="Show" DependsOnTargets="GetFamilies" AfterTargets="Build">
              <Message Importance="high" Text="family %(FeAmGenFamily.Number) of %(Process) in %(Filename)%(Extension)" />
            </Target>
            """;
        var log = await workspace.Dotnet(target).Succeed();
        const string Process = "eminus_eplus_TO_muminus_muplus_1Loop";
        var count = workspace.Amplitudes().Amplitudes.Count;
        Assert.Equal(count, Directory.GetFiles(workspace[$"obj/archive/{Process}"]).Length);
        Assert.Contains($"family 2 of {Process} in topology2.json", log, StringComparison.Ordinal);

        workspace.Write(CardFile, workspace.Read(CardFile) + "DropWFcorrection: false");
        var archived = Regex.Matches(await workspace.Dotnet(target).Succeed(), @"Archiving amplitude (\d+)");
        var added = workspace.Amplitudes().Amplitudes.Skip(count).Select(amplitude => $"{amplitude.Number}").ToList();
        Assert.NotEmpty(added);
        Assert.Equal(added, archived.Select(match => match.Groups[1].Value));
    }

    [Theory]
    [InlineData("BeforeTargets=\"ConvertModels\"")]
    [InlineData("BeforeTargets=\"DigestSeeds\"")]
    public async Task A_card_that_an_earlier_target_writes_is_built_in_the_same_run(string hook)
    {
        File.Move(workspace[CardFile], workspace["template.txt"]);
        var target = $"""<Target Name="MakeCard" {hook}><Copy SourceFiles="template.txt" DestinationFiles="{CardFile}" /></Target>""";
        await workspace.Dotnet(target).Succeed();
        Assert.NotEmpty(workspace.Families());
    }

    [Fact]
    public async Task What_a_hook_lists_comes_beside_the_defaults_also_in_a_rebuild()
    {
        workspace.Write("made/qed.yaml", "extends: qed\n");
        workspace.Write("made/tree.txt", Workspace.Card("qed", "e- e+ > mu- mu+"));
        const string Hook = """
            <Target Name="Mine" BeforeTargets="ConvertModels">
              <ItemGroup><ModelPath Include="made" /><ProcessCard Include="made/tree.txt" /></ItemGroup>
            </Target>
            """;
        Assert.Contains(
            "Model qed: made/qed.yaml", await workspace.Dotnet(Hook, "-t:Rebuild").Succeed(), StringComparison.Ordinal);
        Assert.Equal(2, Directory.GetDirectories(workspace["out"]).Length);
        var tooLate = await workspace.DotnetBuild(
            Hook.Replace("ConvertModels", "GenerateAmplitudes", StringComparison.Ordinal));
        Assert.Contains("error FEAM6015", tooLate.StandardOutput, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""<Target Name="Mine" AfterTargets="GenerateDiagrams"><Error Text="mine" /></Target>""")]
    [InlineData("<PropertyGroup><FeAmGenLayout>bad</FeAmGenLayout></PropertyGroup>")]
    public async Task The_report_does_not_claim_success_after_any_failure(string content)
    {
        Assert.True((bool)workspace.Build().Report!["succeeded"]!);
        Assert.False((await workspace.DotnetBuild(content)).IsSuccess);
        Assert.Contains(
            "\"succeeded\": false", workspace.Read("obj/feamgen/build-report.json"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_target_between_two_stages_may_build_a_project_that_shares_the_cache()
    {
        using var other = new Workspace(workspace.Read(CardFile));
        _ = other.Dotnet();
        workspace.Properties["CachePath"] = workspace["shared"];
        var target = $"""<Target Name="Born" AfterTargets="GenerateAmplitudes"><MSBuild Projects="{other["physics.proj"]}" /></Target>""";
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var log = (await workspace.Dotnet(target).ExecuteBufferedAsync(patience.Token)).StandardOutput;
        Assert.Contains("amplitudes 0 computed", log, StringComparison.Ordinal);
        Assert.Equal(workspace.Output(), other.Output());
    }

    [Theory]
    [InlineData("", "-p:FeAmGenFormat=kira", "error FEAM6010.*FeAmGenFormats")]
    [InlineData("<FeAmGenLockMode>true</FeAmGenLockMode>", "-v:m", @"physics.proj\(3,\d+\): error FEAM6010.*FeAmGenLockedMode")]
    [InlineData("<FeAmGenHomePage>x</FeAmGenHomePage>", "-v:m", "warning FEAM6010")]
    [InlineData("<Mine>$(FeAmGenRoot)</Mine>", "-p:FeAmGenRoot=x", @" 0 Warning\(s\)\s+0 Error")]
    public async Task A_property_that_nothing_reads_is_named(string property, string argument, string expected)
    {
        var result = await workspace.DotnetBuild(
            $"<PropertyGroup>{property}</PropertyGroup>", "-t:ConvertModels", argument);
        Assert.Matches(expected, result.StandardOutput);
        Assert.Equal(!expected.Contains("error", StringComparison.Ordinal), result.IsSuccess);
    }

    public void Dispose() => workspace.Dispose();
}
