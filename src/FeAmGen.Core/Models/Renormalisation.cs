using FeAmGen.Algebra;

namespace FeAmGen.Models;

/// <summary>Products of powers of renormalisation constants, where Z = 1 + <c>dZx1</c> + <c>dZx2</c> + ….</summary>
internal static class Renormalisation
{
    /// <summary>The terms of one order in Π Z^power. Each constant is named without its <c>x</c> and order.</summary>
    public static Expr Coefficient(IEnumerable<(string Constant, Rational Power)> factors, int order)
    {
        var powers = factors.GroupBy(factor => factor.Constant, factor => factor.Power)
            .Select(group => (Constant: group.Key, Power: group.Aggregate((a, b) => a + b)))
            .Where(factor => !factor.Power.IsZero)
            .OrderBy(factor => factor.Constant, StringComparer.Ordinal);
        return Expr.Add([.. Terms([.. powers], order)]);
    }

    private static IEnumerable<Expr> Terms(ImmutableArray<(string Constant, Rational Power)> factors, int order) => factors.IsEmpty
        ? order == 0 ? [Expr.One] : []
        : Enumerable.Range(0, order + 1).Reverse().SelectMany(own =>
            PowerTerms(factors[0].Constant, factors[0].Power, own, own).SelectMany(_ => Terms(factors[1..], order - own), (a, b) => a * b));

    /// <summary>The multinomial series of Z^power, over the partitions of <paramref name="order"/> into parts up to <paramref name="largest"/>.</summary>
    private static List<Expr> PowerTerms(string constant, Rational power, int order, int largest)
    {
        if (order == 0 || largest == 0)
        {
            return order == 0 ? [Expr.One] : [];
        }

        var terms = new List<Expr>();
        var binomial = Rational.One;
        for (var count = 0; count * largest <= order; count++)
        {
            var factor = binomial * Expr.Pow(new Symbol($"{constant}x{largest}"), count);
            terms.AddRange(PowerTerms(constant, power - count, order - (count * largest), largest - 1).Select(rest => rest * factor));
            binomial *= (power - count) / (count + 1);
        }

        return terms;
    }
}
