namespace FeAmGen.Algebra;

/// <summary>A rational combination of squared scales, such as <c>shat/2 − mt^2/2</c>. Terms are sorted by their text.</summary>
internal sealed record LinearForm
{
    private LinearForm(ImmutableArray<(Expr Scale, Rational Coefficient)> terms) => Terms = terms;

    public static LinearForm Zero { get; } = new(ImmutableArray<(Expr, Rational)>.Empty);

    public ImmutableArray<(Expr Scale, Rational Coefficient)> Terms { get; }

    public bool IsZero => Terms.IsEmpty;

    public static LinearForm operator +(LinearForm a, LinearForm b) => a.IsZero ? b : b.IsZero ? a : new([.. a.Terms.Concat(b.Terms)
        .GroupBy(term => term.Scale, (scale, terms) => (Scale: scale, Coefficient: terms.Aggregate(Rational.Zero, (sum, t) => sum + t.Coefficient)))
        .Where(term => !term.Coefficient.IsZero)
        .OrderBy(term => term.Scale.ToString(), StringComparer.Ordinal)]);

    public static LinearForm operator -(LinearForm a, LinearForm b) => a + (-1 * b);

    public static LinearForm operator *(Rational factor, LinearForm a) =>
        factor.IsZero ? Zero : new([.. a.Terms.Select(term => (term.Scale, factor * term.Coefficient))]);

    /// <summary>An invariant that is itself a squared scale, such as <c>shat</c>.</summary>
    public static LinearForm OfInvariant(string name) => new([(new Symbol(name), Rational.One)]);

    public static LinearForm OfMassSquared(string mass) => mass == Denominator.None ? Zero : new([(Expr.Pow(new Symbol(mass), 2), Rational.One)]);

    public Expr ToExpr() => Expr.Add([.. Terms.OrderByDescending(term => term.Coefficient.Sign).Select(term => (Expr)term.Coefficient * term.Scale)]);

    public bool Equals(LinearForm? other) => other is not null && Terms.SequenceEqual(other.Terms);

    public override int GetHashCode() => Terms.Aggregate(0, HashCode.Combine);

    public override string ToString() => ToExpr().ToString();
}
