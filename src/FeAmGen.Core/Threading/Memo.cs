using System.Collections.Concurrent;

namespace FeAmGen.Threading;

/// <summary>Remembers the results of a pure function, and forgets them all when it holds <paramref name="capacity"/>. Thread-safe.</summary>
internal sealed class Memo<T>(int capacity)
{
    private readonly ConcurrentDictionary<string, T> results = new(StringComparer.Ordinal);
    private int added;

    public bool TryGet(ReadOnlySpan<char> key, out T result) => results.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out result!);

    public T GetOrAdd(string key, Func<string, T> compute)
    {
        if (results.TryGetValue(key, out var known))
        {
            return known;
        }

        if (Interlocked.Increment(ref added) % capacity == 0)
        {
            results.Clear();
        }

        return results.GetOrAdd(key, compute);
    }
}
