namespace FeAmGen.Threading;

/// <summary>
/// Works on items in parallel and hands the results over in the items' order, on the thread that adds them.
/// Only a few results wait at any time, so memory does not grow with the number of items.
/// </summary>
internal sealed class OrderedWorkers<TResult>(ParallelOptions options, Action<TResult> consume) : IDisposable
{
    private readonly int threads = options.MaxDegreeOfParallelism > 0 ? options.MaxDegreeOfParallelism : Environment.ProcessorCount;
    private readonly Queue<Task<TResult>> pending = new();
    private TaskScheduler? scheduler;

    public void Add(Func<TResult> work)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        if (threads == 1)
        {
            consume(work());
            return;
        }

        scheduler ??= new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        pending.Enqueue(Task.Factory.StartNew(work, options.CancellationToken, TaskCreationOptions.DenyChildAttach, scheduler));
        while (pending.Count > 4 * threads || (pending.TryPeek(out var next) && next.IsCompleted))
        {
            consume(pending.Dequeue().GetAwaiter().GetResult());
        }
    }

    public void Finish()
    {
        while (pending.TryDequeue(out var next))
        {
            consume(next.GetAwaiter().GetResult());
        }
    }

    /// <summary>After a failure, waits for the work that is under way and drops its results.</summary>
    public void Dispose() => ((Task)Task.WhenAll(pending)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
}
