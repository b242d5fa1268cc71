using System.Collections.Concurrent;

namespace FeAmGen.Reduction.Contraction;

/// <summary>Remembers the results of a pure function. The oldest go when their sizes exceed the capacity. Thread-safe.</summary>
internal sealed class BoundedCache<TKey, TValue>(long capacity, Func<TValue, long> sizeOf)
    where TKey : notnull
{
    private readonly ConcurrentDictionary<TKey, TValue> values = [];
    private readonly ConcurrentQueue<TKey> byAge = [];
    private long size;

    public TValue GetOrAdd(TKey key, Func<TValue> compute)
    {
        if (values.TryGetValue(key, out var value))
        {
            return value;
        }

        value = compute();
        if (values.TryAdd(key, value))
        {
            byAge.Enqueue(key);
            Interlocked.Add(ref size, sizeOf(value));
        }

        while (Interlocked.Read(ref size) > capacity && byAge.TryDequeue(out var oldest) && values.TryRemove(oldest, out var old))
        {
            Interlocked.Add(ref size, -sizeOf(old));
        }

        return value;
    }
}
