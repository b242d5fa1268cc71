using System.IO.Compression;
using System.Runtime.InteropServices;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.IO;

/// <summary>
/// The encoding of cached values and of messages to a child process. Only the build of the tool that wrote a value reads it, so it
/// has no versions.
/// </summary>
internal static class Binary
{
    public static byte[] Write(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    public static BinaryReader Reader(byte[] bytes, int start = 0) =>
        new(new MemoryStream(bytes, start, bytes.Length - start));

    public static byte[] Compress(ReadOnlySpan<byte> bytes)
    {
        var packed = GC.AllocateUninitializedArray<byte>(
            sizeof(int) + BrotliEncoder.GetMaxCompressedLength(bytes.Length));
        BitConverter.TryWriteBytes(packed, bytes.Length);
        return BrotliEncoder.TryCompress(bytes, packed.AsSpan(sizeof(int)), out var length, quality: 1, window: 22)
            ? packed[..(sizeof(int) + length)]
            : throw new InvalidOperationException("Brotli needs more than its stated room.");
    }

    public static byte[] Decompress(byte[] packed)
    {
        var bytes = GC.AllocateUninitializedArray<byte>(BitConverter.ToInt32(packed));
        return BrotliDecoder.TryDecompress(packed.AsSpan(sizeof(int)), bytes, out _)
            ? bytes
            : throw new InvalidDataException();
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public static ImmutableArray<T> ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new T[reader.Read7BitEncodedInt()];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items.Frozen();
    }

    public static void WriteBlock(this BinaryWriter writer, byte[] bytes)
    {
        writer.Write7BitEncodedInt(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBlock(this BinaryReader reader) => reader.ReadBytes(reader.Read7BitEncodedInt());

    public static void WriteDiagnostic(this BinaryWriter writer, Diagnostic diagnostic)
    {
        var (file, line, column) = diagnostic.Location ?? new SourceLocation("");
        writer.Write((byte)diagnostic.Severity);
        writer.Write(diagnostic.Number);
        writer.Write(diagnostic.Message);
        writer.Write(file ?? "");
        writer.Write(line);
        writer.Write(column);
    }

    public static Diagnostic ReadDiagnostic(this BinaryReader reader) => new(
        (Severity)reader.ReadByte(), reader.ReadInt32(), reader.ReadString(), new SourceLocation(reader.ReadString(), reader.ReadInt32(), reader.ReadInt32()));

    public static void WriteRational(this BinaryWriter writer, Rational number)
    {
        writer.WriteBlock(number.Numerator.ToByteArray());
        writer.WriteBlock(number.Denominator.ToByteArray());
    }

    public static Rational ReadRational(this BinaryReader reader) =>
        new(new(reader.ReadBlock()), new(reader.ReadBlock()));

    /// <summary>Which coefficients are not zero, and then those.</summary>
    public static void WriteMomentum(this BinaryWriter writer, Momentum momentum)
    {
        var coefficients = MemoryMarshal.AsBytes(new ReadOnlySpan<Momentum>(in momentum));
        var used = Momentum.Used(momentum.Loops) | (Momentum.Used(momentum.Legs) << Momentum.MaxLoops);
        for (writer.Write(used); used != 0; used &= used - 1)
        {
            writer.Write(coefficients[(int)uint.TrailingZeroCount(used)]);
        }
    }

    public static Momentum ReadMomentum(this BinaryReader reader)
    {
        var momentum = default(Momentum);
        for (var used = reader.ReadUInt32(); used != 0; used &= used - 1)
        {
            var i = (int)uint.TrailingZeroCount(used);
            momentum += reader.ReadSByte() * (i < Momentum.MaxLoops ? Momentum.OfLoop(i) : Momentum.OfLeg(i - Momentum.MaxLoops));
        }

        return momentum;
    }

    public static void WriteDenominators(this BinaryWriter writer, ImmutableArray<DenominatorPower> powers) => writer.WriteList(powers, power =>
    {
        writer.WriteMomentum(power.Denominator.Momentum);
        writer.Write(power.Denominator.Mass);
        writer.Write(power.Denominator.Width);
        writer.Write7BitEncodedInt(power.Power);
    });

    public static ImmutableArray<DenominatorPower> ReadDenominators(this BinaryReader reader) => reader.ReadList(() => new DenominatorPower(
        new Denominator(reader.ReadMomentum(), string.Intern(reader.ReadString()), string.Intern(reader.ReadString())), reader.Read7BitEncodedInt()));
}
