using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Logging;
using FeAmGen.Pipeline;
using Microsoft.Build.Framework;

namespace FeAmGen.Tasks;

/// <summary>A task on one calculation.</summary>
public abstract class ProjectTask : Microsoft.Build.Utilities.Task, ICancelableTask, IIncrementalTask
{
    private volatile TaskSession? running;
    private volatile bool isCancelled;

    /// <summary>
    /// The project file. Its metadata are the properties that say where the build works, without <c>FeAmGen</c>.
    /// </summary>
    [Required]
    public ITaskItem Project { get; set; } = null!;

    /// <summary>Items whose metadata are the further properties that this task reads.</summary>
    public ITaskItem[] Options { get; set; } = [];

    /// <summary>Whether the build goes on to a summary. Until then it gives no figures, and has not succeeded.</summary>
    public bool SummaryFollows { get; set; }

    /// <summary>Set by <c>-question</c>: the task may then change nothing, and fails if it would have to.</summary>
    public bool FailIfNotIncremental { get; set; }

    /// <summary>The items that the task reads.</summary>
    private protected virtual IEnumerable<ITaskItem> ItemsRead => [];

    /// <inheritdoc />
    public override bool Execute()
    {
        var session = TaskSession.Of(BuildEngine4, Project.ItemSpec);
        running = session;
        session.Sink.Current = Log;
        session.Build.SummaryFollows = SummaryFollows;
        try
        {
            var errors = new DiagnosticBag();
            var succeeded = false;
            errors.Try(() => succeeded = !isCancelled && Run(session.Build, ReadSettings()));
            errors.Items.ToList().ForEach(session.Build.Log.Report);
            if (Log.HasLoggedErrors && !FailIfNotIncremental)
            {
                session.Build.Fail(Project.ItemSpec);
            }

            return succeeded && !Log.HasLoggedErrors;
        }
        finally
        {
            session.Sink.Current = null;
        }
    }

    /// <inheritdoc />
    public void Cancel()
    {
        isCancelled = true;
        running?.Cancel();
    }

    private protected abstract bool Run(BuildSession build, BuildSettings settings);

    /// <summary>Call it before anything is changed.</summary>
    private protected void RefuseIfQuestion(string what, string reason)
    {
        if (FailIfNotIncremental)
        {
            throw BuildErrors.OutOfDate(Project.ItemSpec, what, reason).ToException();
        }
    }

    private BuildSettings ReadSettings()
    {
        var properties = Options.Prepend(Project).SelectMany(TaskItems.MetadataOf)
            .Where(property => property.Value != "");
        return new BuildSettings(
            new Item("Project", Project.ItemSpec).WithEscaped(properties), TaskItems.Read(ItemsRead));
    }
}
