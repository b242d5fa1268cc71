namespace FeAmGen.IO;

/// <summary>File operations that hold when a build is killed, or runs beside another.</summary>
internal static class Files
{
    private const int ChecksumBytes = 16;

    /// <summary>Replaces the file in one step, unless it already has this content.</summary>
    public static void Replace(string path, ReadOnlySpan<byte> content)
    {
        if (File.Exists(path) && FileStamp.Of(path).Length == content.Length && content.SequenceEqual(File.ReadAllBytes(path)))
        {
            return;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var draft = path + ".tmp";
        try
        {
            File.WriteAllBytes(draft, content);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    public static void Delete(string path)
    {
        if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    /// <summary>Writes a file of the tool's own state, with a checksum that covers <paramref name="format"/>.</summary>
    public static void WriteState(string path, Key format, Action<BinaryWriter> write)
    {
        var content = Binary.Write(writer =>
        {
            default(Key).Write(writer);
            write(writer);
        });
        Binary.Write(Key.Of(format, Key.Of(content.AsSpan(ChecksumBytes))).Write).CopyTo(content, 0);
        Replace(path, content);
    }

    /// <summary>Null if the file is missing, damaged or of another format.</summary>
    public static BinaryReader? ReadState(string path, Key format) =>
        File.Exists(path) && File.ReadAllBytes(path) is { Length: >= ChecksumBytes } bytes && Binary.Reader(bytes) is var reader
        && Key.Read(reader) == Key.Of(format, Key.Of(bytes.AsSpan(ChecksumBytes))) ? reader : null;
}
