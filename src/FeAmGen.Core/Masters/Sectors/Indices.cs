using System.Numerics;
using System.Runtime.Intrinsics;

namespace FeAmGen.Masters;

/// <summary>The powers of a family's denominators, or a change of them. The default value is all zero.</summary>
internal readonly record struct Indices(Vector256<sbyte> Powers) : IComparable<Indices>
{
    public const int MaxLines = 32;

    /// <summary>For an integral that is to be reduced. It leaves the seeds room within a byte.</summary>
    public const int MaxPower = 60;

    /// <summary>The lines with positive powers, as a bit mask.</summary>
    public uint Sector => Vector256.GreaterThan(Powers, Vector256<sbyte>.Zero).ExtractMostSignificantBits();

    /// <summary>The lines with negative powers, as a bit mask.</summary>
    public uint Numerators => Powers.ExtractMostSignificantBits();

    public int Lines => BitOperations.PopCount(Sector);

    public Indices WithoutNumerators => new(Vector256.Max(Powers, Vector256<sbyte>.Zero));

    /// <summary>The powers of the denominators beyond the first.</summary>
    public int Dots => WithoutNumerators.Sum - Lines;

    /// <summary>The degree of the numerator.</summary>
    public int Rank => WithoutNumerators.Sum - Sum;

    public int Sum => Vector256.Sum(Vector256.WidenLower(Powers) + Vector256.WidenUpper(Powers));

    public int this[int line] => Powers[line];

    public static Indices operator +(Indices a, Indices b) => new(a.Powers + b.Powers);

    public static Indices operator -(Indices a, Indices b) => new(a.Powers - b.Powers);

    public static Indices Unit(int line, int power = 1) =>
        new(Vector256.Equals(Vector256<sbyte>.Indices, Vector256.Create((sbyte)line)) & Vector256.Create((sbyte)power));

    public static Indices Of(IEnumerable<int> powers) =>
        powers.Index().Aggregate(default(Indices), (all, power) => all + Unit(power.Index, power.Item));

    /// <summary>Whether no power is higher than the other's.</summary>
    public bool IsWithin(Indices other) => Vector256.LessThanOrEqualAll(Powers, other.Powers);

    /// <summary>Lexicographic.</summary>
    public int CompareTo(Indices other)
    {
        var first = BitOperations.TrailingZeroCount(~Vector256.Equals(Powers, other.Powers).ExtractMostSignificantBits());
        return first == MaxLines ? 0 : this[first] - other[first];
    }

    public bool Equals(Indices other) => Powers == other.Powers;

    public override int GetHashCode()
    {
        var words = Powers.AsUInt64();
        return HashCode.Combine(Fold(words[0]), Fold(words[1]), Fold(words[2] + (3 * words[3])));
    }

    private static uint Fold(ulong word) => (uint)((word * 0x9E3779B97F4A7C15) >> 32);
}
