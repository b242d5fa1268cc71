using System.Globalization;
using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>The integrals of one family that have the same denominators.</summary>
/// <param name="Family">Its number.</param>
/// <param name="Lines">A bit mask.</param>
internal readonly record struct SectorId(int Family, uint Lines) : IComparable<SectorId>
{
    public int CompareTo(SectorId other) => (Family, Lines).CompareTo((other.Family, other.Lines));
}

/// <summary>
/// A scalar integral of the family with this number, which has <paramref name="Length"/> denominators.
/// </summary>
internal readonly record struct Integral(int Family, int Length, Indices Indices) : IComparable<Integral>
{
    private const string Prefix = "topology";

    public SectorId Sector => new(Family, Indices.Sector);

    /// <summary>
    /// Null unless the text is like <c>topology2(1,0,-1)</c>, within the limits of <see cref="Masters.Indices"/>.
    /// </summary>
    public static Integral? TryParse(string text)
    {
        if (!text.StartsWith(Prefix, StringComparison.Ordinal) || !text.EndsWith(')')
            || text[Prefix.Length..^1].Split('(') is not [var name, var list]
            || !int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var family))
        {
            return null;
        }

        var powers = Array.ConvertAll(list.Split(','), ReadPower);
        return powers.Length <= Indices.MaxLines && !powers.Contains(null)
            ? new Integral(family, powers.Length, Indices.Of(powers.OfType<int>()))
            : null;
    }

    /// <summary>The simpler integral comes first.</summary>
    public int CompareTo(Integral other)
    {
        var order = (Indices.Lines, Indices.Rank, Indices.Dots, Sector)
            .CompareTo((other.Indices.Lines, other.Indices.Rank, other.Indices.Dots, other.Sector));
        return order != 0 ? order : Indices.CompareTo(other.Indices);
    }

    public override string ToString()
    {
        var indices = Indices;
        var powers = Enumerable.Range(0, Length).Select(line => new Rational(indices[line], 1));
        return $"{Prefix}{Family}({string.Join(',', powers)})";
    }

    private static int? ReadPower(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var power) && power is >= -Indices.MaxPower and <= Indices.MaxPower
            ? power
            : null;
}
