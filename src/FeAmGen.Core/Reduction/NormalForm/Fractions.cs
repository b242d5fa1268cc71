using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>
/// The normal form of a coefficient. It is one fraction in lowest terms, unless that would be far longer than its
/// parts.
/// </summary>
internal static class Fractions
{
    /// <summary>A common denominator may make a numerator this many times as long as the summands are together.</summary>
    private const int MaxGrowth = 3;

    /// <summary>A numerator of this many terms is always allowed.</summary>
    private const int FreeTerms = 2000;

    /// <summary>
    /// Limits on a numerator that is factorised: its terms, and those of a dense polynomial of its degrees.
    /// </summary>
    private const int MaxFactorisedTerms = 300;
    private const double MaxFactorisedVolume = 20_000;

    /// <summary>No fraction for zero. Several fractions have different denominators.</summary>
    public static List<RationalFunction> Add(List<RationalFunction> summands)
    {
        var terms = summands.Sum(summand => (long)summand.Rest.Count);
        var limit = (int)Math.Min(int.MaxValue, FreeTerms + (MaxGrowth * terms));
        if (RationalFunction.TrySum(summands, limit) is { } sum)
        {
            return sum.IsZero ? [] : [sum];
        }

        var mayVanish = summands.Aggregate(0u, (residue, summand) => PrimeField.Add(residue, summand.Residue)) == 0;
        var groups = summands.GroupBy(summand => mayVanish ? "" : DenominatorOf(summand))
            .OrderBy(group => group.Key, StringComparer.Ordinal);
        return [.. groups.Select(RationalFunction.Sum).Where(fraction => !fraction.IsZero)];
    }

    /// <summary>With the numerator in its factors too, if it is short enough for that to be quick.</summary>
    public static RationalFunction Factorised(RationalFunction fraction)
    {
        var rest = fraction.Rest;
        var volume = rest.Variables.ToArray()
            .Aggregate(1.0, (product, variable) => product * (rest.Degree(variable) + 1));
        return rest.Count <= MaxFactorisedTerms && volume <= MaxFactorisedVolume ? fraction.Factorised() : fraction;
    }

    private static string DenominatorOf(RationalFunction fraction) => string.Join(' ', fraction.Factors
        .Where(factor => factor is { Exponent: < 0, Variable: null })
        .Select(factor => $"{CoefficientPrinter.Expanded(factor.Base)}^{-factor.Exponent}"));
}
