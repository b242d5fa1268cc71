using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>A product of Dirac matrices between two slots of a Feynman rule. Between two ghosts it is empty.</summary>
internal sealed record SpinorChain(int Row, int Column, ImmutableArray<Expr> Matrices)
{
    /// <summary>C Γᵀ C⁻¹ is this sign times <see cref="Reversed"/>: each γ^μ gives −1, and γ5 and the projectors +1.</summary>
    public int ReversalSign => Matrices.Count(matrix => matrix is Call) % 2 == 0 ? 1 : -1;

    public SpinorChain Reversed => new(Column, Row, [.. Matrices.Reverse()]);
}

/// <summary>A matrix with UFO's spinor indices. It is <c>GA(…)</c>, a symbol of the output, <see cref="Conjugation"/> or 1.</summary>
internal sealed record SpinorFactor(Expr Matrix, int Row, int Column)
{
    public static readonly Symbol Conjugation = new("{C}");

    /// <summary>Joins the factors into chains that run from the lower slot to the higher one.</summary>
    public static (int Sign, List<SpinorChain> Chains) Join(List<SpinorFactor> factors, RuleSource source)
    {
        var (sign, chains, left) = (1, new List<SpinorChain>(), factors.ToList());
        while (left.Count > 0)
        {
            var first = left[0];
            left.RemoveAt(0);
            var path = new List<(Expr Matrix, bool IsTransposed)> { (first.Matrix, false) };
            var column = Follow(first.Column, left, path, source);
            path = Transposed(path);
            var row = Follow(first.Row, left, path, source);
            var (own, chain) = WithoutConjugation(row - 1, column - 1, Transposed(path)) ?? WithoutConjugation(column - 1, row - 1, path)
                ?? throw source.Refuse("its Dirac matrices are transposed or charge-conjugated in a way that is not Lorentz covariant");
            sign *= chain.Row < chain.Column ? own : own * chain.ReversalSign;
            chains.Add(chain.Row < chain.Column ? chain : chain.Reversed);
        }

        return (sign, chains);
    }

    private static List<(Expr Matrix, bool IsTransposed)> Transposed(List<(Expr Matrix, bool IsTransposed)> path) =>
        [.. path.Select(step => (step.Matrix, !step.IsTransposed)).Reverse()];

    /// <summary>Extends the path to the right until it reaches a leg, which it returns.</summary>
    private static int Follow(int index, List<SpinorFactor> left, List<(Expr Matrix, bool IsTransposed)> path, RuleSource source)
    {
        while (index < 0)
        {
            var next = left.Find(factor => factor.Row == index || factor.Column == index)
                ?? throw source.Refuse("its spinor indices do not run from one leg to another");
            left.Remove(next);
            path.Add((next.Matrix, next.Row != index));
            index = next.Row + next.Column - index;
        }

        return index;
    }

    /// <summary>
    /// Uses γᵀ = C γ C, C² = −1 and Cᵀ = −C; γ5 commutes with C. One C that is left at either end turns its field into the
    /// charge conjugate, which the fermion flow already accounts for. Null if any other is left.
    /// </summary>
    private static (int Sign, SpinorChain Chain)? WithoutConjugation(int row, int column, List<(Expr Matrix, bool IsTransposed)> path)
    {
        var (sign, matrices, pending, leading) = (1, new List<Expr>(), false, false);
        foreach (var (matrix, isTransposed) in path.Where(step => step.Matrix != Expr.One))
        {
            if (matrix == Conjugation)
            {
                sign *= isTransposed ? -1 : 1;
                Conjugate();
                continue;
            }

            if (matrix is Call)
            {
                if (isTransposed)
                {
                    Conjugate();
                }

                if (pending && matrices.Exists(earlier => earlier is Call))
                {
                    return null;
                }

                (leading, pending) = (leading || pending, isTransposed);
            }

            matrices.Add(matrix);
        }

        return leading && pending ? null : (sign, new SpinorChain(row, column, [.. matrices]));

        void Conjugate() => (sign, pending) = (pending ? -sign : sign, !pending);
    }
}
