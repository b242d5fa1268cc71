using FeAmGen.Pipeline;
using Microsoft.Build.Framework;

namespace FeAmGen.Tasks;

/// <summary>
/// Decides by content whether a stage is up to date, and gives its target the <c>Inputs</c> and <c>Outputs</c> from which
/// MSBuild, which compares times, comes to the same answer.
/// </summary>
public sealed class CheckStage : ProjectTask
{
    /// <summary>The stage's name.</summary>
    [Required]
    public string Name { get; set; } = "";

    /// <summary>The items that the stage's task takes.</summary>
    public ITaskItem[] Items { get; set; } = [];

    /// <summary>The files that the stage reads, but for those that would still look newer than its manifest.</summary>
    [Output]
    public ITaskItem[] Inputs { get; private set; } = [];

    /// <summary>The stage's manifest, and if the stage must run, a file that is never written.</summary>
    [Output]
    public ITaskItem[] Outputs { get; private set; } = [];

    /// <summary>If the stage is up to date, the <see cref="StageTask.Results"/> that it had.</summary>
    [Output]
    public ITaskItem[] Results { get; private set; } = [];

    /// <summary>If the stage is up to date, the <see cref="StageTask.Files"/> that it had.</summary>
    [Output]
    public ITaskItem[] Files { get; private set; } = [];

    private protected override IEnumerable<ITaskItem> ItemsRead => Items;

    private protected override bool Run(BuildSession build, BuildSettings settings)
    {
        var stage = Stage.Named(Name);
        if (build.Check(stage, settings, FailIfNotIncremental) is not { } verdict)
        {
            return false;
        }

        var manifest = Manifest.PathOf(settings, stage);
        if (verdict.Reason is not null)
        {
            RefuseIfQuestion($"The stage {Name}", verdict.Reason);
            Log.LogMessage(MessageImportance.Normal, "{0} must run: {1}.", Name, verdict.Reason);
        }

        string[] earlier = stage.After is null ? [settings.Project] : [Manifest.PathOf(settings, stage.After)];
        var read = earlier.Concat(verdict.FilesRead).Where(File.Exists).ToList();
        bool IsNewer(string file) => File.GetLastWriteTimeUtc(file) > File.GetLastWriteTimeUtc(manifest);
        if (verdict.Reason is null && !FailIfNotIncremental && !settings.DryRun && read.Exists(IsNewer))
        {
            // They then stay among the inputs, in case a target changes one between this check and its stage.
            Failures.Of(settings.Project, () => File.SetLastWriteTimeUtc(manifest, DateTime.UtcNow));
        }

        var inputs = read.Where(file => !IsNewer(file));

        // A target without inputs would always be skipped.
        Inputs = TaskItems.OfPaths(inputs.DefaultIfEmpty(manifest));
        Outputs = TaskItems.OfPaths(
            verdict.Reason is null ? [manifest] : [manifest, Path.ChangeExtension(manifest, "outdated")]);
        Results = TaskItems.ResultsOf(verdict.Result);
        Files = TaskItems.OfPaths(verdict.Result.Outputs);
        return true;
    }
}
