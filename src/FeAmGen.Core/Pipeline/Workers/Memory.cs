using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>
/// What a worker keeps from one stage to the next. Without it a stage would take longer, and give the same.
/// </summary>
internal sealed class Memory
{
    private readonly Dictionary<string, object> values = [];

    /// <summary>What a dry run would have put into the cache.</summary>
    public Dictionary<string, byte[]> Unsaved { get; } = [];

    /// <summary>
    /// The caches that have been written to, by folder, with the size that each may have when the build ends.
    /// </summary>
    public Dictionary<string, long> CacheLimits { get; } = [];

    public T? Recall<T>(Key key)
        where T : class => values.GetValueOrDefault($"{typeof(T)} {key}") as T;

    public void Keep<T>(Key key, T value)
        where T : class => values[$"{typeof(T)} {key}"] = value;
}
