using System.Globalization;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Loading;
using FeAmGen.Steps;
using Serilog;

namespace FeAmGen.Pipeline;

/// <summary>Runs the stages in this process, and holds the project's lock from the first one on.</summary>
internal sealed class BuildSession(BuildSettings settings, Stage last, ILogger log, CancellationToken cancellation) : IBuildSession
{
    private FileStream? projectLock;
    private BuildContext? context;
    private IdleStamp? idle;
    private List<LoadedCard> cards = [];
    private List<ProcessWork> processes = [];
    private List<StepReport> steps = [];
    private Stage next;
    private int reported;

    public bool IsClosed { get; private set; }

    public BuildReport Report { get; private set; } = new([]);

    public bool Run(Stage stage) => Attempt(build =>
    {
        idle ??= next == Stage.Models ? IdleStampOf(build) : null;
        for (; next <= stage; next++)
        {
            if (idle is null)
            {
                RunStage(build);
            }
        }

        if (stage >= last)
        {
            Finish(build);
        }
    });

    /// <summary>Whether there is nothing to do. If the check fails, the session is closed.</summary>
    public bool IsIdle() => Attempt(build => idle = IdleStampOf(build)) && idle is not null;

    public IEnumerable<string> ResultsOf(Stage stage) => stage switch
    {
        Stage.Models => Directory.Exists(settings.ConvertedModels) ? Directory.GetFiles(settings.ConvertedModels).Order(StringComparer.Ordinal) : [],
        Stage.Diagrams => [Cache.FileIn(settings.CachePath)],
        _ => context?.Output.TopEntriesOf(stage) ?? [],
    };

    /// <summary>Counts the diagrams without storing them or touching the output.</summary>
    public bool Count() => Attempt(build =>
    {
        processes = SeedStage.Expand(build, ModelStage.Run(build));
        processes.ForEach(process => DiagramStage.Count(build, process));
        Conclude(build, Stage.Diagrams);
    });

    /// <summary>Deletes the outputs. The cache and the lock file stay.</summary>
    public bool Clean() => Attempt(build =>
    {
        IdleStamp.Remove(settings);
        Array.ForEach(Enum.GetValues<Stage>(), build.Output.Sweep);
        Conclude(build, Stage.Models);
    });

    public bool EmptyCache() => Attempt(build =>
    {
        build.LockCache();
        if (!settings.DryRun)
        {
            Cache.Empty(settings.CachePath);
            StepStage.EmptyStore(settings.CachePath);
        }

        Dispose();
    });

    public void Dispose()
    {
        IsClosed = true;
        using (projectLock)
        {
            context?.Dispose();
        }
    }

    /// <summary>The folder of the shards is not watched, so a build with shards is never idle.</summary>
    private IdleStamp? IdleStampOf(BuildContext build) =>
        settings.Steps is { Shard: null, Merge: false } && IdleStamp.Load(settings, last) is { } stamp && build.Output.IsUntouched(last) ? stamp : null;

    private void RunStage(BuildContext build)
    {
        switch (next)
        {
            case Stage.Models:
                IdleStamp.Remove(settings);
                cards = ModelStage.Run(build);
                break;
            case Stage.Seeds:
                processes = SeedStage.Expand(build, cards);
                build.Output.CardFolders = processes.Select(process => process.Folder);
                SeedStage.WriteCards(build, processes);
                break;
            case Stage.Diagrams:
                processes.ForEach(process => DiagramStage.Run(build, process));
                break;
            case Stage.Amplitudes:
                processes.ForEach(process => new AmplitudeStage(build, process).Run());
                break;
            case Stage.Families:
                FamilyStage.Run(build, processes);
                break;
            case Stage.Steps:
                steps = StepStage.Run(build, processes);
                break;
            case Stage.Pdf when !settings.DryRun:
                PdfStage.Run(build, processes);
                break;
        }

        build.SaveLock(isFinal: next == last);
        if (!(settings.DryRun && next >= Stage.Steps))
        {
            build.Output.Sweep(next);
        }

        if (next == Stage.Amplitudes && last < Stage.Pdf && build.Output.Written + build.Output.Deleted > 0)
        {
            // Only the target Pdf brings the overviews up to date, and one that may be stale must not stay.
            build.Output.Sweep(Stage.Pdf);
        }

        ReportDiagnostics(build);
    }

    private void Finish(BuildContext build)
    {
        if (idle is null)
        {
            Conclude(build, last, settings.DryRun ? null : () =>
                new IdleStamp(build.Inputs.Observations, Report, build.Diagnostics.Items).Save(settings, last));
            return;
        }

        idle.Warnings.ToList().ForEach(log.Report);
        Files.Replace(BuildReport.PathFor(settings), (Report = idle.Report).ToJson());
        log.Information("FeAmGen: nothing to do.");
        Dispose();
    }

    private void Conclude(BuildContext build, Stage reached, Action? whileLocked = null)
    {
        Save(build, succeeded: true);
        whileLocked?.Invoke();
        foreach (var process in Report.Processes)
        {
            log.Information("{Summary:l}", process.Describe(reached));
        }

        steps.ForEach(step => log.Information("Step {Name:l}: {Computed} computed, {Reused} reused", step.Name, step.Computed, step.Reused));
        log.Information(
            "FeAmGen: {Written} files {Tense:l}written and {Deleted} deleted in {Folder:l}",
            Report.Written, settings.DryRun ? "would be " : "", Report.Deleted, settings.OutputPath);
        Dispose();
    }

    private void Save(BuildContext build, bool succeeded)
    {
        ReportDiagnostics(build);
        build.CloseCache();
        Report = new BuildReport(processes.ConvertAll(process => process.Report), build.Output.Written, build.Output.Deleted, succeeded) { Steps = steps };
        if (!settings.DryRun)
        {
            build.Output.Save().ToList().ForEach(log.Report);
            Files.Replace(BuildReport.PathFor(settings), Report.ToJson());
        }
    }

    private void ReportDiagnostics(BuildContext build)
    {
        for (; reported < build.Diagnostics.Items.Count; reported++)
        {
            var diagnostic = build.Diagnostics.Items[reported];
            log.Report(diagnostic with { Location = diagnostic.Location ?? new SourceLocation(settings.Project) });
        }
    }

    private bool Attempt(Action<BuildContext> action)
    {
        // Worker threads inherit the culture, so no number in any output depends on the user's.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return Succeeds(action);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private bool Succeeds(Action<BuildContext> action)
    {
        var failures = Failures(() =>
        {
            projectLock ??= FolderLock.Take(Path.Combine(settings.StatePath, "project.lock"), log, cancellation);
            action(context ??= new BuildContext(settings, log, cancellation));
        });
        if (failures is null)
        {
            return true;
        }

        if (context is { } build)
        {
            failures.ForEach(build.Diagnostics.Add);

            // Finished work is kept where that is possible; the first failure is the one to report.
            Failures(() => Save(build, succeeded: false));
        }
        else
        {
            failures.ForEach(log.Report);
        }

        Failures(Dispose);
        return false;
    }

    /// <summary>Null if all went well, and empty if it was cancelled.</summary>
    private List<Diagnostic>? Failures(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (DiagnosticException failure)
        {
            return [.. failure.Diagnostics];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [BuildErrors.FileSystem(settings.Project, failure.Message)];
        }
        catch (OperationCanceledException)
        {
            return [];
        }
    }
}
