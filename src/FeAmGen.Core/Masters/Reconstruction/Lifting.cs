using System.Numerics;

namespace FeAmGen.Masters;

/// <summary>
/// Recovers fractions that share most of their denominator from their residues modulo more and more primes.
/// </summary>
internal sealed class Lifting(int count)
{
    /// <summary>A fraction is believed once it takes this many bits fewer than the product of the primes.</summary>
    private const int SpareBits = 24;

    private readonly BigInteger[] residues = new BigInteger[count];
    private BigInteger modulus = 1;

    /// <summary>By the Chinese remainder theorem.</summary>
    public void Add(Field field, ulong[] values)
    {
        var inverse = field.Inverse(field.Of(modulus));
        for (var i = 0; i < count; i++)
        {
            var digit = field.Multiply(field.Subtract(values[i], field.Of(residues[i])), inverse);
            residues[i] += modulus * digit;
        }

        modulus *= field.Prime;
    }

    /// <summary>The fractions over a common denominator, or null if that takes more primes.</summary>
    public (BigInteger[] Numerators, BigInteger Denominator)? TryLift()
    {
        var bound = modulus >> SpareBits;
        var denominator = BigInteger.One;
        foreach (var residue in residues)
        {
            if (BigInteger.Abs(Centred(residue * denominator)) > bound)
            {
                denominator *= DenominatorOf(residue * denominator % modulus);
            }

            if (denominator.IsZero || denominator > bound)
            {
                return null;
            }
        }

        var numerators = Array.ConvertAll(residues, residue => Centred(residue * denominator));
        return Array.TrueForAll(numerators, numerator => BigInteger.Abs(numerator) <= bound)
            ? (numerators, denominator)
            : null;
    }

    private BigInteger Centred(BigInteger value)
    {
        var residue = value % modulus;
        return 2 * residue > modulus ? residue - modulus : residue;
    }

    /// <summary>
    /// It stands before a huge quotient in Euclid's algorithm (Monagan, ISSAC 2004). Zero if there is none.
    /// </summary>
    private BigInteger DenominatorOf(BigInteger residue)
    {
        var larger = modulus;
        var smaller = residue;
        var largerFactor = BigInteger.Zero;
        var smallerFactor = BigInteger.One;
        while (!smaller.IsZero)
        {
            var (quotient, remainder) = BigInteger.DivRem(larger, smaller);
            if (quotient.GetBitLength() > SpareBits)
            {
                return BigInteger.Abs(smallerFactor);
            }

            var factor = largerFactor - (quotient * smallerFactor);
            larger = smaller;
            smaller = remainder;
            largerFactor = smallerFactor;
            smallerFactor = factor;
        }

        return BigInteger.Zero;
    }
}
