namespace FeAmGen.Jobs;

internal sealed class LocalExecutor(JobHost host, int cores) : Executor(host)
{
    /// <summary>Batches stay small enough for each core to get several, because costs are only guesses.</summary>
    private const int BatchesPerSlot = 4;

    protected override Task Run(Backlog backlog, CancellationToken cancel)
    {
        var slots = Math.Max(1, cores / backlog.Jobs[0].Recipe.Threads);
        var mostJobs = backlog.Jobs[0].Recipe.BuiltIn is null ? Batches.MaxJobs : 1;
        var batchSize = Math.Clamp(backlog.Jobs.Count / (BatchesPerSlot * slots), 1, mostJobs);
        var runner = new BatchRunner(Store, Host.Spool.TextOf, Host.BuiltIns);
        var done = 0;
        void Count(int ended) => backlog.Progress(Interlocked.Add(ref done, ended));
        return Parallel.ForEachAsync(
            Batches.Of(backlog.Jobs, batchSize, Batches.MaxCost),
            new ParallelOptions { MaxDegreeOfParallelism = slots, CancellationToken = cancel },
            (batch, stop) => new ValueTask(runner.Run(batch, Count, stop)));
    }
}
