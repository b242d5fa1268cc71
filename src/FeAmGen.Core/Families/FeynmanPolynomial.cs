using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>A polynomial in the Feynman parameters <c>x1</c>, <c>x2</c>, …, one for each denominator.</summary>
internal sealed record FeynmanPolynomial
{
    /// <summary>Each monomial may appear once, and equal coefficients must be written alike.</summary>
    public FeynmanPolynomial(int parameters, IEnumerable<Term> terms)
    {
        Parameters = parameters;
        Terms = [.. terms.Where(term => !term.Coefficient.IsZero).OrderByDescending(term => term.Powers, Lexicographic)];
    }

    public static Comparer<ImmutableArray<int>> Lexicographic { get; } =
        Comparer<ImmutableArray<int>>.Create((a, b) => a.AsSpan().SequenceCompareTo(b.AsSpan()));

    public int Parameters { get; }

    public ImmutableArray<Term> Terms { get; }

    /// <summary>The polynomial of the listed denominators, in that order: the other parameters are set to zero.</summary>
    public FeynmanPolynomial Of(ImmutableArray<int> parameters) => new(parameters.Length, Terms
        .Where(term => parameters.Sum(parameter => term.Powers[parameter]) == term.Powers.Sum())
        .Select(term => term with { Powers = [.. parameters.Select(parameter => term.Powers[parameter])] }));

    public Expr ToExpr() => Expr.Add([.. Terms.Select(term =>
        Expr.Multiply([term.Coefficient, .. term.Powers.Select((power, i) => Expr.Pow(new Symbol($"x{i + 1}"), power))]))]);

    public bool Equals(FeynmanPolynomial? other) => other is not null && Parameters == other.Parameters && Terms.SequenceEqual(
        other.Terms, EqualityComparer<Term>.Create((a, b) => a.Coefficient == b.Coefficient && a.Powers.SequenceEqual(b.Powers)));

    public override int GetHashCode() => Terms.Aggregate(Parameters, (hash, term) => HashCode.Combine(hash, term.Coefficient));

    public override string ToString() => ToExpr().ToString();

    internal readonly record struct Term(ImmutableArray<int> Powers, Expr Coefficient);
}
