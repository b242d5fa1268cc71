using System.Numerics;
using System.Runtime.CompilerServices;

namespace FeAmGen.Reduction.Contraction;

/// <summary>An integer of any size that costs no more than a <c>long</c> while it fits in one.</summary>
internal struct Integer
{
    private long small;

    /// <summary>A boxed <see cref="BigInteger"/>, or null if the value is <see cref="small"/>.</summary>
    private object? large;

    public readonly bool IsZero => large is null && small == 0;

    public readonly bool IsOne => large is null && small == 1;

    public readonly BigInteger Value => large is null ? small : (BigInteger)large;

    public static implicit operator Integer(long value) => new() { small = value };

    public static implicit operator Integer(BigInteger value) =>
        value.GetBitLength() < 63 ? new() { small = (long)value } : new() { large = value };

    public static Integer operator *(Integer a, Integer b)
    {
        Integer product = 0;
        product.AddProduct(a, b);
        return product;
    }

    /// <summary>For a positive divisor.</summary>
    public static Integer operator /(Integer a, Integer b) =>
        a.large is null && b.large is null ? a.small / b.small : (Integer)(a.Value / b.Value);

    /// <summary>For a positive <paramref name="a"/>.</summary>
    public static Integer Gcd(Integer a, Integer b)
    {
        if (a.large is not null || b.large is not null)
        {
            return BigInteger.GreatestCommonDivisor(a.Value, b.Value);
        }

        var divisor = a.small;
        var remainder = Math.Abs(b.small % divisor);
        while (remainder != 0)
        {
            var next = divisor % remainder;
            divisor = remainder;
            remainder = next;
        }

        return divisor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(in Integer a, in Integer b)
    {
        var high = Math.BigMul(a.small, b.small, out long low);
        var sum = small + low;
        var fits = high == low >> 63 && ((small ^ sum) & (low ^ sum)) >= 0;
        if (fits && large is null && a.large is null && b.large is null)
        {
            small = sum;
        }
        else
        {
            AddLargeProduct(a, b);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddLargeProduct(in Integer a, in Integer b) => this = Value + (a.Value * b.Value);
}
