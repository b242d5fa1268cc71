using FeAmGen.Algebra;
using FeAmGen.Reduction.Contraction;

namespace FeAmGen.Reduction;

/// <summary>
/// Puts integrals and their coefficients in the order of a <see cref="ReducedPart"/>, which no numbering of atoms can
/// change.
/// </summary>
internal static class IntegralTable
{
    private static readonly Comparer<int[]> Ascending = Comparer<int[]>.Create((a, b) => a.SequenceCompareTo(b));

    /// <summary>The part has the factor 1. An integral may come more than once.</summary>
    public static ReducedPart Of(IEnumerable<WeightedIntegral> integrals, Atoms atoms)
    {
        var sums = new SortedDictionary<int[], Scalar>(Ascending);
        foreach (var (family, indices, coefficient) in integrals)
        {
            int[] key = [family, .. indices];
            sums[key] = sums.TryGetValue(key, out var earlier) ? earlier + coefficient : coefficient;
        }

        int[] variables = [.. Variables(sums.Values).OrderBy(atoms.TextOf, StringComparer.Ordinal)];
        return new ReducedPart(
            Expr.One,
            [.. variables.Select(variable => atoms[variable])],
            [.. sums.Where(sum => !sum.Value.IsZero)
                .Select(sum => TermsOf(sum.Key[0], sum.Key[1..], sum.Value, variables))]);
    }

    private static IEnumerable<int> Variables(IEnumerable<Scalar> scalars)
    {
        var lanes = 0u;
        var further = new HashSet<int> { 0 };
        foreach (var scalar in scalars)
        {
            foreach (ref var term in scalar.Terms.AsSpan())
            {
                lanes |= term.Monomial.UsedLanes;
                _ = term.Monomial.Further != 0 && further.Add(term.Monomial.Further);
            }
        }

        return Enumerable.Range(0, Monomial.Lanes).Where(lane => (lanes >> lane & 1) != 0)
            .Union(further.SelectMany(Overflow.Powers).Select(power => power.Variable));
    }

    private static IntegralTerms TermsOf(int family, int[] indices, Scalar polynomial, int[] variables)
    {
        var terms = polynomial.Terms;
        var width = variables.Length;
        var unsorted = new short[terms.Length * width];
        for (var i = 0; i < terms.Length; i++)
        {
            for (var j = 0; j < width; j++)
            {
                unsorted[(i * width) + j] = checked((short)terms[i].Monomial[variables[j]]);
            }
        }

        int[] order = [.. Enumerable.Range(0, terms.Length)];
        Array.Sort(
            order, (a, b) => unsorted.AsSpan(a * width, width).SequenceCompareTo(unsorted.AsSpan(b * width, width)));
        var exponents = new short[unsorted.Length];
        for (var i = 0; i < order.Length; i++)
        {
            unsorted.AsSpan(order[i] * width, width).CopyTo(exponents.AsSpan(i * width));
        }

        var coefficients = Array.ConvertAll(order, i => polynomial.CoefficientOf(terms[i]));
        return new IntegralTerms(family, indices, coefficients, exponents);
    }
}
