using System.Text.RegularExpressions;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Pipeline;

/// <summary>No edit is lost, whatever the build knows of its earlier work.</summary>
public sealed class OutputFolderTests : IDisposable
{
    private const string List = "out/.feamgen-files";

    private readonly Workspace workspace = new(Workspace.Card("qcd", "g > g", 1, "name: higgs"));
    private readonly string amplitude;

    public OutputFolderTests()
    {
        workspace.Build();
        amplitude = Path.Combine(workspace.Folder("_amplitudes"), "amp1.json");
    }

    private IEnumerable<string> Copies => Directory.Exists(workspace["obj/feamgen/edited"])
        ? Directory.GetFiles(workspace["obj/feamgen/edited"], "*", SearchOption.AllDirectories).Select(File.ReadAllText)
        : [];

    [Theory]
    [InlineData("obj", true)]
    [InlineData("obj", false)]
    [InlineData(List, true)]
    [InlineData(List, false)]
    public void An_edited_output_is_saved_when_either_record_of_it_is_lost(string lost, bool isStillWanted)
    {
        File.WriteAllText(amplitude, "my notes");
        Directory.Move(workspace[lost], workspace["lost"]);
        workspace.Edit("cards/card.yaml", "higgs", isStillWanted ? "higgs" : "other");
        Assert.Equal([6004], workspace.Build().Numbers);
        Assert.Equal(["my notes"], Copies);
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    [Fact]
    public void After_a_kill_the_old_and_the_new_content_count_as_the_tools_and_no_other()
    {
        // A killed stage has added to the list, and has not saved its manifest.
        var before = workspace.Read(List);
        Directory.Move(workspace["obj/feamgen/stages"], workspace["stages"]);
        workspace.Edit("cards/card.yaml", "higgs", "higgs\ncouplingfactor: G");
        workspace.Build(Stage.Amplitudes);
        workspace.Write(List, before + workspace.Read(List));
        Directory.Delete(workspace["obj/feamgen/stages"], recursive: true);
        Directory.Move(workspace["stages"], workspace["obj/feamgen/stages"]);

        File.WriteAllText(amplitude, "my notes");
        workspace.Edit("cards/card.yaml", "couplingfactor: G", "");
        Assert.Equal([6004], workspace.Build().Numbers);
        Assert.Equal(["my notes"], Copies);
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    [SkippableFact]
    public void An_edit_that_keeps_size_and_time_is_seen()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux tells when a file last changed in any way.");
        var time = File.GetLastWriteTimeUtc(amplitude);
        Thread.Sleep(20);
        File.WriteAllText(amplitude, File.ReadAllText(amplitude).Replace('1', '2'));
        File.SetLastWriteTimeUtc(amplitude, time);
        Assert.Equal([6004], workspace.Build().Numbers);
    }

    [Fact]
    public void With_a_list_of_version_1_what_differs_is_saved_without_a_warning()
    {
        workspace.Write(List, Regex.Replace(workspace.Read(List), "\t.*", ""));
        Directory.Delete(workspace["obj"], recursive: true);
        File.WriteAllText(amplitude, "edited or outdated");
        Assert.Empty(workspace.Build().Diagnostics);
        Assert.Equal(["edited or outdated"], Copies);
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    [SkippableFact]
    public void A_name_that_changes_only_its_case_keeps_its_files_where_case_is_ignored()
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need privileges.");
        if (!Directory.Exists(workspace["out/Higgs"]))
        {
            Directory.CreateSymbolicLink(workspace["out/Higgs"], "higgs");
        }

        workspace.Edit("cards/card.yaml", "higgs", "Higgs\ncouplingfactor: G");
        Assert.Empty(workspace.Build().Diagnostics);
        Assert.All(workspace.CleanOutput(), file => Assert.Equal(file.Value, workspace.Read($"out/{file.Key}")));
    }

    [SkippableFact]
    public void Where_case_counts_a_renamed_folder_goes_and_two_that_differ_only_in_case_draw_a_warning()
    {
        Skip.If(Directory.Exists(workspace["out/Higgs"]), "This file system ignores case.");
        workspace.Write(
            "cards/twin.yaml", workspace.Read("cards/card.yaml").Replace("higgs", "Higgs", StringComparison.Ordinal));
        Assert.Equal([6018], workspace.Build().Numbers);
        File.Delete(workspace["cards/card.yaml"]);
        workspace.Build();
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    public void Dispose() => workspace.Dispose();
}
