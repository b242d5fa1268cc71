using FeAmGen.Algebra;
using FeAmGen.Threading;

namespace FeAmGen.Reduction;

/// <summary>
/// Turns the terms of one <see cref="ReducedPart"/> into fractions: one for each product of its denominators.
/// </summary>
internal sealed class PartReader
{
    private static readonly Memo<RationalFunction> Factors = new(10_000);

    private readonly int width;

    /// <summary>The columns of the exponents that belong to variables of polynomials, in the order of these.</summary>
    private readonly int[] plainColumns;
    private readonly Variable[] variables;

    /// <summary>The other columns, such as inverses of sums, with their values.</summary>
    private readonly (int Column, RationalFunction Value)[] compounds;

    /// <summary>The part's factor times the compounds, by their exponents, which are written as characters.</summary>
    private readonly Dictionary<string, RationalFunction> prefactors = [];
    private readonly RationalFunction factor;

    public PartReader(ReducedPart part)
    {
        width = part.Variables.Length;
        factor = Read(part.Factor);
        var values = part.Variables.Select(Read).ToList();
        var isPlain = Enumerable.Range(0, width).ToLookup(column =>
            values[column] is { Scale.IsOne: true, Rest.IsOne: true, Factors: [{ Exponent: 1, Variable: { } variable }] }
            && variable.Atom == part.Variables[column]);
        plainColumns = [.. isPlain[true].OrderBy(column => Variable.Of(part.Variables[column]))];
        variables = Array.ConvertAll(plainColumns, column => Variable.Of(part.Variables[column]));
        compounds = [.. isPlain[false].Select(column => (column, values[column]))];
    }

    public IEnumerable<RationalFunction> FractionsOf(IntegralTerms integral)
    {
        var groups = new Dictionary<string, List<int>>();
        var lookup = groups.GetAlternateLookup<ReadOnlySpan<char>>();
        var key = new char[compounds.Length];
        for (var term = 0; term < integral.Coefficients.Length; term++)
        {
            for (var i = 0; i < key.Length; i++)
            {
                key[i] = (char)integral.Exponents[(term * width) + compounds[i].Column];
            }

            if (!lookup.TryGetValue(key, out var terms))
            {
                terms = [];
                lookup[key] = terms;
            }

            terms.Add(term);
        }

        return groups.Select(group => Prefactor(group.Key) * LaurentPolynomial(integral, group.Value));
    }

    private static RationalFunction Read(Expr expr) =>
        Factors.GetOrAdd(expr.ToString(), _ => Fractions.Factorised(RationalFunction.Of(expr)));

    private RationalFunction Prefactor(string exponents)
    {
        if (!prefactors.TryGetValue(exponents, out var product))
        {
            product = compounds.Zip(exponents)
                .Aggregate(factor, (all, power) => all * power.First.Value.Pow((short)power.Second));
            prefactors[exponents] = product;
        }

        return product;
    }

    private RationalFunction LaurentPolynomial(IntegralTerms integral, List<int> terms)
    {
        var exponents = new short[terms.Count * variables.Length];
        var monomial = new List<PolynomialPower>();
        foreach (var (slot, column) in plainColumns.Index())
        {
            var lowest = int.MaxValue;
            foreach (var term in terms)
            {
                lowest = Math.Min(lowest, integral.Exponents[(term * width) + column]);
            }

            for (var i = 0; i < terms.Count; i++)
            {
                var exponent = integral.Exponents[(terms[i] * width) + column];
                exponents[(i * variables.Length) + slot] = (short)(exponent - lowest);
            }

            monomial.Add(new PolynomialPower(variables[slot].Polynomial, lowest));
        }

        var numbers = terms.ConvertAll(term => integral.Coefficients[term]);
        var denominator = CommonDivisor.Denominator(numbers);
        var integers = numbers.ConvertAll(number => number.Numerator * (denominator / number.Denominator));
        var polynomial = Polynomial.Of(variables, exponents, [.. integers]);
        return RationalFunction.Of(new Rational(1, denominator), monomial, polynomial);
    }
}
