using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>A product of denominators that many diagrams share; equal products have equal keys.</summary>
internal sealed record Integrand(Key Key, ImmutableArray<DenominatorPower> Powers, bool IsScaleless);

/// <summary>What stays in memory of a cached amplitude. <paramref name="Pack"/> is null for a graph that is dropped as zero.</summary>
internal readonly record struct StoredAmplitude(string? Pack, int Offset, Integrand Tree, Integrand Loop);

/// <summary>
/// Amplitudes go into the cache a few hundred at a time, each under its own key, because LiteDB is slow with many small documents.
/// A pack is two entries: an index with the keys and denominators, and the compressed expressions.
/// </summary>
internal sealed class AmplitudePack : IDisposable
{
    public const string IndexSuffix = "/index";

    private readonly List<(Key Key, int Offset, int Tree, int Loop)> entries = [];
    private readonly OrderedDictionary<Key, Integrand> integrands = [];
    private readonly BinaryWriter expressions = new(new MemoryStream());

    public static IEnumerable<(Key Key, StoredAmplitude Amplitude)> ReadIndex(string pack, byte[] index, Dictionary<Key, Integrand> known)
    {
        using var reader = Binary.Reader(index);
        var integrands = reader.ReadList(() =>
        {
            var (key, bytes, isScaleless) = (Key.Read(reader), reader.ReadBlock(), reader.ReadBoolean());
            return known.TryGetValue(key, out var same) ? same : known[key] = new Integrand(key, Binary.Reader(bytes).ReadDenominators(), isScaleless);
        });
        return reader.ReadList(() =>
        {
            var (key, offset) = (Key.Read(reader), reader.ReadInt32());
            return (key, new StoredAmplitude(offset < 0 ? null : pack, offset, integrands[reader.Read7BitEncodedInt()],
                integrands[reader.Read7BitEncodedInt()]));
        });
    }

    public static Amplitude Read(byte[] expressions, StoredAmplitude stored)
    {
        using var reader = Binary.Reader(expressions, stored.Offset);
        var (factor, terms) = (reader.ReadRational(), reader.ReadList(() => new AmplitudeTerm(reader.ReadString(), reader.ReadString())));
        return new Amplitude(factor, terms, stored.Tree.Powers, stored.Loop.Powers, reader.ReadList(reader.ReadMomentum));
    }

    public void Add(Key key, Amplitude? amplitude, Integrand tree, Integrand loop)
    {
        entries.Add((key, amplitude is null ? -1 : (int)expressions.BaseStream.Position, IndexOf(tree), IndexOf(loop)));
        if (amplitude is not null)
        {
            expressions.WriteRational(amplitude.SignedSymmetryFactor);
            expressions.WriteList(amplitude.Terms, term =>
            {
                expressions.Write(term.Colour);
                expressions.Write(term.Lorentz);
            });
            expressions.WriteList(amplitude.Momenta, expressions.WriteMomentum);
        }
    }

    /// <summary>Null if the pack is empty.</summary>
    public (byte[] Index, byte[] Expressions)? Close() => entries.Count == 0 ? null : (Binary.Write(writer =>
    {
        writer.WriteList(integrands.Values, integrand =>
        {
            integrand.Key.Write(writer);
            writer.WriteBlock(Binary.Write(inner => inner.WriteDenominators(integrand.Powers)));
            writer.Write(integrand.IsScaleless);
        });
        writer.WriteList(entries, entry =>
        {
            entry.Key.Write(writer);
            writer.Write(entry.Offset);
            writer.Write7BitEncodedInt(entry.Tree);
            writer.Write7BitEncodedInt(entry.Loop);
        });
    }), Binary.Compress(((MemoryStream)expressions.BaseStream).GetBuffer().AsSpan(0, (int)expressions.BaseStream.Length)));

    public void Dispose() => expressions.Dispose();

    private int IndexOf(Integrand integrand)
    {
        integrands.TryAdd(integrand.Key, integrand, out var index);
        return index;
    }
}
