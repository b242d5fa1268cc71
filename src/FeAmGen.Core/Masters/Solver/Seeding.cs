namespace FeAmGen.Masters;

/// <summary>The integrals of a sector with so many dots, and a numerator of this degree.</summary>
internal readonly record struct Layer(int Dots, int Rank)
{
    public int Height => Dots + Rank;

    public static Layer Of(Indices integral) => new(integral.Dots, integral.Rank);
}

/// <summary>A layer of seeds to try: all of it, or only those whose dots an unreduced integral has too.</summary>
internal readonly record struct Attempt(Layer Layer, bool IsThorough);

/// <summary>
/// Chooses the seeds of one sector, a layer at a time, from what is wanted and what is still unreduced.
/// </summary>
internal sealed class Seeding(IEnumerable<Indices> wanted)
{
    /// <summary>No integral is a master before all seeds up to this height have been tried.</summary>
    private const int LeastProof = 2;

    /// <summary>
    /// These order the attempts: for each dot or numerator beyond what is wanted, and for a whole layer.
    /// </summary>
    private const int DotCost = 2;
    private const int RankCost = 4;
    private const int ThoroughCost = 3;

    private readonly List<Layer> demands = [.. wanted.Select(Layer.Of).Distinct()];
    private readonly HashSet<Attempt> done = [];

    /// <summary>
    /// Null if all that remains are masters. An integral counts as one only when every seed that is higher by one dot or
    /// one numerator, and every lower one, has failed to reduce it.
    /// </summary>
    public Attempt? Next(IEnumerable<Indices> remainder)
    {
        var heights = remainder.Select(integral => Layer.Of(integral).Height).ToList();
        var open = heights.Count == 0 ? [] : Attempts(Math.Max(LeastProof, heights.Max() + 1)).Except(done).ToList();
        if (open.Count == 0)
        {
            return null;
        }

        var mayBeMasters = heights.Max() <= LeastProof;
        var next = mayBeMasters
            ? open.MinBy(attempt => (attempt.Layer.Height, attempt.Layer.Dots, !attempt.IsThorough))
            : open.MinBy(attempt => (Cost(attempt), attempt.Layer.Dots, attempt.Layer.Rank));
        done.Add(next);
        done.Add(next with { IsThorough = false });
        return next;
    }

    private static IEnumerable<Attempt> Attempts(int height) =>
        from dots in Enumerable.Range(0, height + 1)
        from rank in Enumerable.Range(0, height + 1 - dots)
        from isThorough in ImmutableArray.Create(false, true)
        select new Attempt(new Layer(dots, rank), isThorough);

    /// <summary>
    /// An identity adds a dot to its seed, so seeds with one dot fewer than the wanted integrals often do.
    /// </summary>
    private int Cost(Attempt attempt)
    {
        var (dots, rank) = attempt.Layer;
        int Excess(Layer demand) =>
            (DotCost * Math.Max(0, dots - Math.Max(0, demand.Dots - 1))) + (RankCost * Math.Max(0, rank - demand.Rank));
        return demands.Min(Excess) + (attempt.IsThorough ? ThoroughCost : 0);
    }
}
