using System.Globalization;

namespace FeAmGen.Jobs;

/// <summary>One of several builds that share out numbered work. Shards and numbers count from 1.</summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out var count)
        && index >= 1 && index <= count
            ? new Shard(index, count)
            : throw StepErrors.BadSetting("FeAmGenShard", text, "a shard and their number, such as 2/8").ToException();

    public bool Owns(int number) => (number - 1) % Count == Index - 1;

    /// <summary>Results are named by their keys, so the folders of all shards can be copied over each other.</summary>
    public static void Export(StepStore store, IEnumerable<Job> jobs, string folder, CancellationToken cancel)
    {
        foreach (var job in jobs)
        {
            cancel.ThrowIfCancellationRequested();
            var path = Path.Combine(folder, job.Key);
            if (!ResultFile.IsIntact(path, job.Key, cancel))
            {
                StepStore.WriteAtomically(path, draft => File.Copy(store.Result(job.Key), draft));
            }
        }
    }
}
