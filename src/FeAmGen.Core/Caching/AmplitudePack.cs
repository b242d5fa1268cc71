using FeAmGen.Amplitudes;
using FeAmGen.IO;

namespace FeAmGen.Caching;

/// <summary>
/// Where an amplitude is in the cache, and its denominators. A graph that is dropped as zero is in no pack.
/// </summary>
internal readonly record struct StoredAmplitude(string? Pack, int Offset, Integrand Tree, Integrand Loop)
{
    public bool IsDropped => Pack is null;
}

/// <summary>
/// Amplitudes go into the cache a few hundred at a time, each under its own key, because LiteDB is slow with many small
/// documents. A pack is two entries: an index with the keys and denominators, and the compressed expressions.
/// </summary>
internal sealed class AmplitudePack : IDisposable
{
    public const string IndexSuffix = "/index";

    private const int NoOffset = -1;

    private readonly List<(Key Key, int Offset, int Tree, int Loop)> entries = [];
    private readonly OrderedDictionary<Key, Integrand> integrands = [];
    private readonly BinaryWriter expressions = new(new MemoryStream());

    /// <summary>Integrands that are <paramref name="known"/> are shared, and the others become known.</summary>
    public static ImmutableArray<(Key Key, StoredAmplitude Amplitude)> ReadIndex(
        string pack, byte[] index, Dictionary<Key, Integrand> known)
    {
        using var reader = Binary.Reader(index);
        var integrands = reader.ReadList(() =>
        {
            var integrand = Integrand.Read(reader);
            return known.TryAdd(integrand.Key, integrand) ? integrand : known[integrand.Key];
        });
        return reader.ReadList(() =>
        {
            var key = Key.Read(reader);
            var offset = reader.ReadInt32();
            var tree = integrands[reader.Read7BitEncodedInt()];
            var loop = integrands[reader.Read7BitEncodedInt()];
            return (key, new StoredAmplitude(offset == NoOffset ? null : pack, offset, tree, loop));
        });
    }

    public static Amplitude Read(byte[] expressions, StoredAmplitude stored)
    {
        using var reader = Binary.Reader(expressions, stored.Offset);
        var factor = reader.ReadRational();
        var terms = reader.ReadList(() => new AmplitudeTerm(reader.ReadString(), reader.ReadString()));
        return new Amplitude(factor, terms, stored.Tree.Powers, stored.Loop.Powers, reader.ReadList(reader.ReadMomentum));
    }

    /// <summary><paramref name="amplitude"/> is null for a graph that is dropped.</summary>
    public void Add(Key key, Amplitude? amplitude, Integrand tree, Integrand loop)
    {
        var offset = amplitude is null ? NoOffset : (int)expressions.BaseStream.Position;
        entries.Add((key, offset, IndexOf(tree), IndexOf(loop)));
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
    public (byte[] Index, byte[] Expressions)? Close()
    {
        var written = ((MemoryStream)expressions.BaseStream).GetBuffer().AsSpan(0, (int)expressions.BaseStream.Length);
        return entries.Count == 0 ? null : (Binary.Write(WriteIndex), Binary.Compress(written));
    }

    public void Dispose() => expressions.Dispose();

    private void WriteIndex(BinaryWriter writer)
    {
        writer.WriteList(integrands.Values, integrand => integrand.Write(writer));
        writer.WriteList(entries, entry =>
        {
            entry.Key.Write(writer);
            writer.Write(entry.Offset);
            writer.Write7BitEncodedInt(entry.Tree);
            writer.Write7BitEncodedInt(entry.Loop);
        });
    }

    private int IndexOf(Integrand integrand)
    {
        integrands.TryAdd(integrand.Key, integrand, out var index);
        return index;
    }
}
