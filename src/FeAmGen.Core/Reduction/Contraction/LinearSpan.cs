using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// The space that some vectors span over the rationals. Its basis is those that are independent of the earlier ones.
/// </summary>
/// <param name="components">Gives the components of a vector that are not zero.</param>
internal sealed class LinearSpan<TVector, TAxis>(Func<TVector, Dictionary<TAxis, Rational>> components)
    where TAxis : notnull
{
    /// <summary>In echelon form, each with its coordinates in the basis.</summary>
    private readonly List<Row> rows = [];

    public List<TVector> Basis { get; } = [];

    /// <summary>The vector's coordinates that are not zero. It joins the basis if it must.</summary>
    public Dictionary<int, Rational> Add(TVector vector)
    {
        var rest = components(vector);
        var coordinates = new Dictionary<int, Rational>();
        foreach (var row in rows)
        {
            if (rest.TryGetValue(row.Pivot, out var component))
            {
                var weight = component / row.Components[row.Pivot];
                AddMultiple(rest, -weight, row.Components);
                AddMultiple(coordinates, weight, row.Coordinates);
            }
        }

        if (rest.Count == 0)
        {
            return coordinates;
        }

        var ofRest = new Dictionary<int, Rational> { [Basis.Count] = 1 };
        AddMultiple(ofRest, -1, coordinates);
        rows.Add(new Row(rest.Keys.First(), rest, ofRest));
        Basis.Add(vector);
        return new() { [Basis.Count - 1] = 1 };
    }

    private static void AddMultiple<TKey>(Dictionary<TKey, Rational> sum, Rational weight, Dictionary<TKey, Rational> added)
        where TKey : notnull
    {
        foreach (var (key, value) in added)
        {
            sum[key] = sum.GetValueOrDefault(key) + (weight * value);
            if (sum[key].IsZero)
            {
                sum.Remove(key);
            }
        }
    }

    private sealed record Row(TAxis Pivot, Dictionary<TAxis, Rational> Components, Dictionary<int, Rational> Coordinates);
}
