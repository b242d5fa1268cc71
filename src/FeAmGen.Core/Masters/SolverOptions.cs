using FeAmGen.Threading;

namespace FeAmGen.Masters;

/// <summary>The limits and means of a reduction. None of them changes its result.</summary>
internal sealed record SolverOptions
{
    public const int DefaultMaxEquations = 20_000_000;
    public const int DefaultMaxSamples = 200_000;

    public int MaxEquations { get; init; } = DefaultMaxEquations;

    public int MaxSamples { get; init; } = DefaultMaxSamples;

    public ParallelOptions Parallel { get; init; } = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };

    /// <summary>Takes what is counted, how many are done, and of how many.</summary>
    public Action<string, long, long> Progress { get; init; } = (_, _, _) => { };

    /// <summary>Works on the items at once, and tells the progress. The results are in the items' order.</summary>
    public List<TResult> Map<T, TResult>(string what, IReadOnlyList<T> items, Func<T, TResult> work)
    {
        var results = new List<TResult>();
        using var workers = new OrderedWorkers<TResult>(Parallel, result =>
        {
            results.Add(result);
            Progress(what, results.Count, items.Count);
        });
        foreach (var item in items)
        {
            workers.Add(() => work(item));
        }

        workers.Finish();
        return results;
    }
}
