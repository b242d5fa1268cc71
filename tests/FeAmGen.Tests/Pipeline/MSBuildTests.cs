using System.Xml.Linq;
using CliWrap.Buffered;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Pipeline;

public class MSBuildTests
{
    [Fact]
    public async Task The_main_example_builds_and_is_then_idle()
    {
        using var workspace = Workspace.OfExample("bg-wt");
        workspace.Properties.Clear();
        const string Items = """<ItemGroup><SeedCard Include="cards/*.yaml" /></ItemGroup>""";
        Assert.Contains("296 graphs; amplitudes 278 computed, 0 reused, 18 dropped; 7 families",
            await workspace.Dotnet(Items).Succeed(), StringComparison.Ordinal);
        const string Folder = "b_g_TO_Wminus_t_2Loop/b_g_TO_Wminus_t";
        Assert.Subset(workspace.Output().Keys.ToHashSet(), new HashSet<string>
        {
            $"{Folder}.yaml", $"{Folder}_2Loop_amplitudes/amp278.out", $"{Folder}_2Loop_visuals/visual_diagram278.tex",
            $"{Folder}_2Loop_Pak_topologies/topology7.json",
        });
        Assert.Contains("nothing to do", await workspace.Dotnet(Items).Succeed(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Each_target_runs_those_above_it_and_hands_on_its_results()
    {
        using var workspace = new Workspace(Workspace.Card("qcd", "parton parton > t t~", 1, "partons: [g]"));
        const string Hook = """
            <Target Name="Mine" AfterTargets="GenerateAmplitudes"><Message Importance="high" Text="got @(FeAmGenAmplitudeFolder)" /></Target>
            """;
        Assert.Contains(
            "46 graphs", await workspace.Dotnet(Hook, "-t:CountDiagrams").Succeed(), StringComparison.Ordinal);
        await workspace.Dotnet(Hook, "-t:GenerateDiagrams").Succeed();
        Assert.Equal([".feamgen-files", "parton_parton_TO_t_tbar_1Loop/g_g_TO_t_tbar.yaml"], workspace.Output().Keys);
        var log = await workspace.Dotnet(Hook, "-t:DigestSeeds;Build").Succeed();
        Assert.Contains($"got {workspace.Folder("_amplitudes")}", log, StringComparison.Ordinal);
        var built = workspace.Output();
        await workspace.Dotnet(Hook, "-t:Rebuild").Succeed();
        Assert.Equal(built, workspace.Output());
        await workspace.Dotnet(Hook, "-t:Clean").Succeed();
        Assert.False(Directory.Exists(workspace["out"]));
    }

    [Theory]
    [InlineData("incoming: [g, gluon]", "card.yaml(2,15): error FEAM1003")]
    [InlineData("incomming: [g, g]", "card.yaml(2,1): error FEAM0106")]
    public async Task A_mistake_is_one_numbered_error_in_every_build(string line, string expected)
    {
        using var workspace = new Workspace($"model_name: qcd\n{line}\noutgoing: [t, tbar]\n");
        foreach (var result in new[] { await workspace.DotnetBuild(), await workspace.DotnetBuild() })
        {
            Assert.False(result.IsSuccess);
            Assert.Contains(expected, result.StandardOutput, StringComparison.Ordinal);
            Assert.Contains("1 Error(s)", result.StandardOutput, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_missing_Python_is_an_error_at_the_card_that_says_what_to_install()
    {
        using var workspace = Workspace.OfExample("effective-theory");
        var build = workspace.Dotnet();
        var result = await build.WithEnvironmentVariables(new Dictionary<string, string?>(build.EnvironmentVariables) { ["PATH"] = workspace.Root })
            .ExecuteBufferedAsync();
        Assert.False(result.IsSuccess);
        Assert.Matches(@"gg_s_1loop.yaml\(2,13\): error FEAM2002: .*apt install", result.StandardOutput);
        Assert.Contains("1 Error(s)", result.StandardOutput, StringComparison.Ordinal);
    }

    [Fact]
    public void A_bad_property_names_the_valid_values()
    {
        using var workspace = new Workspace();
        var failure = Assert.Throws<Diagnostics.DiagnosticException>(
            () => workspace.Try(Stage.Steps, ("Formats", "json;latex"), ("MaxParallelism", "many")));
        Assert.Equal([6001, 6001], failure.Diagnostics.Select(error => error.Number));
        Assert.Contains("tikz", failure.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_targets_give_each_stage_the_properties_that_it_declares()
    {
        var targets = File.ReadAllText(Path.Combine(Programs.Repository, "targets/FeAmGen.targets"));
        var elements = XDocument.Parse(targets).Descendants("Target").First().Descendants().ToList();
        IEnumerable<string> PassedBy(string item) => elements.Where(element => element.Name == item).Attributes()
            .Where(attribute => attribute.Value == $"$(FeAmGen{attribute.Name})")
            .Select(attribute => $"{attribute.Name}").Order();
        Assert.Equal(BuildSettings.CommonNames.Order(), PassedBy("_FeAmGenProject"));
        Assert.All(Stage.All.Except([Stage.Count]), stage => Assert.Equal(stage.Options.Order(), PassedBy($"_{stage}Options")));
    }
}
