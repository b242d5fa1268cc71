using System.Numerics;

namespace FeAmGen.Algebra;

/// <summary>Rational functions from expressions.</summary>
internal sealed partial class RationalFunction
{
    /// <summary>Squares up to that of this number are taken out of the root of an integer.</summary>
    private const int MaxRootFactor = 1000;

    /// <summary>
    /// The expression must be a scalar. Each part of it that is not rational becomes a <see cref="Variable"/>.
    /// Throws <see cref="DivideByZeroException"/> if a denominator is zero.
    /// </summary>
    public static RationalFunction Of(Expr expr) => expr switch
    {
        Number number => number.Value,
        Sum sum => Sum(sum.Terms.Select(Of)),
        Product product => product.Factors.Aggregate(One, (all, factor) => all * Of(factor)),
        Power { Exponent: Number { Value: var n } } power
            when BigInteger.Abs(n.Numerator) <= Monomials.MaxExponent && n.Denominator <= 2 =>
            Of(n.IsInteger ? power.Base : Expr.Apply("sqrt", power.Base)).Pow((int)n.Numerator),
        Call { Name: "sqrt", Arguments: [Number radicand] } => Root(radicand.Value),
        _ => Of(Variable.Of(expr).Polynomial),
    };

    private static RationalFunction Root(Rational radicand)
    {
        if (radicand.Sign <= 0)
        {
            return radicand.IsZero ? Zero : Of(new Symbol("im")) * Root(-radicand);
        }

        var inside = radicand.Numerator * radicand.Denominator;
        var outside = new Rational(1, radicand.Denominator);
        for (var factor = 2; factor <= MaxRootFactor; factor++)
        {
            while ((inside % (factor * factor)).IsZero)
            {
                inside /= factor * factor;
                outside *= factor;
            }
        }

        Expr root = inside == 2 ? new Symbol("sqrt2") : Expr.Apply("sqrt", new Rational(inside, 1));
        return inside.IsOne ? outside : Of(outside, [], Variable.Of(root).Polynomial);
    }
}
