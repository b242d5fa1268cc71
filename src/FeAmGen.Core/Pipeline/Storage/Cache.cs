using System.Diagnostics;
using FeAmGen.Diagnostics;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>
/// Results by name, shared by all projects that use the folder; the caller holds the folder's lock. A build that closes the cache seals
/// it with a hash of the whole file. Without a seal, as after a killed build, every entry is checked. Not thread-safe.
/// </summary>
internal sealed class Cache : IDisposable
{
    private const long FlushBytes = 8 << 20;
    private static readonly TimeSpan FlushInterval = TimeSpan.FromSeconds(2);
    private static readonly Key SealFormat = Key.Of("seal", $"{CacheDatabase.Format}");

    private readonly string folder;
    private readonly long limit;
    private readonly long now;
    private readonly Dictionary<string, byte[]?> pending = [];
    private readonly Stopwatch sinceFlush = Stopwatch.StartNew();
    private readonly Dictionary<string, CacheEntry> entries;
    private CacheDatabase database;
    private long pendingBytes;
    private bool failed;

    public Cache(string folder, long limit, Action<Diagnostic> warn)
    {
        (this.folder, this.limit) = (folder, limit);
        if (FindDamage() is { } damage)
        {
            warn(BuildErrors.CacheDamaged(FileIn(folder), damage));
            Empty(folder);
        }

        Files.Delete(SealIn(folder));
        database = new CacheDatabase(FileIn(folder));
        entries = database.ReadEntries();
        now = 1 + entries.Values.Select(entry => entry.LastUse).DefaultIfEmpty().Max();
    }

    /// <summary>If set, new entries stay in memory.</summary>
    public bool IsReadOnly { get; init; }

    public static string FileIn(string folder) => Path.Combine(folder, "cache.db");

    public static void Empty(string folder) => Array.ForEach([SealIn(folder), .. CacheDatabase.FilesOf(FileIn(folder))], Files.Delete);

    public bool Contains(string name) => entries.ContainsKey(name);

    public List<string> NamesStartingWith(string prefix) =>
        [.. entries.Keys.Where(name => name.StartsWith(prefix, StringComparison.Ordinal)).Order(StringComparer.Ordinal)];

    /// <summary>Reading does not count as a use; <see cref="Touch"/> does.</summary>
    public byte[]? Peek(string name) =>
        pending.GetValueOrDefault(name) ?? (entries.TryGetValue(name, out var entry) ? Guard(() => database.Read(name, entry.Size)) : null);

    public byte[]? Get(string name)
    {
        Touch(name);
        return Peek(name);
    }

    public void Touch(string name)
    {
        if (entries.TryGetValue(name, out var entry) && entry.LastUse != now)
        {
            entries[name] = entry with { LastUse = now };
            pending.TryAdd(name, null);
        }
    }

    public byte[] Put(string name, byte[] value)
    {
        (entries[name], pending[name]) = (new CacheEntry(value.Length, now), value);
        pendingBytes += value.Length;
        if (pendingBytes > FlushBytes || sinceFlush.Elapsed > FlushInterval)
        {
            Flush();
        }

        return value;
    }

    public byte[] GetOrAdd(string name, Func<byte[]> compute) => Get(name) ?? Put(name, compute());

    public void Flush()
    {
        if (IsReadOnly)
        {
            return;
        }

        Guard(() =>
        {
            database.Write(pending.Select(change => (change.Key, entries[change.Key], change.Value)));
            return true;
        });
        pending.Clear();
        pendingBytes = 0;
        sinceFlush.Restart();
    }

    public void Dispose()
    {
        try
        {
            if (!failed && !IsReadOnly)
            {
                Flush();
                Evict();
            }
        }
        finally
        {
            database.Dispose();
        }

        if (!failed)
        {
            Files.WriteState(SealIn(folder), SealFormat, Key.OfFile(FileIn(folder)).Write);
        }
    }

    private static string SealIn(string folder) => Path.Combine(folder, "cache.seal");

    private T Guard<T>(Func<T> action)
    {
        var before = failed;
        failed = true;
        var result = action();
        failed = before;
        return result;
    }

    private string? FindDamage()
    {
        var path = FileIn(folder);
        if (!File.Exists(path))
        {
            Empty(folder);
            return null;
        }

        if (File.Exists(SealIn(folder)))
        {
            using var seal = Files.ReadState(SealIn(folder), SealFormat);
            Files.Delete(CacheDatabase.FilesOf(path)[1]);
            return seal is null ? "it is of another format" : Key.Read(seal) != Key.OfFile(path) ? "something else has changed it" : null;
        }

        try
        {
            using var unsealed = new CacheDatabase(path);
            var found = unsealed.ReadEntries();
            foreach (var (name, entry) in found)
            {
                unsealed.Read(name, entry.Size);
            }

            return unsealed.Version != CacheDatabase.Format ? "it is of another format" : null;
        }
        catch (IOException failure)
        {
            return $"it is damaged ({failure.Message.TrimEnd('.')})";
        }
    }

    /// <summary>LiteDB's file never shrinks, so the most recently used entries move to a new one, which leaves some room.</summary>
    private void Evict()
    {
        var path = FileIn(folder);
        if (CacheDatabase.FilesOf(path).Sum(file => FileStamp.Of(file).Length) <= limit)
        {
            return;
        }

        var (smaller, room) = (Path.Combine(folder, "smaller.db"), limit * 2 / 3);
        Array.ForEach(CacheDatabase.FilesOf(smaller), Files.Delete);
        using (var target = new CacheDatabase(smaller))
        {
            const int Overhead = 512;
            var kept = entries.OrderByDescending(entry => entry.Value.LastUse).ThenBy(entry => entry.Key, StringComparer.Ordinal)
                .TakeWhile(entry => (room -= entry.Value.Size + Overhead) >= 0);
            foreach (var some in kept.Chunk(64))
            {
                target.Write(some.Select(entry => (entry.Key, entry.Value, (byte[]?)database.Read(entry.Key, entry.Value.Size))));
            }
        }

        database.Dispose();
        Empty(folder);
        File.Move(smaller, path);
        database = new CacheDatabase(path);
    }
}
