using FeAmGen.IO;
using FeAmGen.Reduction;

namespace FeAmGen.Masters;

/// <summary>A sum of masters, or one for each form factor.</summary>
/// <param name="Masters">Those that the text has, the simplest first.</param>
/// <param name="Text">As <see cref="ReducedLine"/> writes it.</param>
internal sealed record MasterSum(ImmutableArray<Master> Masters, byte[] Text)
{
    public static MasterSum Of(IEnumerable<Master> masters, IReadOnlyList<ReducedLine> lines)
    {
        var present = lines.Where(line => !line.Coefficient.IsEmpty).Select(line => line.Key.Integral).ToHashSet();
        var used = masters.Where(master => present.Contains(master.Integral.ToString()))
            .OrderBy(master => master.Integral);
        return new MasterSum([.. used], ReducedLine.Write(lines));
    }

    public static MasterSum Read(byte[] bytes)
    {
        using var reader = Binary.Reader(bytes);
        return new MasterSum(reader.ReadList(() => Master.Read(reader)), reader.ReadBlock());
    }

    public byte[] ToBytes() => Binary.Write(writer =>
    {
        writer.WriteList(Masters, master => master.Write(writer));
        writer.WriteBlock(Text);
    });
}

/// <summary>
/// Whatever takes sums of the integrals of one <see cref="FamilySpace"/> to masters of its own choice.
/// </summary>
internal interface ISumReducer
{
    /// <summary><paramref name="sum"/> is as <see cref="ReducedLine"/> writes it.</summary>
    MasterSum Reduce(byte[] sum);
}
