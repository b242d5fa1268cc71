using System.Numerics;

namespace FeAmGen.Algebra;

/// <summary>
/// Greatest common divisors of polynomials. They have no integer content, and a positive leading coefficient.
/// </summary>
internal static class CommonDivisor
{
    public static Polynomial Of(IEnumerable<Polynomial> polynomials)
    {
        var divisor = Polynomial.Zero;
        foreach (var polynomial in polynomials.OrderBy(polynomial => polynomial.Count))
        {
            divisor = divisor.IsOne ? divisor : Of(divisor, polynomial);
        }

        return divisor;
    }

    public static Polynomial Of(Polynomial a, Polynomial b)
    {
        if (a.IsZero || b.IsZero)
        {
            return (a.IsZero ? b : a).Primitive();
        }

        var shared = a.Variables.ToArray().Where(variable => MayShare(a, b, variable)).ToHashSet();
        if (shared.Count == 0)
        {
            return Polynomial.One;
        }

        if (shared.Count < Math.Max(a.Variables.Length, b.Variables.Length))
        {
            bool IsAbsent(Variable variable) => !shared.Contains(variable);
            return Of(a.Collect(IsAbsent).Concat(b.Collect(IsAbsent)).Select(part => part.Coefficient));
        }

        var shorter = (a.Count < b.Count ? a : b).Primitive();
        var longer = (a.Count < b.Count ? b : a).Primitive();
        return longer.MayBeMultipleOf(shorter) && longer.Divide(shorter) is not null
            ? shorter
            : ByEvaluation(shorter, longer);
    }

    /// <summary>
    /// The polynomial whose value at <paramref name="radix"/> is the given one, with the smallest coefficients.
    /// </summary>
    public static Polynomial FromDigits(Polynomial value, Variable variable, BigInteger radix)
    {
        Variable[] variables = [.. value.Variables, variable];
        var exponents = new List<short>();
        var digits = new List<BigInteger>();
        for (var term = 0; term < value.Count; term++)
        {
            var rest = value.Coefficient(term);
            for (short power = 0; !rest.IsZero; power++)
            {
                digits.Add(Balanced(rest, radix));
                exponents.AddRange(
                    Enumerable.Range(0, variables.Length - 1).Select(slot => (short)value.Exponent(term, slot)));
                exponents.Add(power);
                rest = (rest - digits[^1]) / radix;
            }
        }

        return Polynomial.Of(variables, [.. exponents], [.. digits]);
    }

    /// <summary>The least common multiple of the denominators.</summary>
    public static BigInteger Denominator(IEnumerable<Rational> numbers)
    {
        var multiple = BigInteger.One;
        foreach (var number in numbers.Where(number => !number.IsInteger))
        {
            multiple *= number.Denominator / BigInteger.GreatestCommonDivisor(multiple, number.Denominator);
        }

        return multiple;
    }

    /// <summary>The remainder that is nearest to zero.</summary>
    public static BigInteger Balanced(BigInteger value, BigInteger modulus)
    {
        var remainder = value % modulus;
        return 2 * BigInteger.Abs(remainder) > modulus ? remainder - (remainder.Sign * modulus) : remainder;
    }

    /// <summary>The sum of the coefficients' absolute values.</summary>
    public static BigInteger Norm(Polynomial polynomial) => Enumerable.Range(0, polynomial.Count)
        .Aggregate(BigInteger.Zero, (norm, term) => norm + BigInteger.Abs(polynomial.Coefficient(term)));

    /// <summary>False only if the common divisor cannot depend on the variable.</summary>
    private static bool MayShare(Polynomial a, Polynomial b, Variable variable)
    {
        if (!b.Variables.Contains(variable))
        {
            return false;
        }

        var slice = a.Slice(variable);
        return slice.Length <= a.Degree(variable) || PrimeField.Gcd(slice, b.Slice(variable)).Length > 1;
    }

    /// <summary>
    /// Puts in a large integer for one variable, and reads the divisor from the digits of the values' divisor.
    /// One that divides both is the greatest: Char, Geddes and Gonnet, J. Symbolic Comput. 7 (1989) 31.
    /// </summary>
    private static Polynomial ByEvaluation(Polynomial a, Polynomial b)
    {
        var variable = a.Variables[0];
        for (var radix = (2 * BigInteger.Min(Norm(a), Norm(b))) + 3; ; radix = (radix * 11) + 2)
        {
            var first = a.Substitute(variable, radix);
            var second = b.Substitute(variable, radix);
            var value = Of(first, second) * BigInteger.GreatestCommonDivisor(first.Content, second.Content);
            var divisor = FromDigits(value, variable, radix).Primitive();
            if (a.Divide(divisor) is not null && b.Divide(divisor) is not null)
            {
                return divisor;
            }
        }
    }
}
