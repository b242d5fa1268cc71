using FeAmGen.IO;
using FeAmGen.Pipeline;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace FeAmGen.Tasks;

/// <summary>Converts between MSBuild's items and the pipeline's. The metadata <c>Kind</c> holds an item's kind.</summary>
internal static class TaskItems
{
    private const string Kind = nameof(Kind);

    public static IEnumerable<KeyValuePair<string, string>> MetadataOf(ITaskItem item) =>
        from string name in item.CloneCustomMetadata().Keys
        where name != Kind
        select KeyValuePair.Create(name, ((ITaskItem2)item).GetMetadataValueEscaped(name));

    /// <summary>
    /// A process comes twice if its stage has run although it was found up to date, and then counts once.
    /// </summary>
    public static IEnumerable<Item> Read(IEnumerable<ITaskItem> items)
    {
        var all = items.Select(Read).ToLookup(item => item.Kind == Items.Process);
        return all[true].Merged().Concat(all[false]);
    }

    /// <summary>What a stage hands to the next one.</summary>
    public static ITaskItem[] ResultsOf(StageResult result) =>
        [.. result.Items.Where(item => item.Kind != Items.Output).Select(item => Write(item.With(Kind, item.Kind)))];

    public static ITaskItem[] OfPaths(IEnumerable<string> paths) =>
        [.. paths.Select(path => new TaskItem(Item.Escape(path)))];

    public static ITaskItem Write(Item item)
    {
        var written = new TaskItem(Item.Escape(item.Include));
        foreach (var (name, value) in item.Escaped)
        {
            written.SetMetadata(name, value);
        }

        return written;
    }

    private static Item Read(ITaskItem item)
    {
        var kind = item.GetMetadata(Kind);
        return Stage.Models.ItemKinds.Contains(kind)
            ? new Item(kind, Path.TrimEndingDirectorySeparator(item.GetMetadata("FullPath")))
            : new Item(kind, item.ItemSpec).WithEscaped(MetadataOf(item));
    }
}
