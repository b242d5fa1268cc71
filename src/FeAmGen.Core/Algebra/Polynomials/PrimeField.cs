using System.Numerics;

namespace FeAmGen.Algebra;

/// <summary>
/// The integers modulo one prime, in which −1 and 2 are squares, and polynomials in one variable over them.
/// A polynomial is its coefficients from the constant on, without zeros at the end.
/// </summary>
internal static class PrimeField
{
    public const uint Prime = 998_244_353;
    private const uint Generator = 3;

    private static readonly uint EighthRoot = Pow(Generator, (Prime - 1) / 8);

    public static uint RootOfMinusOne { get; } = Multiply(EighthRoot, EighthRoot);

    public static uint RootOfTwo { get; } = Add(EighthRoot, Inverse(EighthRoot));

    public static uint Of(BigInteger value)
    {
        var remainder = (long)(value % Prime);
        return (uint)(remainder < 0 ? remainder + Prime : remainder);
    }

    public static uint Of(Rational value) => Multiply(Of(value.Numerator), Inverse(Of(value.Denominator)));

    public static uint Add(uint a, uint b) => a + b >= Prime ? a + b - Prime : a + b;

    public static uint Subtract(uint a, uint b) => a >= b ? a - b : a + Prime - b;

    public static uint Multiply(uint a, uint b) => (uint)((ulong)a * b % Prime);

    /// <summary>Zero for zero.</summary>
    public static uint Inverse(uint a) => a == 1 ? 1 : Pow(a, Prime - 2);

    public static uint Pow(uint basis, long exponent)
    {
        var square = exponent < 0 ? Inverse(basis) : basis;
        var result = 1u;
        for (var rest = Math.Abs(exponent); rest > 0; rest /= 2)
        {
            result = rest % 2 == 1 ? Multiply(result, square) : result;
            square = Multiply(square, square);
        }

        return result;
    }

    public static uint[] Trim(uint[] polynomial)
    {
        var length = polynomial.AsSpan().LastIndexOfAnyExcept(0u) + 1;
        return length == polynomial.Length ? polynomial : polynomial[..length];
    }

    public static uint[] Subtract(uint[] a, uint[] b)
    {
        var difference = new uint[Math.Max(a.Length, b.Length)];
        a.CopyTo(difference, 0);
        for (var i = 0; i < b.Length; i++)
        {
            difference[i] = Subtract(difference[i], b[i]);
        }

        return Trim(difference);
    }

    public static uint[] Multiply(uint[] a, uint[] b)
    {
        var product = new uint[a.Length + b.Length];
        for (var i = 0; i < a.Length; i++)
        {
            for (var j = 0; j < b.Length; j++)
            {
                product[i + j] = Add(product[i + j], Multiply(a[i], b[j]));
            }
        }

        return Trim(product);
    }

    public static (uint[] Quotient, uint[] Remainder) Divide(uint[] dividend, uint[] divisor)
    {
        var rest = (uint[])dividend.Clone();
        var quotient = new uint[Math.Max(0, dividend.Length - divisor.Length + 1)];
        var scale = Inverse(divisor[^1]);
        for (var i = quotient.Length - 1; i >= 0; i--)
        {
            quotient[i] = Multiply(rest[i + divisor.Length - 1], scale);
            for (var j = 0; j < divisor.Length; j++)
            {
                rest[i + j] = Subtract(rest[i + j], Multiply(quotient[i], divisor[j]));
            }
        }

        return (quotient, Trim(rest));
    }

    public static uint[] Monic(uint[] polynomial) =>
        polynomial is [.., var lead] ? Multiply(polynomial, [Inverse(lead)]) : [];

    /// <summary>Monic.</summary>
    public static uint[] Gcd(uint[] a, uint[] b) => b.Length == 0 ? Monic(a) : Gcd(b, Divide(a, b).Remainder);

    public static uint[] PowModulo(uint[] basis, BigInteger exponent, uint[] modulus)
    {
        uint[] result = [1];
        var square = Divide(basis, modulus).Remainder;
        for (var rest = exponent; !rest.IsZero; rest >>= 1)
        {
            result = rest.IsEven ? result : Divide(Multiply(result, square), modulus).Remainder;
            square = Divide(Multiply(square, square), modulus).Remainder;
        }

        return result;
    }

    /// <summary>
    /// The monic irreducible factors, or null if one is repeated.
    /// The method is that of Cantor and Zassenhaus, Math. Comp. 36 (1981) 587.
    /// </summary>
    public static List<uint[]>? Factorise(uint[] polynomial)
    {
        var derivative = Trim([.. polynomial.Skip(1).Select((coefficient, i) => Multiply(coefficient, (uint)i + 1))]);
        if (Gcd(polynomial, derivative).Length > 1)
        {
            return null;
        }

        uint[] x = [0, 1];
        var factors = new List<uint[]>();
        var rest = Monic(polynomial);
        var frobenius = x;
        for (var degree = 1; 2 * degree < rest.Length; degree++)
        {
            frobenius = PowModulo(frobenius, Prime, rest);
            var ofThisDegree = Gcd(rest, Subtract(frobenius, x));
            Split(ofThisDegree, degree, 1, factors);
            rest = Divide(rest, ofThisDegree).Quotient;
        }

        return rest.Length > 1 ? [.. factors, rest] : factors;
    }

    /// <summary>
    /// Separates factors of one degree by whether x + <paramref name="shift"/> is a square modulo them.
    /// </summary>
    private static void Split(uint[] product, int degree, uint shift, List<uint[]> factors)
    {
        if (product.Length == degree + 1)
        {
            factors.Add(product);
        }
        else if (product.Length > 1)
        {
            var sign = PowModulo([shift, 1], (BigInteger.Pow(Prime, degree) - 1) / 2, product);
            var squares = Gcd(product, Subtract(sign, [1]));
            Split(squares, degree, shift + 1, factors);
            Split(Divide(product, squares).Quotient, degree, shift + 1, factors);
        }
    }
}
