using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>A monomial with its coefficient, which is still to be divided by the <see cref="Scalar.Denominator"/>.</summary>
internal struct ScalarTerm(Monomial monomial, Integer numerator)
{
    public Monomial Monomial = monomial;
    public Integer Numerator = numerator;
}

/// <summary>
/// An immutable Laurent polynomial with rational coefficients, in variables that <see cref="Atoms"/> names.
/// The terms have distinct monomials, are not zero, and come in no particular order.
/// </summary>
internal sealed class Scalar(ScalarTerm[] terms, Integer denominator)
{
    public static Scalar Zero { get; } = new([], 1);

    public static Scalar One { get; } = new([new ScalarTerm(default, 1)], 1);

    public ScalarTerm[] Terms { get; } = terms;

    /// <summary>Positive.</summary>
    public Integer Denominator { get; } = denominator;

    public bool IsZero => Terms.Length == 0;

    public static implicit operator Scalar(Rational number) => number.IsOne ? One : Of(number, default);

    public static Scalar operator *(Scalar a, Scalar b)
    {
        if (a == One || b == One)
        {
            return a == One ? b : a;
        }

        if (a.Terms is [var left] && b.Terms is [var right] && (left.Monomial * right.Monomial).IsInRange)
        {
            var product = new ScalarTerm(left.Monomial * right.Monomial, left.Numerator * right.Numerator);
            return new Scalar([product], a.Denominator * b.Denominator);
        }

        var sum = ScalarSum.Start();
        sum.Add(a, b);
        return sum.Finish();
    }

    public static Scalar operator +(Scalar a, Scalar b) => Add([a, b]);

    public static Scalar operator -(Scalar a) => a * Of(-1, default);

    public static Scalar operator -(Scalar a, Scalar b) => a + -b;

    public static Scalar Of(Rational coefficient, Monomial monomial) =>
        coefficient.IsZero ? Zero : new([new ScalarTerm(monomial, coefficient.Numerator)], coefficient.Denominator);

    public static Scalar OfVariable(int variable, int exponent = 1) => Of(1, Monomial.Of(variable, exponent));

    public static Scalar Add(IEnumerable<Scalar> summands)
    {
        var all = summands.Where(summand => !summand.IsZero).ToList();
        return all is [var only] ? only : SumOfProducts(all, all.Select(_ => One));
    }

    public static Scalar SumOfProducts(IEnumerable<Scalar> left, IEnumerable<Scalar> right)
    {
        var sum = ScalarSum.Start();
        foreach (var (a, b) in left.Zip(right))
        {
            sum.Add(a, b);
        }

        return sum.Finish();
    }

    public static Scalar Multiply(IEnumerable<Scalar> factors) => factors.Aggregate(One, (a, b) => a * b);

    /// <summary>For an exponent that is not negative.</summary>
    public Scalar Pow(int exponent) => Multiply(Enumerable.Repeat(this, exponent));

    public Rational CoefficientOf(in ScalarTerm term) => new(term.Numerator.Value, Denominator.Value);

    public Scalar Where(Predicate<Monomial> keep) => new(Array.FindAll(Terms, term => keep(term.Monomial)), Denominator);

    /// <summary>Replaces the variable in a lane, which has no negative power, by Horner's rule.</summary>
    public Scalar Substitute(int lane, Scalar value)
    {
        var coefficients = ByPowerOf(lane);
        var result = coefficients[^1];
        for (var exponent = coefficients.Length - 2; exponent >= 0; exponent--)
        {
            var sum = ScalarSum.Start();
            sum.Add(result, value);
            sum.Add(coefficients[exponent], One);
            result = sum.Finish();
        }

        return result;
    }

    private Scalar[] ByPowerOf(int lane)
    {
        Span<int> counts = stackalloc int[Monomial.MaxExponent + 1];
        foreach (ref var term in Terms.AsSpan())
        {
            counts[term.Monomial[lane]]++;
        }

        var degree = counts.LastIndexOfAnyExcept(0);
        if (degree <= 0)
        {
            return [this];
        }

        var parts = Array.ConvertAll(counts[..(degree + 1)].ToArray(), count => new ScalarTerm[count]);
        foreach (ref var term in Terms.AsSpan())
        {
            var exponent = term.Monomial[lane];
            counts[exponent]--;
            parts[exponent][counts[exponent]] = new ScalarTerm(term.Monomial.Without(lane), term.Numerator);
        }

        return Array.ConvertAll(parts, part => new Scalar(part, Denominator));
    }
}
