using FeAmGen.IO;
using LiteDB;

namespace FeAmGen.Caching;

/// <summary><paramref name="LastUse"/> counts the times that the cache has been opened.</summary>
internal readonly record struct CacheEntry(long Size, long LastUse);

/// <summary>The cache did not give back what was put into it.</summary>
internal sealed class CacheReadException(string message) : IOException(message);

/// <summary>
/// Named byte strings in a LiteDB file, with checksums. All that goes wrong is an <see cref="IOException"/>.
/// </summary>
internal sealed class CacheDatabase : IDisposable
{
    public const int Format = 1;

    /// <summary>LiteDB holds at most 16 MB in a document.</summary>
    private const int PartBytes = 4 << 20;

    private readonly LiteDatabase database;

    public CacheDatabase(string path, bool isReadOnly = false)
    {
        var isNew = !File.Exists(path);
        var connection = new ConnectionString { Filename = path, Collation = new("/Ordinal"), ReadOnly = isReadOnly };
        database = Guard(() => new LiteDatabase(connection), isReading: !isNew);
        if (isNew)
        {
            Guard(() => database.UserVersion = Format, isReading: false);
        }
    }

    public bool HasFailed { get; private set; }

    private ILiteCollection<BsonDocument> Entries => database.GetCollection("entries");

    private ILiteCollection<BsonDocument> Parts => database.GetCollection("parts");

    /// <summary>Whether LiteDB's write-ahead log holds changes that the file lacks.</summary>
    public static bool HasLog(string path) => FileStamp.Of(LogOf(path)).Length > 0;

    public static void Delete(string path)
    {
        Files.Delete(path);
        Files.Delete(LogOf(path));
    }

    /// <summary>Reads every entry, and writes nothing. Null if all is well, or if there is no file.</summary>
    public static string? FindDamage(string path)
    {
        try
        {
            using var examined = File.Exists(path) ? new CacheDatabase(path, isReadOnly: true) : null;
            foreach (var (name, entry) in examined?.ReadEntries() ?? [])
            {
                examined!.Read(name, entry.Size);
            }

            return examined is not null && examined.database.UserVersion != Format ? "it is of another format" : null;
        }
        catch (IOException failure)
        {
            return $"it is damaged ({failure.Message.TrimEnd('.')})";
        }
    }

    /// <summary>
    /// Makes a new file of the most recently used entries that fit the room. Throws unless it is whole.
    /// </summary>
    public static void CopyRecent(string path, string copy, long room)
    {
        const int BytesPerEntry = 512;
        const int EntriesPerTransaction = 64;
        Delete(copy);
        using (var source = new CacheDatabase(path, isReadOnly: true))
        using (var target = new CacheDatabase(copy))
        {
            var recent = source.ReadEntries().OrderByDescending(entry => entry.Value.LastUse).TakeWhile(entry =>
            {
                room -= entry.Value.Size + BytesPerEntry;
                return room >= 0;
            });
            foreach (var some in recent.Chunk(EntriesPerTransaction))
            {
                target.Write(
                    some.Select(entry => (entry.Key, entry.Value, (byte[]?)source.Read(entry.Key, entry.Value.Size))));
            }
        }

        if (HasLog(copy) || FindDamage(copy) is not null)
        {
            Delete(copy);
            throw new IOException($"{copy} could not be completed.");
        }
    }

    public Dictionary<string, CacheEntry> ReadEntries() => Guard(() => Entries.FindAll().ToDictionary(
        entry => entry["_id"].AsString, entry => new CacheEntry(entry["size"].AsInt64, entry["use"].AsInt64)));

    public byte[] Read(string name, long size) => Guard(() =>
    {
        var value = new byte[size];
        for (var start = 0; start < size; start += PartBytes)
        {
            var part = Parts.FindById($"{name}#{start}");
            var bytes = part?["bytes"].AsBinary ?? [];
            if (part?["checksum"].AsString != Checksum(name, bytes) || bytes.Length != Math.Min(PartBytes, size - start))
            {
                throw new IOException("an entry of the cache does not match its checksum");
            }

            bytes.CopyTo(value, start);
        }

        return value;
    });

    /// <summary>In one transaction. An entry without a value is only marked as used.</summary>
    public void Write(IEnumerable<(string Name, CacheEntry Entry, byte[]? Value)> changes) => Guard(isReading: false, action: () =>
    {
        database.BeginTrans();
        foreach (var (name, entry, value) in changes)
        {
            Entries.Upsert(new BsonDocument { ["_id"] = name, ["size"] = entry.Size, ["use"] = entry.LastUse });
            for (var start = 0; start < value?.Length; start += PartBytes)
            {
                var bytes = value[start..Math.Min(value.Length, start + PartBytes)];
                var checksum = Checksum(name, bytes);
                Parts.Upsert(
                    new BsonDocument { ["_id"] = $"{name}#{start}", ["bytes"] = bytes, ["checksum"] = checksum });
            }
        }

        return database.Commit();
    });

    public void Dispose() => Guard(isReading: false, action: () =>
    {
        database.Dispose();
        return true;
    });

    private static string LogOf(string path) => Path.ChangeExtension(path, null) + "-log" + Path.GetExtension(path);

    private static string Checksum(string name, byte[] bytes) => Key.Of(Key.Of(name), Key.Of(bytes)).ToString();

    /// <summary>On a damaged file LiteDB throws exceptions of any type.</summary>
    private T Guard<T>(Func<T> action, bool isReading = true)
    {
        var hadFailed = HasFailed;
        HasFailed = true;
        try
        {
            var result = action();
            HasFailed = hadFailed;
            return result;
        }
        catch (Exception failure) when (failure is not (UnauthorizedAccessException or OutOfMemoryException))
        {
            throw isReading ? new CacheReadException(failure.Message) : new IOException(failure.Message, failure);
        }
    }
}
