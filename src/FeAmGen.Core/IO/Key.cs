using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace FeAmGen.IO;

/// <summary>A 128-bit hash of content. It guards against accidents, not against an adversary.</summary>
internal readonly record struct Key(UInt128 Value)
{
    /// <summary>This build of the tool: the compiler derives the module's identifier from its content.</summary>
    public static Key Tool { get; } = Of(typeof(Key).Module.ModuleVersionId.ToByteArray());

    public static Key Of(ReadOnlySpan<byte> content) => new(XxHash128.HashToUInt128(content));

    public static Key Of(params ReadOnlySpan<Key> parts) => Of(MemoryMarshal.AsBytes(parts));

    public static Key Of(params ReadOnlySpan<string> parts) => Of(Encoding.UTF8.GetBytes(string.Join('\0', parts)));

    public static Key OfFile(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        var hash = new XxHash128();
        hash.Append(stream);
        return new Key(hash.GetCurrentHashAsUInt128());
    }

    public static Key Parse(string text) => new(UInt128.Parse(text, NumberStyles.HexNumber, CultureInfo.InvariantCulture));

    public static Key Read(BinaryReader reader) => new(new UInt128(reader.ReadUInt64(), reader.ReadUInt64()));

    public void Write(BinaryWriter writer)
    {
        writer.Write((ulong)(Value >> 64));
        writer.Write((ulong)Value);
    }

    public Key With(long number) => Of(this, new Key((UInt128)number));

    public override int GetHashCode() => (int)Value;

    public override string ToString() => Value.ToString("x32", CultureInfo.InvariantCulture);
}
