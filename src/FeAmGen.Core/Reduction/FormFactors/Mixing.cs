using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>
/// The linear map from a diagram's products with the projectors to its form factors, as its job gets it.
/// The diagram has symbols in place of its colour structures, and a symbol beside each fermion line:
/// see <see cref="Markers"/>.
/// </summary>
/// <param name="Lines">For each projector, the product of the line symbols that it is meant for.</param>
/// <param name="Stages">Square matrices that are applied in turn. Their product is the inverse Gram matrix.</param>
/// <param name="FormFactors">
/// Rows whose column is (colour structure) · (number of projectors) + (Lorentz structure), all from 0.
/// </param>
internal sealed record Mixing(
    IReadOnlyList<string> Lines,
    IReadOnlyList<IReadOnlyList<IReadOnlyList<MatrixEntry>>> Stages,
    IReadOnlyList<IReadOnlyList<MatrixEntry>> FormFactors)
{
    /// <summary>Each projector gives a form factor of its own.</summary>
    public static Mixing Identity(int projectors) => new(
        [.. Enumerable.Repeat("1", projectors)],
        [],
        [.. Enumerable.Range(0, projectors).Select(column => new[] { new MatrixEntry(column, "1") })]);
}

/// <summary>Applies a <see cref="Mixing"/>. Thread-safe.</summary>
internal sealed class Mixer(Mixing mixing)
{
    private readonly List<Polynomial> lines = [.. mixing.Lines.Select(MonomialOf)];
    private readonly List<SparseMatrix> stages = [.. mixing.Stages.Select(rows => new SparseMatrix(rows))];
    private readonly SparseMatrix formFactors = new(mixing.FormFactors);

    public List<RationalFunction> FormFactors(IEnumerable<RationalFunction> projections)
    {
        var vector = projections.Zip(lines, PartWith).ToList();
        foreach (var stage in stages)
        {
            vector = stage.Times(column => vector[column]);
        }

        // Colour comes apart last, so that a diagram's colour structures share the Lorentz algebra.
        var byColour = new Dictionary<int, RationalFunction>();
        foreach (var (place, value) in vector.Index())
        {
            foreach (var (marker, coefficient) in value.Collect(Markers.IsColour))
            {
                byColour[(Markers.ColourOf(marker) * vector.Count) + place] = coefficient;
            }
        }

        return formFactors.Times(column => byColour.GetValueOrDefault(column, RationalFunction.Zero));
    }

    private static Polynomial MonomialOf(string text) => ExprParser.Parse(text).Symbols()
        .Aggregate(Polynomial.One, (product, name) => product * Variable.Of(name).Polynomial);

    /// <summary>The terms whose fermion lines are those that the projector is meant for.</summary>
    private static RationalFunction PartWith(RationalFunction projection, Polynomial lines) => lines.IsOne
        ? projection
        : projection.Collect(Markers.IsLine).Find(part => part.Monomial.Equals(lines)).Coefficient
            ?? RationalFunction.Zero;
}
