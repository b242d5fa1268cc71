using FeAmGen.Caching;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Logging;
using FeAmGen.Threading;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace FeAmGen.Pipeline;

/// <summary>Whether a stage can be skipped.</summary>
/// <param name="Reason">Why it must run; null if it is up to date.</param>
/// <param name="Result">What it hands on, if it is up to date.</param>
/// <param name="FilesRead">The files that it read when it last ran.</param>
internal sealed record Verdict(string? Reason, StageResult Result, ImmutableArray<string> FilesRead);

/// <summary>
/// One build of a project: it has stages checked here and run by a worker, and adds up what they did. No stage sees it.
/// Errors are logged, not thrown.
/// </summary>
internal sealed class BuildSession : IDisposable
{
    private readonly HashSet<Diagnostic> reported = [];
    private readonly IWorker worker;
    private readonly Logger log;
    private readonly CancellationToken cancellation;
    private string project = "";

    public BuildSession(IWorker worker, Action<LogEventLevel, object> sink, CancellationToken cancellation)
    {
        this.worker = worker;
        this.cancellation = cancellation;

        // Several stages may meet the same fault of an input.
        log = BuildLog.To(least: LogEventLevel.Debug, sink: (level, message) =>
        {
            if (message is not Diagnostic diagnostic)
            {
                sink(level, message);
            }
            else if (reported.Add(diagnostic))
            {
                sink(level, diagnostic.Location is { File: not "" } ? diagnostic : diagnostic with { Location = new(project) });
            }
        });
    }

    public BuildReport Report { get; private set; } = new();

    public ILogger Log => log;

    /// <summary>
    /// Whether <see cref="Summarize"/> is yet to come. A report that is saved before that does not claim success.
    /// </summary>
    public bool SummaryFollows { get; set; }

    /// <summary>Null after an error. With <paramref name="isQuestion"/> it changes no file.</summary>
    public Verdict? Check(Stage stage, BuildSettings settings, bool isQuestion = false)
    {
        if (stage.After is null)
        {
            Report = new BuildReport();
            reported.Clear();
        }

        Verdict? verdict = null;
        var mayWrite = !isQuestion && !settings.DryRun;
        var succeeded = Attempt(settings, $"Checking the stage {stage}", isLocked: !isQuestion, () =>
        {
            using var stores = new Stores(settings, new Memory(), log, cancellation);
            var runner = new StageRunner(stage, settings, stores, log);
            var reason = runner.Check();
            verdict = new Verdict(reason, reason is null ? runner.Result : new([]), [.. runner.FilesRead]);
            Report = Report.With(verdict.Result);
            if (reason is null && mayWrite)
            {
                runner.SaveStamps();
            }

            if (mayWrite && (stage.After is null || !SummaryFollows))
            {
                Report.Save(settings, isFinished: reason is null && !SummaryFollows);
            }
        });
        if (!succeeded && !isQuestion)
        {
            Record(settings, new StageResult([], Succeeded: false));
        }

        return succeeded ? verdict : null;
    }

    public StageResult Run(Stage stage, BuildSettings settings)
    {
        project = settings.Project;
        var result = worker.Run(stage, settings, log, cancellation);
        return result with { Succeeded = Record(settings, result) };
    }

    /// <summary>Does what the targets do: checks each stage up to the last, and runs it if need be.</summary>
    public StageResult Build(Stage last, BuildSettings all)
    {
        SummaryFollows = true;
        var result = BringUpToDate(last, all);
        return result with { Succeeded = result.Succeeded && Summarize(all, last) };
    }

    public bool Summarize(BuildSettings settings, Stage last, bool isQuestion = false)
    {
        SummaryFollows = false;
        Say(Report.Summary(settings, isCount: last == Stage.Count));
        return isQuestion || SaveReport(settings);
    }

    /// <summary>Notes in the report a failure that no stage has seen, such as a bad property.</summary>
    public void Fail(string projectFile)
    {
        if (Report.Succeeded)
        {
            Record(new BuildSettings(new Item("Project", projectFile), []), new StageResult([], Succeeded: false));
        }
    }

    /// <summary>Says what one stage has added to its items, where no summary will follow.</summary>
    public void Describe(BuildSettings settings, StageResult result)
    {
        var given = settings.Items.Of(Items.Process).SelectMany(item => item.Escaped.Keys).ToHashSet();
        var news = result.Items.Select(item => item.Kind != Items.Process ? item
            : given.Where(name => name != ProcessItem.Name).Aggregate(item, (rest, name) => rest.Without(name)));
        var lines = BuildReport.Describe(
            news.Where(item => item.Kind != Items.Process || (given.Count > 0 && item.Escaped.Count > 1)));
        var hasChangedFiles = result.Written + result.Deleted > 0;
        Say(hasChangedFiles ? lines.Append(BuildReport.FileLine(settings, result.Written, result.Deleted)) : lines);
    }

    /// <summary>Deletes the outputs. The cache and the lock file stay.</summary>
    public bool Clean(BuildSettings settings)
    {
        var deleted = 0;
        var succeeded = Attempt(
            settings, "Deleting the outputs", isLocked: true, () => deleted = Upkeep.Clean(settings, log));
        Report = new BuildReport();
        Say([BuildReport.FileLine(settings, 0, deleted)]);
        return Record(settings, new StageResult([], succeeded, Deleted: deleted));
    }

    public bool EmptyCache(BuildSettings settings) =>
        Attempt(settings, "Emptying the cache", isLocked: true, () => Upkeep.EmptyCache(settings, log, cancellation));

    public void Dispose()
    {
        worker.Dispose();
        log.Dispose();
    }

    private void Say(IEnumerable<string> lines) =>
        lines.ToList().ForEach(line => log.Pass(LogEventLevel.Information, line));

    private StageResult BringUpToDate(Stage stage, BuildSettings all)
    {
        var earlier = stage.After is null ? new StageResult([]) : BringUpToDate(stage.After, all);
        var settings = all.For(stage, earlier.Items);
        return (earlier.Succeeded ? Check(stage, settings) : null) switch
        {
            null => new StageResult([], Succeeded: false),
            { Reason: null } verdict => verdict.Result,
            _ => Run(stage, settings),
        };
    }

    private bool Record(BuildSettings settings, StageResult result)
    {
        Report = Report.With(result) with { IsIdle = false };
        return SaveReport(settings) && result.Succeeded;
    }

    private bool SaveReport(BuildSettings settings)
    {
        var isSaved = settings.DryRun
            || Attempt(settings, "Saving the report", isLocked: true, () => Report.Save(settings, !SummaryFollows));
        Report = Report.With(new StageResult([], isSaved));
        return isSaved;
    }

    private bool Attempt(BuildSettings settings, string what, bool isLocked, Action action)
    {
        project = settings.Project;
        var failures = Failures.Of(project, () =>
        {
            using var projectLock = isLocked ? FolderLock.Take(settings.ProjectLock, log, cancellation) : null;
            using var interruption = Interruption.By(cancellation);
            using var heartbeat = new Heartbeat(log);
            heartbeat.Update(new Progress(what));
            action();
        });
        failures?.ForEach(log.Report);
        return failures is null;
    }
}
