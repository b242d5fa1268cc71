using System.Numerics;
using System.Runtime.CompilerServices;

namespace FeAmGen.Reduction.Contraction;

/// <summary>An integer of any size that costs no more than a <c>long</c> while it is small.</summary>
internal readonly struct Integer
{
    /// <summary>Small integers lie strictly between this and its negative.</summary>
    public const long Limit = 1L << 62;

    /// <summary>A boxed <see cref="BigInteger"/>, or null if the value is small.</summary>
    private readonly object? large;

    private Integer(long small, object? large)
    {
        Small = small;
        this.large = large;
    }

    /// <summary>The value, or <see cref="Limit"/> if it is not small.</summary>
    public long Small { get; }

    public bool IsOne => Small == 1;

    public BigInteger Value => large is null ? Small : (BigInteger)large;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Integer(long value) => IsSmall(value) ? new Integer(value, null) : (BigInteger)value;

    public static implicit operator Integer(BigInteger value) =>
        value > -Limit && value < Limit ? new((long)value, null) : new(Limit, value);

    public static Integer operator *(Integer a, Integer b) =>
        TryMultiply(a.Small, b.Small, out var product) ? new Integer(product, null) : a.Value * b.Value;

    /// <summary>For a positive divisor.</summary>
    public static Integer operator /(Integer a, Integer b) =>
        a.large is null && b.large is null ? new Integer(a.Small / b.Small, null) : a.Value / b.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSmall(long value) => (ulong)(value + (Limit - 1)) < (2 * (ulong)Limit) - 1;

    /// <summary>
    /// False unless the product is small. So it is false for a factor from <see cref="Limit"/> on, unless the other is
    /// 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryMultiply(long a, long b, out long product)
    {
        var high = Math.BigMul(a, b, out product);
        return high == product >> 63 && IsSmall(product);
    }

    /// <summary>For a positive <paramref name="a"/>.</summary>
    public static Integer Gcd(Integer a, Integer b)
    {
        if (a.large is not null || b.large is not null)
        {
            return BigInteger.GreatestCommonDivisor(a.Value, b.Value);
        }

        var divisor = a.Small;
        var remainder = Math.Abs(b.Small) % divisor;
        while (remainder != 0)
        {
            var next = divisor % remainder;
            divisor = remainder;
            remainder = next;
        }

        return divisor;
    }
}
