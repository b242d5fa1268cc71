using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>One monomial of a Feynman rule in the output syntax, with the holes of a <see cref="Template"/>.</summary>
/// <param name="Coefficient">The numerical factor.</param>
/// <param name="Constants">The factors without holes.</param>
/// <param name="Functions">The scalar factors that are not polynomial in the momenta.</param>
/// <param name="Tensors">Linear in each of their momenta.</param>
/// <param name="Chains">Sorted by row, and each with its row below its column.</param>
/// <param name="Dummies">How many summed indices it needs.</param>
internal sealed record LorentzTerm(
    Rational Coefficient,
    ImmutableArray<Expr> Constants,
    ImmutableArray<Expr> Functions,
    ImmutableArray<Expr> Tensors,
    ImmutableArray<SpinorChain> Chains,
    int Dummies)
{
    public string Pairing => string.Concat(Chains.Select(chain => $"({chain.Row} {chain.Column})"));

    public Momentum[] Linear => [.. Tensors.Concat(Chains.SelectMany(chain => chain.Matrices)).SelectMany(Template.MomentaIn)];

    /// <summary>The momenta by which the term divides, or of which it takes a root.</summary>
    public IEnumerable<Momentum> Poles => Functions.SelectMany(function => function.Parts()).OfType<Power>()
        .Where(power => power.Exponent is not Number { Value: { IsInteger: true, Sign: > 0 } }).SelectMany(Template.MomentaIn);

    /// <summary>All but the coefficient, as text.</summary>
    private string Shape => string.Join(';', [.. Constants, .. Functions, .. Tensors, .. Chains.Select(c => (object)string.Join(',', c.Matrices))]);

    public Expr ToExpr() => Expr.Multiply([Coefficient, .. Constants, .. Functions, .. Tensors, .. Chains.SelectMany(c => c.Matrices)]);

    /// <summary>Adds like terms, and joins terms that differ only in their one momentum: p1^μ − p2^μ becomes (p1 − p2)^μ.</summary>
    public static List<LorentzTerm> Collect(IEnumerable<LorentzTerm> terms) =>
    [
        .. terms.GroupBy(term => term.Shape)
            .Select(like => like.First() with { Coefficient = like.Aggregate(Rational.Zero, (sum, term) => sum + term.Coefficient) })
            .Where(term => !term.Coefficient.IsZero)
            .GroupBy(term => term.Linear.Length == 1 ? $"{term.Coefficient.Abs()} {term.With(default).Shape}" : term.Shape)
            .Select(like => like.Count() == 1 ? like.First() : like.First().With(like
                .Select(term => term.Coefficient.Sign * like.First().Coefficient.Sign * term.Linear[0]).Aggregate((a, b) => a + b))),
    ];

    private LorentzTerm With(Momentum momentum)
    {
        return this with
        {
            Tensors = [.. Tensors.Select(Replace)],
            Chains = [.. Chains.Select(chain => chain with { Matrices = [.. chain.Matrices.Select(Replace)] })],
        };

        Expr Replace(Expr expr) => expr.Rewrite(part => Template.MomentumOf(part) is null ? null : Template.Hole(momentum));
    }
}
