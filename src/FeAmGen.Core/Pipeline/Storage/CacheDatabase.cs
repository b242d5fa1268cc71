using FeAmGen.IO;
using LiteDB;

namespace FeAmGen.Pipeline;

/// <summary><paramref name="LastUse"/> counts the builds that opened the cache.</summary>
internal readonly record struct CacheEntry(long Size, long LastUse);

/// <summary>Named byte strings in a LiteDB file, each in parts with checksums. Whatever goes wrong is thrown as an <see cref="IOException"/>.</summary>
internal sealed class CacheDatabase : IDisposable
{
    public const int Format = 1;

    /// <summary>LiteDB holds at most 16 MB in a document.</summary>
    private const int PartBytes = 4 << 20;

    private readonly LiteDatabase database;

    public CacheDatabase(string path)
    {
        var isNew = !File.Exists(path);
        database = Guard(() => new LiteDatabase(new ConnectionString { Filename = path, Collation = new Collation("/Ordinal") }));
        if (isNew)
        {
            Guard(() => database.UserVersion = Format);
        }
    }

    public int Version => Guard(() => database.UserVersion);

    private ILiteCollection<BsonDocument> Entries => database.GetCollection("entries");

    private ILiteCollection<BsonDocument> Parts => database.GetCollection("parts");

    /// <summary>The database and its write-ahead log.</summary>
    public static string[] FilesOf(string path) => [path, Path.ChangeExtension(path, null) + "-log" + Path.GetExtension(path)];

    public Dictionary<string, CacheEntry> ReadEntries() => Guard(() =>
        Entries.FindAll().ToDictionary(entry => entry["_id"].AsString, entry => new CacheEntry(entry["size"].AsInt64, entry["use"].AsInt64)));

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
    public void Write(IEnumerable<(string Name, CacheEntry Entry, byte[]? Value)> changes) => Guard(() =>
    {
        database.BeginTrans();
        foreach (var (name, entry, value) in changes)
        {
            Entries.Upsert(new BsonDocument { ["_id"] = name, ["size"] = entry.Size, ["use"] = entry.LastUse });
            for (var start = 0; start < value?.Length; start += PartBytes)
            {
                var bytes = value[start..Math.Min(value.Length, start + PartBytes)];
                Parts.Upsert(new BsonDocument { ["_id"] = $"{name}#{start}", ["bytes"] = bytes, ["checksum"] = Checksum(name, bytes) });
            }
        }

        return database.Commit();
    });

    public void Dispose() => Guard(() =>
    {
        database.Dispose();
        return true;
    });

    private static string Checksum(string name, byte[] bytes) => Key.Of(Key.Of(name), Key.Of(bytes)).ToString();

    /// <summary>On a damaged file LiteDB throws exceptions of any type.</summary>
    private static T Guard<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception failure) when (failure is not (IOException or UnauthorizedAccessException))
        {
            throw new IOException(failure.Message, failure);
        }
    }
}
