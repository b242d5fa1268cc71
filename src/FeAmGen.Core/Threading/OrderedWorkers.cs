using System.Collections.Concurrent;

namespace FeAmGen.Threading;

/// <summary>
/// Works on items in parallel and hands the results over in the items' order, on the thread that adds them. That thread is one of the
/// workers: it takes an item whenever it would have to wait. Only a few results wait at any time, so memory stays bounded.
/// </summary>
internal sealed class OrderedWorkers<TResult>(ParallelOptions options, Action<TResult> consume) : IDisposable
{
    private const int ItemsPerThread = 8;

    private readonly int threads = options.MaxDegreeOfParallelism > 0
        ? options.MaxDegreeOfParallelism
        : Environment.ProcessorCount;
    private readonly Queue<Task<TResult>> pending = new();
    private readonly ConcurrentQueue<Task<TResult>> unclaimed = new();
    private int otherWorkers;

    public void Add(Func<TResult> work)
    {
        var item = new Task<TResult>(() =>
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            using var scope = Interruption.By(options.CancellationToken);
            return work();
        });
        pending.Enqueue(item);
        unclaimed.Enqueue(item);
        if (Volatile.Read(ref otherWorkers) < threads - 1)
        {
            Interlocked.Increment(ref otherWorkers);
            _ = Task.Run(() =>
            {
                while (WorkOnOne())
                {
                }

                Interlocked.Decrement(ref otherWorkers);
            });
        }

        HandOver(mayRemain: threads == 1 ? 0 : ItemsPerThread * threads);
    }

    public void Finish() => HandOver(mayRemain: 0);

    /// <summary>After a failure, waits for the work that is under way and drops its results.</summary>
    public void Dispose()
    {
        var dropped = new HashSet<Task>();
        while (unclaimed.TryDequeue(out var item))
        {
            dropped.Add(item);
        }

        Task.WhenAll(pending.Except(dropped)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
            .GetAwaiter().GetResult();
    }

    private void HandOver(int mayRemain)
    {
        while (pending.TryPeek(out var first) && (first.IsCompleted || pending.Count > mayRemain))
        {
            if (first.IsCompleted || !WorkOnOne())
            {
                consume(pending.Dequeue().GetAwaiter().GetResult());
            }
        }
    }

    private bool WorkOnOne()
    {
        unclaimed.TryDequeue(out var item);
        item?.RunSynchronously(TaskScheduler.Default);
        return item is not null;
    }
}
