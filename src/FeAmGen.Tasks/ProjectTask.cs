using FeAmGen.Diagnostics;
using FeAmGen.Pipeline;
using Microsoft.Build.Framework;

namespace FeAmGen.Tasks;

/// <summary>A task on one calculation. The tasks of one build share a session, which holds the locks and the stages' results.</summary>
public abstract class ProjectTask : Microsoft.Build.Utilities.Task, ICancelableTask
{
    private volatile SharedBuild? running;
    private volatile bool isCancelled;

    /// <summary>The project file.</summary>
    [Required]
    public string Project { get; set; } = "";

    /// <summary>Cards that are expanded into subprocesses.</summary>
    public ITaskItem[] SeedCards { get; set; } = [];

    /// <summary>Cards for one process each.</summary>
    public ITaskItem[] ProcessCards { get; set; } = [];

    /// <summary>Cards that are seeds if they have the key <c>partons</c>.</summary>
    public ITaskItem[] FoundCards { get; set; } = [];

    /// <summary>Folders that hold models.</summary>
    public ITaskItem[] ModelPaths { get; set; } = [];

    /// <summary>The steps, each with its item type in the metadata <c>Kind</c>.</summary>
    public ITaskItem[] Steps { get; set; } = [];

    /// <summary>The properties, each named without <c>FeAmGen</c> and with its value in the metadata <c>Value</c>.</summary>
    public ITaskItem[] Settings { get; set; } = [];

    /// <summary>The stage with which this build ends.</summary>
    public string LastStage { get; set; } = nameof(Stage.Models);

    /// <inheritdoc />
    public override bool Execute()
    {
        SharedBuild shared;
        try
        {
            running = shared = Join();
        }
        catch (DiagnosticException failure)
        {
            failure.Diagnostics.ToList().ForEach(BuildLog.To(new MSBuildSink { Current = Log }.Emit).Report);
            return false;
        }

        shared.Sink.Current = Log;
        try
        {
            return !isCancelled && Run(shared) && !Log.HasLoggedErrors;
        }
        finally
        {
            shared.Sink.Current = null;
        }
    }

    /// <inheritdoc />
    public void Cancel()
    {
        isCancelled = true;
        running?.Cancellation.Cancel();
    }

    private protected abstract bool Run(SharedBuild build);

    private static ImmutableArray<string> PathsOf(ITaskItem[] items) =>
        [.. items.Select(item => Path.TrimEndingDirectorySeparator(item.GetMetadata("FullPath")))];

    /// <summary>Lists are split before they are unescaped, so that <c>%3B</c> is a semicolon within an entry.</summary>
    private static StepItem StepOf(ITaskItem item) => new(item.GetMetadata("Kind"), item.ItemSpec, StepItem.MetadataNames.ToDictionary(
        name => name,
        name => Array.ConvertAll(
            ((ITaskItem2)item).GetMetadataValueEscaped(name).Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            Uri.UnescapeDataString)));

    private SharedBuild Join()
    {
        var request = new BuildRequest(
            Project,
            Enum.Parse<Stage>(LastStage),
            [.. Settings.Select(item => KeyValuePair.Create(BuildSettings.Prefix + item.ItemSpec, item.GetMetadata("Value")))],
            PathsOf(SeedCards),
            PathsOf(ProcessCards),
            PathsOf(FoundCards),
            PathsOf(ModelPaths),
            [.. Steps.Select(StepOf)]);
        var (key, settings) = ($"FeAmGen {Project}", request.ToSettings());
        if (BuildEngine4.GetRegisteredTaskObject(key, RegisteredTaskObjectLifetime.Build) is SharedBuild earlier && earlier.Serves(settings.Key, request.Last))
        {
            return earlier;
        }

        (BuildEngine4.UnregisterTaskObject(key, RegisteredTaskObjectLifetime.Build) as SharedBuild)?.Dispose();
        var shared = new SharedBuild(request, settings, Terminal());
        BuildEngine4.RegisterTaskObject(key, shared, RegisteredTaskObjectLifetime.Build, allowEarlyCollection: false);
        return shared;
    }

    private TerminalStatus? Terminal()
    {
        var key = $"FeAmGen terminal {Project}";
        if (TerminalStatus.IsNeeded)
        {
            BuildEngine4.RegisterTaskObject(key, new TerminalStatus(), RegisteredTaskObjectLifetime.Build, allowEarlyCollection: false);
        }

        // Registering again under a key leaves the first object in place.
        return BuildEngine4.GetRegisteredTaskObject(key, RegisteredTaskObjectLifetime.Build) as TerminalStatus;
    }
}
