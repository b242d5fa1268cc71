using FeAmGen.Pipeline;
using Microsoft.Build.Framework;

namespace FeAmGen.Tasks;

/// <summary>Says what the build has done.</summary>
public sealed class SummarizeBuild : ProjectTask
{
    private protected override bool Run(BuildSession build, BuildSettings settings) =>
        build.Summarize(settings, Stage.Steps, FailIfNotIncremental);
}

/// <summary>Counts each process's diagrams without storing them.</summary>
public sealed class CountDiagrams : ProjectTask
{
    /// <summary>The cards.</summary>
    public ITaskItem[] Cards { get; set; } = [];

    /// <summary>Folders that hold models.</summary>
    public ITaskItem[] ModelPaths { get; set; } = [];

    private protected override IEnumerable<ITaskItem> ItemsRead => [.. Cards, .. ModelPaths];

    private protected override bool Run(BuildSession build, BuildSettings settings)
    {
        RefuseIfQuestion("CountDiagrams", "it always runs");
        return build.Build(Stage.Count, settings).Succeeded;
    }
}

/// <summary>Gives an item for each JSON file of a stage.</summary>
public sealed class ListOutputs : ProjectTask
{
    /// <summary><c>Amplitudes</c> or <c>Families</c>.</summary>
    [Required]
    public string Name { get; set; } = "";

    /// <summary>The stage's results.</summary>
    public ITaskItem[] Processes { get; set; } = [];

    /// <summary>The files, with the metadata <c>Number</c> and <c>Process</c>.</summary>
    [Output]
    public ITaskItem[] Files { get; private set; } = [];

    private protected override IEnumerable<ITaskItem> ItemsRead => Processes;

    private protected override bool Run(BuildSession build, BuildSettings settings)
    {
        Files = [.. OutputItems.Of(Stage.Named(Name), settings).Select(TaskItems.Write)];
        return true;
    }
}

/// <summary>Deletes the files that FeAmGen wrote into the output folder.</summary>
public sealed class CleanOutputs : ProjectTask
{
    private protected override bool Run(BuildSession build, BuildSettings settings)
    {
        RefuseIfQuestion("Clean", "it always runs");
        return build.Clean(settings);
    }
}

/// <summary>Deletes the cache.</summary>
public sealed class EmptyCache : ProjectTask
{
    private protected override bool Run(BuildSession build, BuildSettings settings)
    {
        RefuseIfQuestion("EmptyCache", "it always runs");
        return build.EmptyCache(settings);
    }
}
