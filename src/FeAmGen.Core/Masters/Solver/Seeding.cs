namespace FeAmGen.Masters;

/// <summary>The integrals of a sector with so many dots, and a numerator of this degree.</summary>
internal readonly record struct Layer(int Dots, int Rank)
{
    public int Height => Dots + Rank;

    public static Layer Of(Indices integral) => new(integral.Dots, integral.Rank);
}

/// <summary>Chooses the seeds of one sector, a layer at a time, from what is wanted and what is still unreduced.</summary>
internal sealed class Seeding(IEnumerable<Indices> wanted)
{
    /// <summary>No integral is a master before all seeds up to this height have been tried.</summary>
    private const int LeastProof = 2;

    /// <summary>What a dot or a power of the numerator costs, beyond those that a wanted integral suggests.</summary>
    private const int DotCost = 3;
    private const int RankCost = 2;

    private readonly List<Layer> demands = [.. wanted.Select(Layer.Of).Distinct()];
    private readonly HashSet<Layer> done = [];

    /// <summary>
    /// Null if all that remains are masters. An integral counts as one only when every seed that is higher by one dot or
    /// one numerator, and every lower one, has failed to reduce it.
    /// </summary>
    public Layer? Next(IEnumerable<Indices> remainder)
    {
        var left = remainder.Select(Layer.Of).Distinct().ToList();
        if (left.Count == 0)
        {
            return null;
        }

        var proofHeight = Math.Max(LeastProof, left.Max(layer => layer.Height) + 1);
        if (!OpenLayers(proofHeight).Any())
        {
            return null;
        }

        var mayBeMasters = left.TrueForAll(layer => layer.Rank == 0 || layer.Height <= LeastProof);
        var next = mayBeMasters
            ? OpenLayers(proofHeight).MinBy(layer => (layer.Height, layer.Dots))
            : OpenLayers(proofHeight).MinBy(layer => (Excess(layer), layer.Dots, layer.Rank));
        done.Add(next);
        return next;
    }

    private IEnumerable<Layer> OpenLayers(int height) =>
        from dots in Enumerable.Range(0, height + 1)
        from rank in Enumerable.Range(0, height + 1 - dots)
        where !done.Contains(new Layer(dots, rank))
        select new Layer(dots, rank);

    /// <summary>An identity adds a dot to its seed, so seeds with one dot fewer than the wanted integrals often do.</summary>
    private int Excess(Layer layer) => demands.Min(demand =>
        (DotCost * Math.Max(0, layer.Dots - Math.Max(0, demand.Dots - 1))) + (RankCost * Math.Max(0, layer.Rank - demand.Rank)));
}
