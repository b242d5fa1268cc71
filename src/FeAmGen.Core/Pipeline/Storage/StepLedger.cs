using FeAmGen.IO;
using FeAmGen.Jobs;

namespace FeAmGen.Pipeline;

/// <summary>
/// The steps' results are plain files, because workers on a cluster write them. This record in the cache holds their checksums,
/// so that a damaged one is computed again, and their last use, so that they stay within the cache's limit.
/// </summary>
internal sealed class StepLedger
{
    private const string Name = "steps/ledger/1";

    private readonly Dictionary<string, Entry> entries = [];
    private readonly BuildContext build;
    private readonly StepStore store;

    /// <summary>Deletes the results that have changed since they were recorded.</summary>
    public StepLedger(BuildContext build, StepStore store)
    {
        (this.build, this.store) = (build, store);
        using var reader = Binary.Reader(build.Cache.Get(Name) ?? [0]);
        var damaged = 0;
        foreach (var (key, entry) in reader.ReadList(() => (reader.ReadString(), new Entry(Key.Read(reader), FileStamp.Read(reader), reader.ReadInt64()))))
        {
            var stamp = FileStamp.Of(store.Result(key));
            if (stamp == entry.Stamp || (stamp != default && Key.OfFile(store.Result(key)) == entry.Content))
            {
                entries[key] = entry with { Stamp = stamp };
            }
            else if (stamp != default)
            {
                File.Delete(store.Result(key));
                damaged++;
            }
        }

        if (damaged > 0)
        {
            build.Log.Report(BuildErrors.CacheDamaged(store.Root, $"something else has changed {damaged} results of steps"));
        }
    }

    /// <summary>Records the new results, and evicts the least recently used ones beyond the limit.</summary>
    public void Close(IReadOnlySet<string> used)
    {
        var now = 1 + entries.Values.Select(entry => entry.LastUse).DefaultIfEmpty().Max();
        foreach (var key in store.Keys())
        {
            var entry = entries.TryGetValue(key, out var known) ? known : new Entry(Key.OfFile(store.Result(key)), FileStamp.Of(store.Result(key)), now);
            entries[key] = used.Contains(key) ? entry with { LastUse = now } : entry;
        }

        var room = build.Settings.CacheBytes;
        foreach (var (key, _) in entries.OrderByDescending(entry => entry.Value.LastUse).SkipWhile(entry => (room -= entry.Value.Stamp.Length) >= 0).ToList())
        {
            Files.Delete(store.Result(key));
            entries.Remove(key);
        }

        build.Cache.Put(Name, Binary.Write(writer => writer.WriteList(entries, entry =>
        {
            writer.Write(entry.Key);
            entry.Value.Content.Write(writer);
            entry.Value.Stamp.Write(writer);
            writer.Write(entry.Value.LastUse);
        })));
    }

    private readonly record struct Entry(Key Content, FileStamp Stamp, long LastUse);
}
