namespace FeAmGen.Algebra;

/// <summary>Adding rational functions, and taking them apart into sums.</summary>
internal sealed partial class RationalFunction
{
    /// <summary>Far faster than adding one by one.</summary>
    public static RationalFunction Sum(IEnumerable<RationalFunction> summands) => TrySum(summands, int.MaxValue)!;

    /// <summary>Null if the numerator over the common denominator grows beyond <paramref name="maxTerms"/>.</summary>
    public static RationalFunction? TrySum(IEnumerable<RationalFunction> summands, int maxTerms)
    {
        var all = summands.Where(summand => !summand.IsZero).ToList();
        if (all.Count <= 1)
        {
            return all.Count == 0 ? Zero : all[0];
        }

        var bases = all.SelectMany(summand => summand.Factors, (_, factor) => factor.Base).Distinct().Order().ToArray();
        var powers = all.ConvertAll(summand => summand.PowersOf(bases));
        var common = bases.Select((_, i) => powers.Min(own => own[i])).ToArray();
        var denominator = CommonDivisor.Denominator(all.Select(summand => summand.Scale));
        var variables = bases.TakeWhile(basis => basis.Count == 1).Select(basis => basis.Variables[0]).ToArray();
        var numerators = new List<Numerator>(all.Count);
        foreach (var (summand, own) in all.Zip(powers))
        {
            for (var i = 0; i < own.Length; i++)
            {
                own[i] -= common[i];
            }

            var number = summand.Scale.Numerator * (denominator / summand.Scale.Denominator);
            var exponents = Array.ConvertAll(own[..variables.Length], power => checked((short)power));
            var monomial = Polynomial.Of(variables, exponents, [number]);
            numerators.Add(new Numerator(summand.Rest * monomial, own));
        }

        var differing = Enumerable.Range(variables.Length, bases.Length - variables.Length)
            .Where(i => powers.Exists(own => own[i] > 0)).ToArray();
        var sum = Expand(numerators, bases, differing, maxTerms);
        var factors = bases.Zip(common, (basis, power) => new PolynomialPower(basis, power));
        return sum is null ? null : Of(new Rational(1, denominator), [.. factors], sum);
    }

    /// <summary>Each monomial in the chosen variables with its coefficient. No denominator may hold them.</summary>
    public List<(Polynomial Monomial, RationalFunction Coefficient)> Collect(Func<Variable, bool> isChosen)
    {
        if (IsZero)
        {
            return [];
        }

        var holds = Factors.ToLookup(factor => factor.Base.Variables.ToArray().Any(isChosen));
        var numerator = holds[true].Aggregate(Rest, (product, factor) => product * factor.Base.Pow(factor.Exponent));
        return numerator.Collect(isChosen)
            .ConvertAll(part => (part.Monomial, Of(Scale, [.. holds[false]], part.Coefficient)));
    }

    private int[] PowersOf(Polynomial[] bases)
    {
        var powers = new int[bases.Length];
        var place = 0;
        foreach (var factor in Factors)
        {
            while (!bases[place].Equals(factor.Base))
            {
                place++;
            }

            powers[place] = factor.Exponent;
        }

        return powers;
    }

    /// <summary>
    /// Horner's scheme in one factor after the other, so that summands share the multiplications that they have in
    /// common.
    /// </summary>
    private static Polynomial? Expand(
        List<Numerator> numerators, Polynomial[] bases, ReadOnlySpan<int> places, int maxTerms)
    {
        if (places.IsEmpty)
        {
            return Polynomial.Sum(numerators.ConvertAll(numerator => numerator.Rest));
        }

        var place = places[^1];
        var byPower = numerators.ToLookup(numerator => numerator.Powers[place]);
        var sum = Polynomial.Zero;
        for (var power = byPower.Max(group => group.Key); power >= 0; power--)
        {
            sum = (sum * bases[place]).WithoutSquaredRoots();
            var part = byPower.Contains(power)
                ? Expand([.. byPower[power]], bases, places[..^1], maxTerms)
                : Polynomial.Zero;
            if (part is null || sum.Count > maxTerms)
            {
                return null;
            }

            sum = sum.IsZero ? part : part.IsZero ? sum : sum + part;
        }

        return sum;
    }

    /// <summary>
    /// A summand over the common denominator: a polynomial, which is still to be multiplied by powers of the factors.
    /// </summary>
    private readonly record struct Numerator(Polynomial Rest, int[] Powers);
}
