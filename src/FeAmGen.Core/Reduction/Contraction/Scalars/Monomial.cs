using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// A product of powers of numbered variables. The first <see cref="Lanes"/> exponents are the bytes of a vector, so that
/// a product is one addition. The last four bytes name the powers of all further variables: see <see cref="Overflow"/>.
/// The default value is 1.
/// </summary>
internal readonly struct Monomial(Vector256<sbyte> bytes) : IEquatable<Monomial>
{
    public const int Lanes = 28;

    /// <summary>The sum of two exponents up to this size fits in a byte.</summary>
    public const int MaxExponent = 63;

    private const uint LaneBits = (1u << Lanes) - 1;
    private const int OverflowPlace = Lanes / sizeof(int);

    private readonly Vector256<sbyte> bytes = bytes;

    public bool IsOne => bytes == Vector256<sbyte>.Zero;

    public bool IsInRange
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Vector256.GreaterThan(Vector256.Abs(bytes), Vector256.Create((sbyte)MaxExponent))
            .ExtractMostSignificantBits() & LaneBits) == 0;
    }

    /// <summary>The lanes whose exponent is not 0, as bits.</summary>
    public uint UsedLanes => ~Vector256.Equals(bytes, Vector256<sbyte>.Zero).ExtractMostSignificantBits() & LaneBits;

    /// <summary>The number under which <see cref="Overflow"/> holds the further variables; 0 if there are none.</summary>
    public int Further => bytes.AsInt32().GetElement(OverflowPlace);

    /// <summary>The exponent of a variable.</summary>
    public int this[int variable]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => variable < Lanes
            ? Unsafe.Add(ref Unsafe.As<Vector256<sbyte>, sbyte>(ref Unsafe.AsRef(in bytes)), variable)
            : Overflow.ExponentOf(Further, variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Monomial operator *(in Monomial a, in Monomial b)
    {
        var sum = a.bytes + b.bytes;
        return b.Further == 0 || a.Further == 0 ? new Monomial(sum) : With(sum, Overflow.Multiply(a.Further, b.Further));
    }

    public static Monomial Of(int variable, int exponent = 1) => variable < Lanes
        ? new Monomial(Only(variable) & Vector256.Create((sbyte)exponent))
        : With(default, Overflow.Of(variable, exponent));

    public static Monomial Of(IEnumerable<(int Variable, int Exponent)> powers) =>
        powers.Aggregate(default(Monomial), (product, power) => product * Of(power.Variable, power.Exponent));

    public Monomial Without(int variable) =>
        variable < Lanes ? new(Vector256.AndNot(bytes, Only(variable))) : this * Of(variable, -this[variable]);

    /// <summary>The powers of the variables below <paramref name="count"/>.</summary>
    public Monomial Below(int count) => count <= Lanes
        ? new(bytes & Before(count))
        : With(bytes, Overflow.Only(Further, variable => variable < count));

    /// <summary>The powers of the variables from <paramref name="first"/> on.</summary>
    public Monomial From(int first) => first <= Lanes
        ? new(Vector256.AndNot(bytes, Before(first)))
        : With(default, Overflow.Only(Further, variable => variable >= first));

    /// <summary>The lanes in which the exponent is below that of <paramref name="bound"/>, as bits.</summary>
    public uint LanesBelow(in Monomial bound) =>
        Vector256.LessThan(bytes, bound.bytes).ExtractMostSignificantBits() & LaneBits;

    public IEnumerable<(int Variable, int Exponent)> Powers()
    {
        for (var lanes = UsedLanes; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            yield return (lane, this[lane]);
        }

        foreach (var power in Overflow.Powers(Further))
        {
            yield return power;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Equals(Monomial other) => bytes == other.bytes;

    public override bool Equals(object? obj) => obj is Monomial other && Equals(other);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override int GetHashCode()
    {
        var words = bytes.AsUInt64();
        var low = BitOperations.Crc32C(BitOperations.Crc32C(0, words.GetElement(0)), words.GetElement(1));
        return (int)BitOperations.Crc32C(BitOperations.Crc32C(low, words.GetElement(2)), words.GetElement(3));
    }

    private static Vector256<sbyte> Only(int lane) =>
        Vector256.Equals(Vector256<sbyte>.Indices, Vector256.Create((sbyte)lane));

    private static Vector256<sbyte> Before(int lane) =>
        Vector256.LessThan(Vector256<sbyte>.Indices, Vector256.Create((sbyte)lane));

    private static Monomial With(Vector256<sbyte> lanes, int further) =>
        new(lanes.AsInt32().WithElement(OverflowPlace, further).AsSByte());
}
