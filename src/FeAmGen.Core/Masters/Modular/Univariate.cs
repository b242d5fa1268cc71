namespace FeAmGen.Masters;

/// <summary>
/// Polynomials in one variable over a <see cref="Field"/>: their coefficients from the constant on, without zeros at
/// the end. Interpolation is always at consecutive points: start, start + 1, and so on. Thread-safe.
/// </summary>
internal sealed class Univariate(Field field)
{
    /// <summary>A fraction counts as found once this many points more than it needs agree with it.</summary>
    private const int SparePoints = 2;

    private ulong[] inverseFactorials = [1];

    public static ulong[] Trim(ulong[] polynomial) => polynomial[..(polynomial.AsSpan().LastIndexOfAnyExcept(0UL) + 1)];

    public ulong Evaluate(ulong[] polynomial, ulong x)
    {
        var value = 0UL;
        for (var i = polynomial.Length - 1; i >= 0; i--)
        {
            value = field.Add(field.Multiply(value, x), polynomial[i]);
        }

        return value;
    }

    public (ulong[] Quotient, ulong[] Remainder) Divide(ulong[] dividend, ulong[] divisor)
    {
        ulong[] rest = [.. dividend];
        var quotient = new ulong[Math.Max(0, dividend.Length - divisor.Length + 1)];
        var scale = field.Inverse(divisor[^1]);
        for (var i = quotient.Length - 1; i >= 0; i--)
        {
            quotient[i] = field.Multiply(rest[i + divisor.Length - 1], scale);
            SubtractMultiple(rest.AsSpan(i), quotient[i], divisor);
        }

        return (quotient, Trim(rest));
    }

    /// <summary>Up to a constant factor.</summary>
    public ulong[] Gcd(ulong[] a, ulong[] b) => b.Length == 0 ? a : Gcd(b, Divide(a, b).Remainder);

    /// <summary>The product of the distinct factors, up to a constant.</summary>
    public ulong[] Radical(ulong[] polynomial)
    {
        ulong[] derivative =
            [.. polynomial.Skip(1).Select((coefficient, i) => field.Multiply(coefficient, (ulong)i + 1))];
        return Divide(polynomial, Gcd(polynomial, derivative)).Quotient;
    }

    /// <summary>Turns values into the coefficients of Newton's form, in place.</summary>
    public void ValuesToNewton(Span<ulong> values)
    {
        for (var order = 1; order < values.Length; order++)
        {
            for (var i = values.Length - 1; i >= order; i--)
            {
                values[i] = field.Subtract(values[i], values[i - 1]);
            }
        }

        var scales = InverseFactorials(values.Length);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = field.Multiply(values[i], scales[i]);
        }
    }

    /// <summary>Turns the coefficients of Newton's form into those of the powers, in place.</summary>
    public void NewtonToPowers(Span<ulong> coefficients, ulong start)
    {
        var degree = coefficients.LastIndexOfAnyExcept(0UL);
        for (var node = degree - 1; node >= 0; node--)
        {
            var x = field.Add(start, (ulong)node);
            for (var i = node; i < degree; i++)
            {
                coefficients[i] = field.Subtract(coefficients[i], field.Multiply(x, coefficients[i + 1]));
            }
        }
    }

    public ulong[] Interpolate(IEnumerable<ulong> values, ulong start)
    {
        ulong[] coefficients = [.. values];
        ValuesToNewton(coefficients);
        NewtonToPowers(coefficients, start);
        return Trim(coefficients);
    }

    /// <summary>
    /// The denominator of the rational function with these values, or null if they are too few. It stands before the
    /// first long quotient in Euclid's algorithm (Khodadad and Monagan, ISSAC 2006).
    /// </summary>
    public ulong[]? Denominator(IReadOnlyList<ulong> values, ulong start)
    {
        var larger = new ulong[values.Count + 1];
        larger[^1] = 1;
        NewtonToPowers(larger, start);
        var smaller = Interpolate(values, start);
        ulong[] largerFactor = [];
        ulong[] smallerFactor = [1];
        if (smaller.Length == 0)
        {
            return smallerFactor;
        }

        while (smaller.Length > 0)
        {
            if (larger.Length - smaller.Length > SparePoints)
            {
                return smallerFactor;
            }

            var (quotient, remainder) = Divide(larger, smaller);
            var factor = new ulong[quotient.Length + smallerFactor.Length - 1];
            largerFactor.CopyTo(factor, 0);
            for (var i = 0; i < quotient.Length; i++)
            {
                SubtractMultiple(factor.AsSpan(i), quotient[i], smallerFactor);
            }

            larger = smaller;
            smaller = remainder;
            largerFactor = smallerFactor;
            smallerFactor = factor;
        }

        return null;
    }

    private void SubtractMultiple(Span<ulong> target, ulong factor, ulong[] polynomial)
    {
        for (var i = 0; i < polynomial.Length; i++)
        {
            target[i] = field.Subtract(target[i], field.Multiply(factor, polynomial[i]));
        }
    }

    private ulong[] InverseFactorials(int count)
    {
        var known = inverseFactorials;
        if (known.Length < count)
        {
            known = new ulong[2 * count];
            known[0] = 1;
            for (var i = 1; i < known.Length; i++)
            {
                known[i] = field.Divide(known[i - 1], (ulong)i);
            }

            inverseFactorials = known;
        }

        return known;
    }
}
