using FeAmGen.IO;

namespace FeAmGen.Caching;

/// <summary>Says that the cache's file was closed in good order. It is broken while the file is open.</summary>
/// <param name="Generation">Drawn when the cache was made or last examined, and kept while it grows.</param>
/// <param name="Stamp">Of the file as it was closed.</param>
/// <param name="Content">Its hash, which a build adds when it ends, so that a copy of the file can be trusted.</param>
internal sealed record CacheSeal(Key Generation, FileStamp Stamp, Key Content = default)
{
    private static readonly Key Format = Key.Of("seal with generation", $"{CacheDatabase.Format}");

    /// <summary>Zero unless the file is as it was sealed.</summary>
    public static Key GenerationIn(string folder) =>
        Read(folder) is { } seal && seal.Holds(folder) == true ? seal.Generation : default;

    public static CacheSeal? Read(string folder)
    {
        using var reader = Files.ReadState(PathIn(folder), Format);
        return reader is null ? null : new CacheSeal(Key.Read(reader), FileStamp.Read(reader), Key.Read(reader));
    }

    public static void Break(string folder) => Files.Delete(PathIn(folder));

    /// <summary>Whether the file is as it was sealed; null if the seal cannot tell.</summary>
    public bool? Holds(string folder)
    {
        var file = Cache.FileIn(folder);
        var stamp = FileStamp.Of(file);
        return stamp == default || CacheDatabase.HasLog(file) ? null
            : stamp == Stamp ? true
            : Content == default ? null
            : Key.OfFile(file) == Content;
    }

    public void Write(string folder) => Files.WriteState(PathIn(folder), Format, writer =>
    {
        Generation.Write(writer);
        Stamp.Write(writer);
        Content.Write(writer);
    });

    private static string PathIn(string folder) => Path.Combine(folder, "cache.seal");
}
