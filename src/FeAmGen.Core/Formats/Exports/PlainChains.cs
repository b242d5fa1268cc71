using FeAmGen.Algebra;

namespace FeAmGen.Formats.Exports;

/// <summary>
/// Multiplies out chains and traces until each entry is one Dirac matrix, with all scalars outside. A reader whose
/// products commute keeps the order of arguments, but would turn <c>GA(mu)*PL</c> into <c>PL*GA(mu)</c>.
/// </summary>
internal static class PlainChains
{
    private const int TraceOfOne = 4;

    public static Expr Of(Expr amplitude) =>
        amplitude.Rewrite(part => part is Call { Name: "FermionChain" or "Trace" } chain ? Expand(chain) : null);

    private static Expr Expand(Call chain)
    {
        var isTrace = chain.Name == "Trace";
        var entries = isTrace ? chain.Arguments : chain.Arguments[1..^1];
        return Expr.Add([.. Multiply(entries).Select(word => word.Scalar * Close(word.Matrices))]);

        Expr Close(ImmutableArray<Expr> matrices) =>
            !isTrace ? chain with { Arguments = [chain.Arguments[0], .. matrices, chain.Arguments[^1]] }
            : matrices.IsEmpty ? TraceOfOne
            : chain with { Arguments = matrices };
    }

    private static List<Word> WordsOf(Expr expr) => expr switch
    {
        _ when !Vocabulary.IsMatrix(expr) => [new Word(expr, [])],
        Sum sum => Collect(sum.Terms.SelectMany(WordsOf)),
        Product product => Multiply(product.Factors),
        Power { Exponent: Number { Value: { IsInteger: true, Sign: > 0 } times } } power =>
            Multiply(Enumerable.Repeat(power.Base, (int)times.Numerator)),
        _ => [new Word(Expr.One, [expr])],
    };

    private static List<Word> Multiply(IEnumerable<Expr> factors)
    {
        List<Word> product = [new Word(Expr.One, [])];
        foreach (var factor in factors.Select(WordsOf))
        {
            product = [.. product.SelectMany(_ => factor, (left, right) => left.Times(right))];
        }

        return product;
    }

    /// <summary>
    /// Adds the scalars of equal matrices, since each term of an entry multiplies the number of chains.
    /// </summary>
    private static List<Word> Collect(IEnumerable<Word> words) =>
    [
        .. words.GroupBy(word => string.Join(',', word.Matrices))
            .Select(like => new Word(Expr.Add([.. like.Select(word => word.Scalar)]), like.First().Matrices)),
    ];

    /// <summary>A scalar times Dirac matrices in their order.</summary>
    private sealed record Word(Expr Scalar, ImmutableArray<Expr> Matrices)
    {
        public Word Times(Word right) => new(Scalar * right.Scalar, Matrices.AddRange(right.Matrices));
    }
}
