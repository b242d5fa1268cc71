using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>A summand of a row in a sparse matrix. The weight is in the output syntax.</summary>
internal sealed record MatrixEntry(int Column, string Weight)
{
    public static List<MatrixEntry> Row(IEnumerable<(int Column, RationalFunction Weight)> entries) =>
        [.. entries.Where(entry => !entry.Weight.IsZero).Select(entry => new MatrixEntry(entry.Column, entry.Weight.ToString()))];
}

/// <summary>
/// The linear map from a diagram's products with the projectors to its form factors, as its job gets it.
/// The diagram has symbols in place of its colour structures, and a symbol beside each fermion line: see <see cref="Markers"/>.
/// </summary>
/// <param name="Lines">For each projector, the product of the line symbols that it is meant for.</param>
/// <param name="Stages">Square matrices that are applied in turn. Their product is the inverse Gram matrix.</param>
/// <param name="FormFactors">Rows whose column is (colour structure) · (number of projectors) + (Lorentz structure), all from 0.</param>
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
internal sealed class Mixer
{
    private readonly List<Polynomial> lines;
    private readonly List<(int Column, RationalFunction Weight)[][]> stages;
    private readonly (int Column, RationalFunction Weight)[][] formFactors;

    public Mixer(Mixing mixing)
    {
        var weights = mixing.Stages.Append(mixing.FormFactors).SelectMany(rows => rows).SelectMany(row => row, (_, entry) => entry.Weight)
            .Distinct().ToDictionary(text => text, text => RationalFunction.Of(ExprParser.Parse(text)));
        (int, RationalFunction)[][] Read(IReadOnlyList<IReadOnlyList<MatrixEntry>> rows) =>
            [.. rows.Select(row => row.Select(entry => (entry.Column, weights[entry.Weight])).ToArray())];
        lines = [.. mixing.Lines.Select(text => ExprParser.Parse(text).Symbols()
            .Aggregate(Polynomial.One, (product, name) => product * Variable.Of(name).Polynomial))];
        stages = [.. mixing.Stages.Select(Read)];
        formFactors = Read(mixing.FormFactors);
    }

    public RationalFunction[] FormFactors(IEnumerable<RationalFunction> projections)
    {
        var vector = projections.Zip(lines, (projection, own) => own.IsOne
            ? projection
            : projection.Collect(Markers.IsLine).Find(part => part.Monomial.Equals(own)).Coefficient ?? RationalFunction.Zero).ToArray();
        foreach (var stage in stages)
        {
            vector = Apply(stage, column => vector[column]);
        }

        // Colour comes apart last, so that a diagram's colour structures share the Lorentz algebra.
        var byColour = vector.SelectMany((value, place) => value.Collect(Markers.IsColour)
            .Select(part => (Column: (Markers.ColourOf(part.Monomial) * vector.Length) + place, part.Coefficient))).ToDictionary();
        return Apply(formFactors, column => byColour.GetValueOrDefault(column, RationalFunction.Zero));
    }

    private static RationalFunction[] Apply((int Column, RationalFunction Weight)[][] rows, Func<int, RationalFunction> vector) =>
        Array.ConvertAll(rows, row => RationalFunction.Sum(row.Select(entry => entry.Weight * vector(entry.Column))));
}
