using FeAmGen.Diagnostics;

namespace FeAmGen.Jobs;

/// <summary>Any thread may call it.</summary>
internal delegate void ProgressSink(string subject, string what, long done, long total);

/// <summary>What every executor works with.</summary>
internal sealed record JobHost(
    StepStore Store,
    Spool Spool,
    IReadOnlyDictionary<string, BuiltInJob> BuiltIns,
    Action<Diagnostic> Warn,
    ProgressSink Progress);

/// <summary>The jobs of one step that have yet to run.</summary>
/// <param name="Step">Its name.</param>
/// <param name="Id">The same for a later build that takes up the same work.</param>
/// <param name="Jobs">No two have the same key.</param>
/// <param name="Progress">Takes the number of jobs that have ended.</param>
internal sealed record Backlog(string Step, string Id, IReadOnlyList<Job> Jobs, Action<int> Progress);

/// <summary>Where jobs run. Whatever it is, results and failures reach the build only through the store.</summary>
internal abstract class Executor(JobHost host)
{
    private const int MaxReported = 10;

    protected JobHost Host { get; } = host;

    protected StepStore Store => Host.Store;

    /// <summary>
    /// Runs the jobs whose results are missing, and gives their number. Throws once all have ended if any has no
    /// result.
    /// </summary>
    /// <param name="step">Names the work in messages.</param>
    /// <param name="what">What the progress counts, in the plural.</param>
    /// <param name="jobs">From the host's spool.</param>
    /// <param name="cancel">Ends the running jobs. Finished ones stay in the store.</param>
    public async Task<int> Complete(string step, string what, IReadOnlyList<Job> jobs, CancellationToken cancel)
    {
        var missing = jobs.DistinctBy(job => job.Key).Where(job => !Store.Has(job)).ToList();
        if (missing.Count == 0)
        {
            return 0;
        }

        ReportDamage(step, missing);
        missing.ForEach(Store.ForgetFailure);
        var id = Job.Hash([Store.Root, .. jobs.Select(job => job.Recipe.Id).Distinct()]);
        var backlog = new Backlog(step, id, missing, done => Host.Progress($"Step {step}", what, done, missing.Count));
        backlog.Progress(0);
        await Run(backlog, cancel);

        var failed = missing.FindAll(job => !Store.Has(job));
        ReportDamage(step, missing);
        var errors = failed.Take(MaxReported).Select(job => Explain(step, job)).ToList();
        if (failed.Count > MaxReported)
        {
            errors.Add(StepErrors.MoreFailures(step, failed.Count - MaxReported));
        }

        return errors.Count == 0 ? missing.Count : throw new DiagnosticException([.. errors]);
    }

    protected abstract Task Run(Backlog backlog, CancellationToken cancel);

    protected virtual Diagnostic Explain(string step, Job job) =>
        StepErrors.JobFailed(step, job.Label, Path.Combine(Store.Failure(job), BatchRunner.Log));

    /// <summary>Names and deletes the damaged results, so that each is named once.</summary>
    protected void ReportDamage(string step, IEnumerable<Job> jobs)
    {
        var damaged = jobs.Where(Store.TakeDamage).ToList();
        if (damaged is [var first, ..])
        {
            Host.Warn(StepErrors.Damaged(step, first.Label, Store.Result(first.Key), damaged.Count - 1));
            damaged.ForEach(job => File.Delete(Store.Result(job.Key)));
        }
    }
}
