using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>A <c>FermionChain</c> between the spinors of two legs.</summary>
internal sealed record OpenChain(Call Left, ImmutableArray<Expr> Entries, Call Right)
{
    public static OpenChain Of(Call chain) =>
        chain.Arguments is [Call left, .. var entries, Call right]
        && left.Name is "UB" or "VB" or "SpinorIndex"
        && right.Name is "U" or "V" or "SpinorIndex"
            ? new OpenChain(left, entries, right)
            : throw new ContractionException($"{chain} does not run from UB or VB to U or V");

    /// <summary>The first argument of a wave function, counted from 1.</summary>
    public static int LegOf(Call waveFunction) =>
        waveFunction.Arguments is [Number { Value: { IsInteger: true, Sign: > 0 } leg }, ..]
        && leg.Numerator <= Momentum.MaxLegs
            ? (int)leg.Numerator
            : throw new ContractionException($"{waveFunction} does not start with the number of a leg");
}

/// <summary>A product that has one set of wave functions. Its open chains are in the order of their left legs.</summary>
/// <param name="Factors">All but the wave functions and chains. A polarised leg has its index <c>epMU</c> open.</param>
/// <param name="Chains">The open ones.</param>
/// <param name="Polarisations">In the order of their legs.</param>
internal sealed record Summand(List<Expr> Factors, List<OpenChain> Chains, List<Call> Polarisations)
{
    /// <summary>The same for summands that can be added as tensors.</summary>
    public string WaveFunctions { get; } = string.Join('*', [
        .. Chains.Select(chain => $"{chain.Left}..{chain.Right}"),
        .. Polarisations.Select(vector => $"{vector.Name}({vector.Arguments[0]})")]);

    public static Symbol IndexOf(int leg) => new($"epMU{leg}");

    public static Symbol IndexOf(Call polarisation) => IndexOf(OpenChain.LegOf(polarisation));

    public static bool IsPolarisation(Expr expr) => expr is Call { Name: "VecEp" or "VecEpC", Arguments.Length: > 1 };

    /// <summary>The factors of a product, with a power of a tensor written out.</summary>
    public static IEnumerable<Expr> FactorsOf(Expr expr) => expr switch
    {
        Product product => product.Factors.SelectMany(FactorsOf),
        Power { Exponent: Number { Value: { IsInteger: true, Sign: > 0 } n } } power
            when n.Numerator <= Monomial.MaxExponent && TensorReader.IsTensor(power.Base) =>
            Enumerable.Repeat(power.Base, (int)n.Numerator).SelectMany(FactorsOf),
        _ => [expr],
    };

    public static IEnumerable<Summand> Of(Expr expr) =>
        Distribute(PullOutCommonFactors(expr), HasWaveFunction).Select(OfProduct);

    /// <summary>Multiplies out the sums that <paramref name="must"/> be, and gives the factors of each product.</summary>
    public static List<List<Expr>> Distribute(Expr expr, Predicate<Expr> must)
    {
        List<List<Expr>> products = [[]];
        foreach (var factor in FactorsOf(expr))
        {
            List<List<Expr>> choices = factor is Sum sum && must(sum)
                ? [.. sum.Terms.SelectMany(term => Distribute(term, must))]
                : [[factor]];
            products = [.. products.SelectMany(_ => choices, (product, choice) => product.Concat(choice).ToList())];
        }

        return products;
    }

    /// <summary>
    /// Writes a·b + a·c as a·(b + c). The 3ⁿ terms of a diagram with n four-gluon vertices thus become one product again,
    /// whose other vertices are multiplied in only once.
    /// </summary>
    public static Expr PullOutCommonFactors(Expr expr)
    {
        if (expr is not Sum sum)
        {
            return expr is Product product ? Expr.Multiply([.. product.Factors.Select(PullOutCommonFactors)]) : expr;
        }

        var terms = sum.Terms.Select(term => FactorsOf(PullOutCommonFactors(term)).ToList()).ToList();
        var common = new List<Expr>();
        foreach (var factor in terms[0].Where(factor => factor is not Number).ToList())
        {
            if (terms.TrueForAll(term => term.Contains(factor)))
            {
                common.Add(factor);
                terms.ForEach(term => term.Remove(factor));
            }
        }

        return Expr.Multiply([.. common, Expr.Add([.. terms.Select(term => Expr.Multiply([.. term]))])]);
    }

    private static bool HasWaveFunction(Expr expr) =>
        expr.Parts().Any(part => IsPolarisation(part) || part is Call { Name: "FermionChain" });

    private static Summand OfProduct(List<Expr> factors)
    {
        var chains = factors.OfType<Call>().Where(call => call.Name == "FermionChain").ToList();
        var polarisations = factors.Where(IsPolarisation).Cast<Call>().OrderBy(OpenChain.LegOf).ToList();
        var renamings = polarisations.Where(vector => vector.Arguments[1] != IndexOf(vector))
            .Select(vector => Expr.Apply("LMT", vector.Arguments[1], IndexOf(vector)));
        return new Summand(
            [.. factors.Where(factor => !chains.Contains(factor) && !IsPolarisation(factor)), .. renamings],
            [.. chains.Select(OpenChain.Of).OrderBy(chain => OpenChain.LegOf(chain.Left))],
            polarisations);
    }
}
