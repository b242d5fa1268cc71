using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Pipeline;

/// <summary>Which stages a change reaches, and for which processes.</summary>
public sealed class BuildGraphTests : IDisposable
{
    private const string Pair = "cards/card.yaml";
    private const string Model = "extends: qcd\nparameters: {MT: 172}\n";

    private readonly Workspace workspace = new(Workspace.Card("own", "u u~ > t t~", 1, "name: pair"), Model);

    public BuildGraphTests()
    {
        workspace.Write("cards/self.yaml", Workspace.Card("qcd", "g > g", 1, "name: self"));
        workspace.Build();
    }

    [Theory]
    [InlineData("# A comment.", "")]
    [InlineData("family_seed: 3", "Families")]
    [InlineData("couplingfactor: G", "Amplitudes Families")]
    [InlineData("exclude_particles: [c]", "Diagrams Amplitudes Families")]
    public void A_line_in_a_card_reaches_the_stages_that_read_it_and_no_other_process(string line, string stages)
    {
        workspace.Write(Pair, workspace.Read(Pair) + line);
        var outcome = workspace.Build();
        Assert.Equal(stages, Reached(outcome, "pair/"));
        Assert.Equal("", Reached(outcome, "self/"));
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
        Assert.Equal(["FeAmGen: nothing to do."], workspace.Build().Lines);
    }

    [Fact]
    public void A_stage_whose_result_is_unchanged_stops_the_change()
    {
        workspace.Write("models/own.yaml", $"{Model}particles:\n  X: {{spin: 0}}\n");
        Assert.Equal("Amplitudes", Reached(workspace.Build(), "pair/"));
        File.Delete(Path.Combine(workspace.Folder("_amplitudes", "self"), "amp1.json"));
        var outcome = workspace.Build();
        Assert.Equal(("Amplitudes", ""), (Reached(outcome, "self/"), Reached(outcome, "pair/")));
        Assert.Empty(outcome.Ran(Stage.Seeds));
    }

    [Fact]
    public void An_edit_of_the_lock_file_reaches_the_process_whose_section_it_is_in()
    {
        var line = workspace.Read("feamgen.lock").Split('\n')
            .Last(entry => entry.StartsWith("diagram 1 ", StringComparison.Ordinal));
        workspace.Edit("feamgen.lock", line, line.Replace(" 1 ", " 99 ", StringComparison.Ordinal));
        var outcome = workspace.Build();
        Assert.Equal(("Amplitudes Families", ""), (Reached(outcome, "self/"), Reached(outcome, "pair/")));
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    [Fact]
    public void New_times_on_every_file_leave_the_build_idle()
    {
        foreach (var file in Directory.GetFiles(workspace.Root, "*", SearchOption.AllDirectories))
        {
            File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddHours(file.Length % 5 - 2));
        }

        Assert.Equal(["FeAmGen: nothing to do."], workspace.Build().Lines);
    }

    [Fact]
    public void A_warning_is_repeated_by_an_idle_build_and_follows_its_line()
    {
        workspace.Write(Pair, Workspace.Card("qcd", "u u~ > t t~", 0, "coupling_orders: {QCD: 1}"));
        var warning = Assert.Single(workspace.Build().Diagnostics);
        Assert.Equal([warning], workspace.Build().Diagnostics);
        workspace.Write(Pair, "# A comment.\n" + workspace.Read(Pair));
        var moved = workspace.Build();
        Assert.Equal(warning.Location!.Value.Line + 1, Assert.Single(moved.Diagnostics).Location!.Value.Line);
        Assert.Empty(moved.Ran(Stage.Diagrams));
    }

    [Fact]
    public void A_card_that_changes_between_two_stages_is_refused_and_not_built_under_its_old_key()
    {
        var earlier = new StageResult([]);
        workspace.Run((session, settings) => (earlier = session.Build(Stage.Diagrams, settings)).Succeeded);
        workspace.Edit(Pair, "name: pair", "name: pair\ncouplingfactor: G");
        Directory.Delete(workspace.Folder("_amplitudes", "pair"), recursive: true);
        var outcome = workspace.Run((session, settings) =>
            session.Run(Stage.Amplitudes, settings.For(Stage.Amplitudes, earlier.Items)).Succeeded);
        Assert.Equal([6015], outcome.Numbers);
    }

    [Fact]
    public void Finding_no_cards_deletes_nothing()
    {
        workspace.Properties["Formats"] = "json;gallery";
        workspace.Build();
        var before = workspace.Output();
        Directory.Move(workspace["cards"], workspace["elsewhere"]);
        Directory.CreateDirectory(workspace["cards"]);
        Assert.Single(workspace.Build().Diagnostics);
        Assert.Equal(before, workspace.Output());
    }

    [Theory]
    [InlineData(";kira")]
    [InlineData("kira;default")]
    public void Formats_can_be_added_to_the_defaults(string formats)
    {
        workspace.Build(properties: ("Formats", "json;out;tikz;gallery;kira"));
        var all = workspace.Output();
        workspace.Build(properties: ("Formats", formats));
        Assert.Equal(all, workspace.Output());
    }

    [Fact]
    public void The_log_and_the_report_say_where_each_model_came_from()
    {
        workspace.Write(Pair, workspace.Read(Pair) + "# A comment.");
        var outcome = workspace.Build();
        Assert.Contains("Model own: models/own.yaml, which extends bundled:qcd", outcome.Lines);
        var files = workspace.Build().Report!["models"]!.AsArray()
            .Select(model => string.Join(' ', model!["files"]!.AsArray()));
        Assert.Equal(["models/own.yaml bundled:qcd", "bundled:qcd"], files);
    }

    [Fact]
    public void Metadata_that_no_step_reads_is_named()
    {
        workspace.AddStep("ReduceStep", "reduced", ("Timout", "5"));
        workspace.Edit(Pair, "name: pair", "name: pair\nprojector: 1");
        var warning = workspace.Try(properties: ("DryRun", "true")).Diagnostics.Single(found => found.Number == 6017);
        Assert.Contains("'Timeout'", warning.Message, StringComparison.Ordinal);
    }

    public void Dispose() => workspace.Dispose();

    private static string Reached(Outcome outcome, string folder) =>
        string.Join(' ', Stage.All.Where(stage => outcome.Ran(stage).Any(part => part.StartsWith(folder, StringComparison.Ordinal))));
}
