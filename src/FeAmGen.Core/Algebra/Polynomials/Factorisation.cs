using System.Numerics;

namespace FeAmGen.Algebra;

/// <summary>
/// Factorises polynomials over the integers. It is made for denominators. Factors that differ in their variables, and
/// repeated ones, are always found; the others while the polynomial fits into integers of <see cref="MaxBits"/> bits.
/// </summary>
internal static class Factorisation
{
    private const int MaxBits = 30_000;

    /// <summary>The search through subsets takes twice as long with each factor modulo the prime.</summary>
    private const int MaxModularFactors = 14;

    private const int Attempts = 3;

    /// <summary>
    /// The factors of the <see cref="Polynomial.Primitive"/> part, with repetitions. Each is itself primitive.
    /// </summary>
    public static List<Polynomial> Of(Polynomial polynomial)
    {
        var primitive = polynomial.Primitive();
        if (primitive.IsConstant)
        {
            return [];
        }

        return ProperFactor(primitive) is { } factor ? [.. Of(factor), .. Of(primitive.Divide(factor)!)] : [primitive];
    }

    private static Polynomial? ProperFactor(Polynomial polynomial)
    {
        var variables = polynomial.Variables.ToArray().OrderBy(polynomial.Degree).ToList();
        foreach (var variable in variables)
        {
            var content = CommonDivisor.Of(polynomial.Coefficients(variable));
            if (!content.IsConstant || polynomial.Degree(variable) == 1)
            {
                return content.IsConstant ? null : content;
            }
        }

        var x = variables[0];
        var repeated = CommonDivisor.Of(polynomial, polynomial.Derivative(x));
        if (!repeated.IsConstant)
        {
            return repeated;
        }

        return variables.Count > 1 && HasIrreducibleValue(polynomial, x) ? null : ByLifting(polynomial, x);
    }

    /// <summary>Most irreducible polynomials stay so with small integers for all variables but one.</summary>
    private static bool HasIrreducibleValue(Polynomial polynomial, Variable x)
    {
        const int Range = 1000;
        var value = Others(polynomial, x)
            .Aggregate(polynomial, (rest, y) => rest.Substitute(y, new BigInteger(2 + (y.Hash % Range))));
        return value.Degree(x) == polynomial.Degree(x) && Of(value).Count == 1;
    }

    private static List<Variable> Others(Polynomial polynomial, Variable x) =>
        [.. polynomial.Variables.ToArray().Where(y => y != x)];

    /// <summary>
    /// Puts in integers for all variables but x, so large that a factor can be read from the digits of its value (Kronecker).
    /// The value is factorised modulo a prime, and then modulo its powers (Zassenhaus, J. Number Theory 1 (1969) 291).
    /// </summary>
    private static Polynomial? ByLifting(Polynomial polynomial, Variable x)
    {
        var others = Others(polynomial, x);

        // Mahler's bound on a factor times the leading coefficient of its cofactor.
        var degrees = polynomial.Variables.ToArray().Sum(polynomial.Degree);
        var digitBits = degrees + CommonDivisor.Norm(polynomial).GetBitLength() + 2;
        for (var attempt = 1; attempt <= Attempts; attempt++)
        {
            var bits = digitBits;
            var radices = new List<BigInteger>();
            foreach (var y in others.TakeWhile(_ => bits <= MaxBits))
            {
                radices.Add((BigInteger.One << (int)bits) + attempt);
                bits = (bits + 1) * (polynomial.Degree(y) + 1);
            }

            if (bits > MaxBits)
            {
                return null;
            }

            var value = others.Zip(radices).Aggregate(polynomial, (rest, y) => rest.Substitute(y.First, y.Second));
            var residues = Residues(value, x);
            if (residues.Length > polynomial.Degree(x) && PrimeField.Factorise(residues) is { } modular)
            {
                var candidates = modular.Count is 1 or > MaxModularFactors ? [] : Candidates(value, x, modular, bits);
                return candidates.Select(candidate => FromDigits(candidate, others, radices))
                    .Select(candidate => AsFactor(candidate, polynomial, x, digitBits))
                    .FirstOrDefault(factor => factor is not null);
            }
        }

        return null;
    }

