namespace FeAmGen.Jobs;

/// <summary>Any thread may call it.</summary>
internal delegate void ProgressSink(string subject, string what, long done, long total);

internal sealed class LocalExecutor(StepStore store, int cores, ProgressSink progress) : Executor(store)
{
    /// <summary>Batches stay small enough for each core to get several, because costs are only guesses.</summary>
    protected override Task Run(string name, IReadOnlyList<Job> jobs, CancellationToken cancel)
    {
        var slots = Math.Max(1, cores / jobs[0].Recipe.Threads);
        var (runner, done) = (new BatchRunner(Store), 0);
        return Parallel.ForEachAsync(
            Batches.Of(jobs, Math.Clamp(jobs.Count / (4 * slots), 1, Batches.MaxJobs), Batches.MaxCost),
            new ParallelOptions { MaxDegreeOfParallelism = slots, CancellationToken = cancel },
            async (batch, stop) =>
            {
                await runner.Run(batch, stop);
                progress("Steps", "jobs", Interlocked.Add(ref done, batch.Count), jobs.Count);
            });
    }
}
