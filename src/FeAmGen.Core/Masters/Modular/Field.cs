using System.Numerics;
using System.Runtime.CompilerServices;
using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>
/// The integers modulo a prime just above 2⁴⁹. They are exact in a double, which is what vector instructions multiply,
/// and a value is hardly ever zero by accident.
/// </summary>
internal readonly struct Field(ulong prime)
{
    private const ulong Floor = 1UL << 49;

    /// <summary>With these bases the test of Miller and Rabin is exact below 2⁶¹.</summary>
    private static readonly ulong[] Witnesses = [2, 3, 5, 7, 11, 13, 17, 19, 23];

    public ulong Prime { get; } = prime;

    public double Reciprocal { get; } = 1.0 / prime;

    /// <summary>An endless sequence, the same in every run.</summary>
    public static IEnumerable<Field> All()
    {
        for (var candidate = Floor + 1; ; candidate += 2)
        {
            var field = new Field(candidate);
            if (Array.TrueForAll(Witnesses, field.IsStrongProbablePrime))
            {
                yield return field;
            }
        }
    }

    public ulong Of(long value)
    {
        var remainder = value % (long)Prime;
        return (ulong)(remainder < 0 ? remainder + (long)Prime : remainder);
    }

    public ulong Of(BigInteger value) => Of((long)(value % Prime));

    public ulong Of(Rational value) =>
        value.IsInteger ? Of(value.Numerator) : Divide(Of(value.Numerator), Of(value.Denominator));

    /// <summary>The value where each of <paramref name="variables"/> has its coordinate of the point.</summary>
    public ulong Of(Polynomial polynomial, Variable[] variables, ulong[] point)
    {
        var coordinates = Array.ConvertAll(polynomial.Variables.ToArray(), own => point[Array.IndexOf(variables, own)]);
        var sum = 0UL;
        for (var term = 0; term < polynomial.Count; term++)
        {
            var product = Of(polynomial.Coefficient(term));
            for (var slot = 0; slot < coordinates.Length; slot++)
            {
                product = Multiply(product, Pow(coordinates[slot], polynomial.Exponent(term, slot)));
            }

            sum = Add(sum, product);
        }

        return sum;
    }

    public ulong Draw(Random random) => (ulong)random.NextInt64(1, (long)Prime);

    public ulong[] Draw(Random random, int count)
    {
        var field = this;
        return [.. Enumerable.Range(0, count).Select(_ => field.Draw(random))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Add(ulong a, ulong b) => NotNegative((long)(a + b - Prime));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Subtract(ulong a, ulong b) => NotNegative((long)(a - b));

    public ulong Negate(ulong a) => Subtract(0, a);

    /// <summary>The quotient by the prime is estimated in floating point, and is wrong by 1 at most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Multiply(ulong a, ulong b)
    {
        var quotient = double.ConvertToIntegerNative<long>((long)a * Reciprocal * (long)b);
        var remainder = NotNegative((long)((a * b) - ((ulong)quotient * Prime)));
        return NotNegative((long)(remainder - Prime));
    }

    public ulong Divide(ulong a, ulong b) => Multiply(a, Inverse(b));

    /// <summary>By Euclid's algorithm. Zero for zero.</summary>
    public ulong Inverse(ulong a)
    {
        var larger = (long)Prime;
        var smaller = (long)a;
        var largerFactor = 0L;
        var smallerFactor = 1L;
        while (smaller != 0)
        {
            var (quotient, remainder) = Math.DivRem(larger, smaller);
            var factor = largerFactor - (quotient * smallerFactor);
            larger = smaller;
            smaller = remainder;
            largerFactor = smallerFactor;
            smallerFactor = factor;
        }

        return NotNegative(largerFactor);
    }

    public ulong Pow(ulong basis, long exponent)
    {
        var square = exponent < 0 ? Inverse(basis) : basis;
        var result = 1UL;
        for (var rest = Math.Abs(exponent); rest > 0; rest /= 2)
        {
            result = rest % 2 == 1 ? Multiply(result, square) : result;
            square = Multiply(square, square);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong NotNegative(long value) => (ulong)(value + ((value >> 63) & (long)Prime));

    private bool IsStrongProbablePrime(ulong witness)
    {
        var twos = BitOperations.TrailingZeroCount(Prime - 1);
        var power = Pow(witness, (long)(Prime - 1) >> twos);
        var passes = power == 1;
        for (var i = 0; i < twos && !passes; i++)
        {
            passes = power == Prime - 1;
            power = Multiply(power, power);
        }

        return passes;
    }
}
