using System.Collections.Concurrent;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// Remembers the results of a pure function. The oldest go when their sizes exceed the capacity.
/// A thread that asks for what another is computing waits for it.
/// </summary>
internal sealed class BoundedCache<TKey, TValue>(long capacity, Func<TValue, long> sizeOf)
    where TKey : notnull
    where TValue : class
{
    private readonly ConcurrentDictionary<TKey, Entry> entries = [];
    private readonly ConcurrentQueue<(TKey Key, long Size)> byAge = [];
    private long size;

    public TValue GetOrAdd(TKey key, Func<TValue> compute)
    {
        var entry = entries.GetOrAdd(key, _ => new Entry());
        lock (entry.Gate)
        {
            if (entry.Value is null)
            {
                entry.Value = compute();
                Count(key, sizeOf(entry.Value));
            }

            return entry.Value;
        }
    }

    private void Count(TKey key, long added)
    {
        byAge.Enqueue((key, added));
        Interlocked.Add(ref size, added);
        while (Interlocked.Read(ref size) > capacity && byAge.TryDequeue(out var oldest))
        {
            entries.TryRemove(oldest.Key, out _);
            Interlocked.Add(ref size, -oldest.Size);
        }
    }

    private sealed class Entry
    {
        public Lock Gate { get; } = new();

        public TValue? Value { get; set; }
    }
}
