using FeAmGen.Diagnostics;

namespace FeAmGen.Jobs;

/// <summary>Where jobs run. Whatever it is, results and failures reach the build only through the store.</summary>
internal abstract class Executor(StepStore store)
{
    private const int MaxReported = 10;

    protected StepStore Store { get; } = store;

    /// <summary>Runs the jobs whose results are missing, and gives their number. Throws once all have ended if any has no result.</summary>
    public async Task<int> Complete(string step, IReadOnlyList<Job> jobs, CancellationToken cancel)
    {
        var missing = jobs.DistinctBy(job => job.Key).Where(job => !Store.Has(job)).ToList();
        if (missing.Count > 0)
        {
            missing.ForEach(Store.ForgetFailure);
            await Run(Job.Hash([Store.Root, .. jobs.Select(job => job.Recipe.Id).Distinct()]), missing, cancel);
        }

        var failed = missing.FindAll(job => !Store.Has(job));
        return failed.Count == 0 ? missing.Count : throw new DiagnosticException([
            .. failed.Take(MaxReported).Select(job => Explain(step, job)),
            .. failed.Count > MaxReported ? [StepErrors.MoreFailures(step, failed.Count - MaxReported)] : Array.Empty<Diagnostic>()]);
    }

    /// <summary><paramref name="name"/> is the same for a later build that takes up the same work.</summary>
    protected abstract Task Run(string name, IReadOnlyList<Job> jobs, CancellationToken cancel);

    protected virtual Diagnostic Explain(string step, Job job) =>
        StepErrors.JobFailed(step, job.Label, Store.Failure(job), File.ReadAllText(Path.Combine(Store.Failure(job), BatchRunner.Log)));
}
