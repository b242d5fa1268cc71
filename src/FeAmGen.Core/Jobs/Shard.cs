using System.Globalization;
using FeAmGen.Diagnostics;

namespace FeAmGen.Jobs;

/// <summary>One of several builds that share out the diagrams by their numbers. Shards count from 1.</summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out var index) && int.TryParse(second, CultureInfo.InvariantCulture, out var count)
        && index >= 1 && index <= count
            ? new Shard(index, count)
            : throw StepErrors.BadSetting("FeAmGenShard", text, "a shard and their number, such as 2/8").ToException();

    public bool Owns(int diagram) => (diagram - 1) % Count == Index - 1;

    /// <summary>Results are named by their keys, so the folders of all shards can be copied over each other.</summary>
    public static void Export(StepStore store, IEnumerable<Job> jobs, string folder)
    {
        foreach (var job in jobs.Where(job => !File.Exists(Path.Combine(folder, job.Key))))
        {
            StepStore.WriteAtomically(Path.Combine(folder, job.Key), temporary => File.Copy(store.Result(job.Key), temporary));
        }
    }
}

/// <summary>Runs nothing: takes the results that shards have left anywhere below a folder.</summary>
internal sealed class MergeExecutor(StepStore store, string folder) : Executor(store)
{
    protected override Task Run(string name, IReadOnlyList<Job> jobs, CancellationToken cancel)
    {
        var files = (Directory.Exists(folder) ? Directory.GetFiles(folder, "*", SearchOption.AllDirectories) : []).ToLookup(Path.GetFileName);
        foreach (var job in jobs.Where(job => files.Contains(job.Key)))
        {
            StepStore.WriteAtomically(Store.Result(job.Key), temporary => File.Copy(files[job.Key].First(), temporary));
        }

        return Task.CompletedTask;
    }

    protected override Diagnostic Explain(string step, Job job) => StepErrors.NotInShards(step, job.Label, folder);
}
