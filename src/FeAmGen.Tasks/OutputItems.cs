using System.Text.RegularExpressions;
using FeAmGen.IO;
using FeAmGen.Pipeline;

namespace FeAmGen.Tasks;

/// <summary>An item for each JSON file of amplitudes or families, with its <c>Number</c> and <c>Process</c>.</summary>
internal static partial class OutputItems
{
    [GeneratedRegex(@"^(?<folder>.+)/(?:amp|chunk|topology)(?<number>[0-9]{1,9})\.jsonl?$")]
    private static partial Regex JsonFile { get; }

    /// <summary>Of the stage of the amplitudes or of the families. Shared families name all their processes.</summary>
    public static IEnumerable<Item> Of(Stage stage, BuildSettings settings)
    {
        settings.RequireFormat("json", target: $"Get{stage.Name}");
        var processes = settings.Items.Of(Items.Process).ToLookup(
            item => stage == Stage.Families ? item[ProcessItem.FamilyFolder] : $"{item.Include}_amplitudes",
            item => item[ProcessItem.Name]);
        using var list = new FileList(settings.OutputPath);
        return
            from file in list.Read().Where(file => file.Stage == stage.Name).DistinctBy(file => file.Path)
            let match = JsonFile.Match(file.Path)
            let folder = match.Groups["folder"].Value
            where match.Success && processes.Contains(folder)
            let item = new Item(Items.Output, Path.GetFullPath(file.Path, settings.OutputPath)).With("Number", match.Groups["number"])
            group item.WithList("Process", processes[folder]) by folder into inFolder
            from item in inFolder.OrderBy(item => item.Number("Number"))
            select item;
    }
}
