using System.Numerics;
using System.Runtime.InteropServices;
using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// A monomial with its coefficient. It holds no reference, so the garbage collector need not look into a polynomial.
/// </summary>
/// <param name="monomial">Its variables.</param>
/// <param name="code">A small numerator, or <see cref="Integer.Limit"/> + a place among its scalar's large ones.</param>
[StructLayout(LayoutKind.Sequential, Pack = sizeof(long))]
internal struct ScalarTerm(Monomial monomial, long code)
{
    public Monomial Monomial = monomial;
    public long Code = code;
}

/// <summary>
/// An immutable Laurent polynomial with rational coefficients, in variables that <see cref="Atoms"/> names.
/// The terms have distinct monomials, are not zero, and come in no particular order.
/// </summary>
internal sealed class Scalar(ScalarTerm[] terms, Integer denominator, BigInteger[]? largeNumerators = null)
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
            var numerator = a.NumeratorOf(left) * b.NumeratorOf(right);
            return Of(numerator, a.Denominator * b.Denominator, left.Monomial * right.Monomial);
        }

        var sum = ScalarSum.Start();
        sum.Add(a, b);
        return sum.Finish();
    }

    public static Scalar operator +(Scalar a, Scalar b) => Add([a, b]);

    public static Scalar operator -(Scalar a) => a * Of(-1, default);

    public static Scalar operator -(Scalar a, Scalar b) => a + -b;

    public static Scalar Of(Rational coefficient, Monomial monomial) =>
        coefficient.IsZero ? Zero : Of(coefficient.Numerator, coefficient.Denominator, monomial);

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

    public Integer NumeratorOf(in ScalarTerm term) =>
        term.Code < Integer.Limit ? term.Code : (Integer)largeNumerators![term.Code - Integer.Limit];

    public Rational CoefficientOf(in ScalarTerm term)
    {
        var common = Integer.Gcd(Denominator, NumeratorOf(term));
        return new Rational((NumeratorOf(term) / common).Value, (Denominator / common).Value);
    }

    /// <summary>The sum of some of this scalar's terms, which may have been given other monomials.</summary>
    public Scalar Part(ScalarTerm[] own) => new(own, Denominator, largeNumerators);

    /// <summary>Replaces a variable that has no negative power, by Horner's rule.</summary>
    /// <param name="variable">Its number.</param>
    /// <param name="value">May hold that variable too.</param>
    /// <param name="keep">Chooses the terms of the result. It must refuse all multiples of what it refuses.</param>
    public Scalar Substitute(int variable, Scalar value, MonomialFilter? keep = null)
    {
        var result = Zero;
        foreach (var coefficient in ByPowerOf(variable).Reverse())
        {
            var sum = ScalarSum.Start(result.Terms.Length + coefficient.Terms.Length);
            sum.Add(coefficient, One);
            sum.Add(result, value);
            result = sum.Finish(keep);
        }

        return result;
    }

    private static Scalar Of(Integer numerator, Integer denominator, Monomial monomial) => new(
        [new ScalarTerm(monomial, numerator.Small)],
        denominator,
        numerator.Small == Integer.Limit ? [numerator.Value] : null);

    private Scalar[] ByPowerOf(int variable)
    {
        Span<int> counts = stackalloc int[Monomial.MaxExponent + 1];
        foreach (ref var term in Terms.AsSpan())
        {
            var exponent = term.Monomial[variable];
            counts[exponent <= Monomial.MaxExponent ? exponent : throw ContractionException.TooHighPower()]++;
        }

        var degree = counts.LastIndexOfAnyExcept(0);
        if (degree <= 0)
        {
            return [this];
        }

        var sizes = counts[..(degree + 1)].ToArray();
        var parts = Array.ConvertAll(sizes, size => GC.AllocateUninitializedArray<ScalarTerm>(size));
        foreach (ref var term in Terms.AsSpan())
        {
            var exponent = term.Monomial[variable];
            counts[exponent]--;
            parts[exponent][counts[exponent]] = new ScalarTerm(term.Monomial.Without(variable), term.Code);
        }

        return Array.ConvertAll(parts, Part);
    }
}
