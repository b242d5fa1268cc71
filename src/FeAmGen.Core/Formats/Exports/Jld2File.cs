using System.Text;

namespace FeAmGen.Formats.Exports;

/// <summary>
/// Julia values in JLD2's format 0.1.1. Each <c>Write</c> gives the address of its value.
/// A <c>Dict</c> is a reference to a vector of pairs, under a committed datatype whose attributes name both Julia types.
/// </summary>
internal sealed class Jld2File
{
    private const string Header = "HDF5-based Julia Data Format, version 0.1.1\0 (FeAmGen 64-bit LE)";

    private readonly Hdf5File file = new();
    private readonly List<Hdf5Type> committed = [];
    private readonly Dictionary<string, long> plainTypes = [];
    private readonly Dictionary<(long Key, long Value), DictType> dictTypes = [];
    private readonly Hdf5Type dataType;

    public Jld2File()
    {
        // The type of types is its own Julia type, and so refers to its own address.
        var self = TypeValue("Core.DataType");
        var layout = Hdf5Type.Compound("name", Hdf5Type.Text, "parameters", Hdf5Type.References);
        dataType = Commit(layout, ("julia_type", Hdf5File.CommittedAt(file.NextAddress, layout.Size), self));
    }

    private Field StringField => new(PlainType("Core.String"), Hdf5Type.Text);

    public long Write(int value) => file.Dataset(Hdf5Type.Int64, null, Hdf5File.Bytes(value));

    public long Write(string text) =>
        file.Dataset(Hdf5Type.FixedText(Encoding.UTF8.GetByteCount(text)), null, Encoding.UTF8.GetBytes(text));

    public long Write(IReadOnlyList<int> values) =>
        file.Dataset(Hdf5Type.Int64, values.Count, [.. values.SelectMany(value => Hdf5File.Bytes(value))]);

    public long Write(IReadOnlyList<string> texts) => file.Dataset(Hdf5Type.Text, texts.Count, [.. texts.SelectMany(Text)]);

    public long Write(IEnumerable<(string Key, string Value)> entries) =>
        WriteDict(DictOf(StringField, StringField), [.. entries.Select(entry => (byte[])[.. Text(entry.Key), .. Text(entry.Value)])]);

    public long Write(IEnumerable<(string Key, IEnumerable<(string, string)> Value)> entries)
    {
        var inner = new Field(DictOf(StringField, StringField).Dict.Address!.Value, Hdf5Type.Reference);
        return WriteDict(
            DictOf(StringField, inner), [.. entries.Select(entry => (byte[])[.. Text(entry.Key), .. Hdf5File.Bytes(Write(entry.Value))])]);
    }

    /// <summary>Pairs of numbers hold no pointers, so Julia keeps them in their vector rather than behind references.</summary>
    public long Write(IReadOnlyList<(int Key, int Value)> entries)
    {
        var number = new Field(PlainType("Core.Int64"), Hdf5Type.Int64);
        var type = DictOf(number, number);
        var pairs = file.Dataset(
            type.Pair, entries.Count, [.. entries.SelectMany(entry => Hdf5File.Bytes(entry.Key).Concat(Hdf5File.Bytes(entry.Value)))]);
        return file.Dataset(type.Dict, null, Hdf5File.Bytes(pairs));
    }

    /// <summary>Names are ASCII and shorter than 256 characters.</summary>
    public byte[] Finish(params (string Name, long Address)[] values)
    {
        var types = file.Group(committed.Select((type, i) => ($"{i + 1:D8}", type.Address!.Value)));
        return file.Finish(Header, file.Group([.. values, ("_types", types)]));
    }

    private long WriteDict(DictType type, List<byte[]> pairs)
    {
        byte[] references = [.. pairs.SelectMany(pair => Hdf5File.Bytes(file.Dataset(type.Pair, null, pair)))];
        var vector = file.Dataset(
            Hdf5Type.Reference, pairs.Count, references, ("julia_type", Hdf5Type.Reference, Hdf5File.Bytes(type.PairAsValue)));
        return file.Dataset(type.Dict, null, Hdf5File.Bytes(vector));
    }

    private DictType DictOf(Field key, Field value)
    {
        if (!dictTypes.TryGetValue((key.JuliaType, value.JuliaType), out var type))
        {
            var pairValue = TypeValue("Core.Pair", key.JuliaType, value.JuliaType);
            var pair = Commit(Hdf5Type.Compound("first", key.Layout, "second", value.Layout), ("julia_type", dataType, pairValue));
            var dict = Commit(
                Hdf5Type.Reference,
                ("julia_type", dataType, TypeValue("Base.Dict", key.JuliaType, value.JuliaType)),
                ("written_type", dataType, TypeValue("Core.Array", pair.Address!.Value, Write(1))));
            dictTypes[(key.JuliaType, value.JuliaType)] = type = new DictType(dict, pair, file.Dataset(dataType, null, pairValue));
        }

        return type;
    }

    private long PlainType(string name) =>
        plainTypes.TryGetValue(name, out var address) ? address : plainTypes[name] = file.Dataset(dataType, null, TypeValue(name));

    private Hdf5Type Commit(Hdf5Type layout, params (string, Hdf5Type, byte[])[] attributes)
    {
        committed.Add(file.Commit(layout, attributes));
        return committed[^1];
    }

    private byte[] TypeValue(string name, params long[] parameters) =>
        [.. Text(name), .. file.Sequence(parameters.Length, [.. parameters.SelectMany(parameter => Hdf5File.Bytes(parameter))])];

    private byte[] Text(string text) => file.Sequence(Encoding.UTF8.GetByteCount(text), Encoding.UTF8.GetBytes(text));

    private sealed record Field(long JuliaType, Hdf5Type Layout);

    private sealed record DictType(Hdf5Type Dict, Hdf5Type Pair, long PairAsValue);
}
