using System.Numerics;
using System.Runtime.Intrinsics;

namespace FeAmGen.Algebra;

/// <summary>An integer combination of loop momenta and leg momenta, both counted from 0. The default value is zero.</summary>
internal readonly record struct Momentum(Vector128<sbyte> Loops, Vector128<sbyte> Legs) : IComparable<Momentum>
{
    public const int MaxLoops = 16;
    public const int MaxLegs = 16;

    public bool IsZero => (Loops | Legs) == Vector128<sbyte>.Zero;

    public bool HasLoop => Loops != Vector128<sbyte>.Zero;

    public Momentum LoopPart => new(Loops, default);

    public Momentum LegPart => new(default, Legs);

    /// <summary>The sign of the first coefficient that is not zero, loops before legs.</summary>
    public int Sign => CompareTo(default);

    /// <summary>This momentum or its negative, whichever starts with a positive coefficient.</summary>
    public Momentum Normalised => Sign < 0 ? -this : this;

    public static Momentum operator +(Momentum a, Momentum b) => new(a.Loops + b.Loops, a.Legs + b.Legs);

    public static Momentum operator -(Momentum a, Momentum b) => new(a.Loops - b.Loops, a.Legs - b.Legs);

    public static Momentum operator -(Momentum a) => new(-a.Loops, -a.Legs);

    public static Momentum operator *(int factor, Momentum a) => new(a.Loops * (sbyte)factor, a.Legs * (sbyte)factor);

    public static Momentum OfLoop(int loop) => new(Unit(loop), default);

    public static Momentum OfLeg(int leg) => new(default, Unit(leg));

    /// <summary>The coefficients that are not zero, as a bit mask.</summary>
    public static uint Used(Vector128<sbyte> coefficients) => Differences(coefficients, default);

    /// <summary>Replaces loop momentum i by <paramref name="images"/>[i], all at once. Every loop in use needs an image.</summary>
    public Momentum ShiftLoops(ReadOnlySpan<Momentum> images) => LegPart + Combine(Loops, images);

    /// <summary>Replaces leg momentum i by <paramref name="images"/>[i], all at once. Every leg in use needs an image.</summary>
    public Momentum ReplaceLegs(ReadOnlySpan<Momentum> images) => LoopPart + Combine(Legs, images);

    /// <summary>Compares the coefficients in order, loops before legs; the result is −1, 0 or 1.</summary>
    public int CompareTo(Momentum other) => Loops != other.Loops ? Compare(Loops, other.Loops) : Compare(Legs, other.Legs);

    public override int GetHashCode() =>
        HashCode.Combine(Loops.AsInt64()[0], Loops.AsInt64()[1], Legs.AsInt64()[0], Legs.AsInt64()[1]);

    public override string ToString() => MomentumNames.Generic.Print(this);

    /// <summary>Not <c>WithElement</c>: with a variable index, .NET 10's profile-guided code was seen to set the wrong element.</summary>
    private static Vector128<sbyte> Unit(int index) => (uint)index < Vector128<sbyte>.Count
        ? Vector128.Equals(Vector128<sbyte>.Indices, Vector128.Create((sbyte)index)) & Vector128<sbyte>.One
        : throw new ArgumentOutOfRangeException(nameof(index));

    private static Momentum Combine(Vector128<sbyte> coefficients, ReadOnlySpan<Momentum> images)
    {
        var result = default(Momentum);
        for (var used = Differences(coefficients, default); used != 0; used &= used - 1)
        {
            var i = BitOperations.TrailingZeroCount(used);
            result += coefficients[i] * images[i];
        }

        return result;
    }

    private static int Compare(Vector128<sbyte> a, Vector128<sbyte> b)
    {
        var first = BitOperations.TrailingZeroCount(Differences(a, b));
        return first >= Vector128<sbyte>.Count ? 0 : Math.Sign(a[first] - b[first]);
    }

    private static uint Differences(Vector128<sbyte> a, Vector128<sbyte> b) => (~Vector128.Equals(a, b)).ExtractMostSignificantBits();
}