    private static Polynomial FromDigits(Polynomial value, List<Variable> variables, List<BigInteger> radices) =>
        variables.Zip(radices).Reverse()
            .Aggregate(value, (digits, y) => CommonDivisor.FromDigits(digits, y.First, y.Second));

    /// <summary>The candidate without its content in x, if that divides. Most wrong ones are too large to try.</summary>
    private static Polynomial? AsFactor(Polynomial candidate, Polynomial polynomial, Variable x, long digitBits)
    {
        var isTooLarge = CommonDivisor.Norm(candidate).GetBitLength() > digitBits
            || Others(polynomial, x).Exists(y => candidate.Degree(y) > polynomial.Degree(y));
        if (isTooLarge)
        {
            return null;
        }

        var factor = candidate.Divide(CommonDivisor.Of(candidate.Coefficients(x)))!.Primitive();
        return polynomial.MayBeMultipleOf(factor) && polynomial.Divide(factor) is not null ? factor : null;
    }

    /// <summary>The leading coefficient times each proper subset of the lifted factors, or else its complement.</summary>
    private static IEnumerable<Polynomial> Candidates(Polynomial value, Variable x, List<uint[]> modular, long bits)
    {
        var (lifted, modulus) = Lift(value, x, modular, bits);
        return Enumerable.Range(1, (1 << (lifted.Count - 1)) - 1).OrderBy(int.PopCount).Select(subset =>
        {
            var chosen = lifted.Where((_, i) => ((subset >> i) & 1) == 1);
            var product = chosen.Aggregate((Polynomial)value.Coefficient(0), (all, factor) => all * factor);
            return FromCoefficients(
                Integers(product, x).Select(coefficient => CommonDivisor.Balanced(coefficient, modulus)), x);
        });
    }

    /// <summary>Hensel's lemma: corrects the monic factors by one digit in the base of the prime at a time.</summary>
    private static (List<Polynomial> Factors, BigInteger Modulus) Lift(
        Polynomial value, Variable x, List<uint[]> modular, long bits)
    {
        var whole = Residues(value, x);
        var inverses = modular.ConvertAll(factor => PrimeField.PowModulo(
            PrimeField.Divide(whole, factor).Quotient, BigInteger.Pow(PrimeField.Prime, factor.Length - 1) - 2, factor));
        Polynomial Exact(uint[] residues) => FromCoefficients(residues.Select(residue => new BigInteger(residue)), x);
        var lifted = modular.ConvertAll(Exact);
        BigInteger modulus = PrimeField.Prime;
        for (; modulus.GetBitLength() <= bits + 2; modulus *= PrimeField.Prime)
        {
            var product = lifted.Aggregate((Polynomial)value.Coefficient(0), (all, factor) => all * factor);
            var error = Residues((value - product).Divide(modulus)!, x);
            for (var i = 0; i < lifted.Count; i++)
            {
                var digit = PrimeField.Divide(PrimeField.Multiply(error, inverses[i]), modular[i]).Remainder;
                lifted[i] += Exact(digit) * modulus;
            }
        }

        return (lifted, modulus);
    }

    private static BigInteger[] Integers(Polynomial inOneVariable, Variable x) =>
        Array.ConvertAll(inOneVariable.Coefficients(x), coefficient => coefficient.Content);

    private static uint[] Residues(Polynomial inOneVariable, Variable x) =>
        PrimeField.Trim(Array.ConvertAll(Integers(inOneVariable, x), PrimeField.Of));

    private static Polynomial FromCoefficients(IEnumerable<BigInteger> coefficients, Variable x)
    {
        var all = coefficients.ToArray();
        return Polynomial.Of([x], [.. Enumerable.Range(0, all.Length).Select(power => (short)power)], all);
    }
}
