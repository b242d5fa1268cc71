using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace FeAmGen.IO;

/// <summary>A 128-bit hash of content. It guards against accidents, not against an adversary.</summary>
/// <remarks>It holds no <see cref="UInt128"/>, because no method that handles one is compiled ahead of time.</remarks>
internal readonly record struct Key(ulong Low, ulong High)
{
    private const int Bytes = 16;

    public Key(UInt128 value)
        : this((ulong)value, (ulong)(value >> 64))
    {
    }

    /// <summary>This build of the tool: the compiler derives the module's identifier from its content.</summary>
    public static Key Tool { get; } = Of(typeof(Key).Module.ModuleVersionId.ToByteArray());

    public UInt128 Value => new(High, Low);

    public static Key Of(ReadOnlySpan<byte> content)
    {
        Span<byte> hash = stackalloc byte[Bytes];
        XxHash128.Hash(content, hash);
        return FromBigEndian(hash);
    }

    public static Key Of(params ReadOnlySpan<Key> parts) => Of(MemoryMarshal.AsBytes(parts));

    public static Key Of(params ReadOnlySpan<string> parts) => Of(Encoding.UTF8.GetBytes(string.Join('\0', parts)));

    public static Key OfFile(string path)
    {
        const FileShare Share = FileShare.ReadWrite | FileShare.Delete;
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, Share, bufferSize: 0);
        var hash = new XxHash128();
        hash.Append(stream);
        return FromBigEndian(hash.GetCurrentHash());
    }

    public static Key Parse(string text) => FromBigEndian(Convert.FromHexString(text));

    public static Key Read(BinaryReader reader) => new(High: reader.ReadUInt64(), Low: reader.ReadUInt64());

    public void Write(BinaryWriter writer)
    {
        writer.Write(High);
        writer.Write(Low);
    }

    public Key With(long number) => Of(this, new Key((ulong)number, 0));

    public bool Equals(Key other) => Low == other.Low && High == other.High;

    public override int GetHashCode() => (int)Low;

    public override string ToString()
    {
        Span<byte> bytes = stackalloc byte[Bytes];
        BinaryPrimitives.WriteUInt64BigEndian(bytes, High);
        BinaryPrimitives.WriteUInt64BigEndian(bytes[sizeof(ulong)..], Low);
        return Convert.ToHexStringLower(bytes);
    }

    private static Key FromBigEndian(ReadOnlySpan<byte> bytes) =>
        new(BinaryPrimitives.ReadUInt64BigEndian(bytes[sizeof(ulong)..]), BinaryPrimitives.ReadUInt64BigEndian(bytes));
}
