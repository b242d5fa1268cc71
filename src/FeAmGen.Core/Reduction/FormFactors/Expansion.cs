using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

internal static class Expansion
{
    /// <summary>
    /// Multiplies out the sums and powers that hold what is <paramref name="wanted"/>, and gives the factors of each
    /// term.
    /// </summary>
    public static IEnumerable<ImmutableList<Expr>> Of(Expr expr, Func<Expr, bool> wanted) => expr switch
    {
        Number { Value.IsZero: true } => [],
        Sum sum when wanted(sum) => sum.Terms.SelectMany(term => Of(term, wanted)),
        Product product => product.Factors.Aggregate(
            (IEnumerable<ImmutableList<Expr>>)[[]],
            (terms, factor) => [.. terms.SelectMany(_ => Of(factor, wanted), (before, own) => before.AddRange(own))]),
        Power { Exponent: Number { Value: { IsInteger: true, Sign: > 0 } n } } power when wanted(power) =>
            Of(new Product([.. Enumerable.Repeat(power.Base, (int)n.Numerator)]), wanted),
        _ => [[expr]],
    };
}
