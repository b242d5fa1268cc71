using FeAmGen.IO;

namespace FeAmGen.Masters;

/// <summary>
/// A master integral. Equal ones of any two systems of one <see cref="FamilySpace"/> have the same identity.
/// </summary>
internal sealed record Master(Integral Integral, string Identity)
{
    public static Master Read(BinaryReader reader) =>
        new(Integral.TryParse(reader.ReadString())!.Value, reader.ReadString());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Integral.ToString());
        writer.Write(Identity);
    }
}

/// <summary>
/// The reduction of some integrals, as a tape from their coefficients in a sum to those of the masters.
/// </summary>
internal sealed record SolvedSystem(ImmutableArray<Master> Masters, Tape Tape)
{
    public static SolvedSystem Read(byte[] bytes)
    {
        using var reader = Binary.Reader(bytes);
        return new SolvedSystem(reader.ReadList(() => Master.Read(reader)), Tape.Read(reader));
    }

    public byte[] ToBytes() => Binary.Write(writer =>
    {
        writer.WriteList(Masters, master => master.Write(writer));
        Tape.Write(writer);
    });
}
