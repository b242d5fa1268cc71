using System.Diagnostics;
using FeAmGen.IO;

namespace FeAmGen.Caching;

/// <summary>
/// Results by name, shared by all projects that use the folder; the caller holds the folder's lock. Without a seal that
/// holds, as after a killed build, every entry is checked before any is used. Not thread-safe.
/// </summary>
internal sealed class Cache : IDisposable
{
    private const long FlushBytes = 8 << 20;
    private static readonly TimeSpan FlushInterval = TimeSpan.FromSeconds(2);

    private readonly string folder;
    private readonly long now;
    private readonly Dictionary<string, byte[]>? unsaved;
    private readonly Dictionary<string, byte[]?> pending = [];
    private readonly Stopwatch sinceFlush = Stopwatch.StartNew();
    private readonly Dictionary<string, CacheEntry> entries;
    private readonly CacheDatabase database;
    private long pendingBytes;

    /// <summary>With <paramref name="unsaved"/>, new entries go there and the file's stay as they are.</summary>
    public Cache(string folder, Action<string> onDamage, Dictionary<string, byte[]>? unsaved = null)
    {
        this.folder = folder;
        this.unsaved = unsaved;
        var file = FileIn(folder);
        var seal = CacheSeal.Read(folder);
        var holds = seal?.Holds(folder);
        var damage =
            holds is null ? CacheDatabase.FindDamage(file) : holds.Value ? null : "something else has changed it";
        if (damage is not null)
        {
            onDamage(damage);
        }

        if (damage is not null || !File.Exists(file))
        {
            Empty(folder);
        }

        Generation = holds == true ? seal!.Generation : Key.Of(Guid.NewGuid().ToByteArray());
        CacheSeal.Break(folder);
        database = new CacheDatabase(file);
        entries = database.ReadEntries();
        now = 1 + entries.Values.Select(entry => entry.LastUse).DefaultIfEmpty().Max();
    }

    public Key Generation { get; }

    public static string FileIn(string folder) => Path.Combine(folder, "cache.db");

    public static string LockIn(string folder) => Path.Combine(folder, "cache.lock");

    public static void Empty(string folder)
    {
        CacheSeal.Break(folder);
        CacheDatabase.Delete(FileIn(folder));
    }

    /// <summary>
    /// Brings a sealed cache within its limit, and adds the hash to its seal. One that is in use is left alone.
    /// </summary>
    public static void Tidy(string folder, long limit)
    {
        using var held = FolderLock.TryTake(LockIn(folder));
        var file = FileIn(folder);
        if (held is null || CacheSeal.Read(folder) is not { } seal || seal.Holds(folder) != true)
        {
            return;
        }

        if (FileStamp.Of(file).Length > limit)
        {
            // LiteDB's file never shrinks. The new one leaves some room, and takes the old one's place only when whole.
            var smaller = Path.Combine(folder, "smaller.db");
            CacheDatabase.CopyRecent(file, smaller, limit * 2 / 3);
            CacheSeal.Break(folder);
            File.Move(smaller, file, overwrite: true);
        }

        new CacheSeal(seal.Generation, FileStamp.Of(file), Key.OfFile(file)).Write(folder);
    }

    public bool Contains(string name) => entries.ContainsKey(name) || unsaved?.ContainsKey(name) == true;

    public IEnumerable<string> NamesStartingWith(string prefix) => entries.Keys.Union(unsaved?.Keys.ToList() ?? [])
        .Where(name => name.StartsWith(prefix, StringComparison.Ordinal)).Order(StringComparer.Ordinal);

    /// <summary>Reading does not count as a use; <see cref="Touch"/> does.</summary>
    public byte[]? Peek(string name) => unsaved?.GetValueOrDefault(name) ?? pending.GetValueOrDefault(name)
        ?? (entries.TryGetValue(name, out var entry) ? database.Read(name, entry.Size) : null);

    public byte[]? Get(string name)
    {
        Touch(name);
        return Peek(name);
    }

    public void Touch(string name)
    {
        if (unsaved is null && entries.TryGetValue(name, out var entry) && entry.LastUse != now)
        {
            entries[name] = entry with { LastUse = now };
            pending.TryAdd(name, null);
        }
    }

    public byte[] Put(string name, byte[] value)
    {
        if (unsaved is not null)
        {
            unsaved[name] = value;
            return value;
        }

        entries[name] = new CacheEntry(value.Length, now);
        pending[name] = value;
        pendingBytes += value.Length;
        if (pendingBytes > FlushBytes || sinceFlush.Elapsed > FlushInterval)
        {
            Flush();
        }

        return value;
    }

    public byte[] GetOrAdd(string name, Func<byte[]> compute) => Get(name) ?? Put(name, compute());

    public void Dispose()
    {
        using (database)
        {
            Flush();
        }

        // LiteDB hides a failure to move its log into the file. The log then holds the work, and must be read again.
        if (!database.HasFailed && !CacheDatabase.HasLog(FileIn(folder)))
        {
            new CacheSeal(Generation, FileStamp.Of(FileIn(folder))).Write(folder);
        }
    }

    private void Flush()
    {
        if (pending.Count > 0 && !database.HasFailed)
        {
            database.Write(pending.Select(change => (change.Key, entries[change.Key], change.Value)));
        }

        pending.Clear();
        pendingBytes = 0;
        sinceFlush.Restart();
    }
}
