using System.Numerics;

namespace FeAmGen.Reduction.Contraction;

/// <summary>One factor of a <see cref="Network"/>. Sets of its factors are bits.</summary>
internal sealed record NetworkFactor(LorentzTensor Tensor)
{
    public ulong OpenIndices { get; } = Tensor.OpenIndices;

    /// <summary>Null unless the factor is a segment of a fermion line.</summary>
    public FermionLine? Line { get; init; }

    /// <summary>All segments of that line.</summary>
    public ulong OnLine { get; init; }

    /// <summary>The segment to the left.</summary>
    public ulong Previous { get; init; }

    /// <summary>The segment to the right.</summary>
    public ulong Next { get; init; }
}

/// <summary>
/// Finds an order of factors in which the product stays small, by a beam search. The size of a product is taken to grow
/// by a constant factor with each open index, each momentum and each fermion line that has been begun. A line grows at
/// both ends.
/// </summary>
internal static class ContractionOrder
{
    private const int BeamWidth = 48;
    private const double GrowthPerIndex = 3;
    private const double GrowthPerMomentum = 2;
    private const double GrowthPerLine = 3;

    public static IEnumerable<int> Of(List<NetworkFactor> factors)
    {
        if (factors.Count <= 2)
        {
            return Enumerable.Range(0, factors.Count);
        }

        var growths = factors.ConvertAll(factor => Math.Pow(GrowthPerMomentum, Momenta(factor.Tensor)));
        List<Start> beam = [new Start(null, -1, 0, 0, Growth: 1, Cost: 0)];
        for (var length = 0; length < factors.Count; length++)
        {
            var longer = new Dictionary<ulong, Start>();
            foreach (var start in beam)
            {
                for (var next = 0; next < factors.Count; next++)
                {
                    var done = start.Done | (1UL << next);
                    if (done == start.Done || !CanFollow(start.Done, factors[next]))
                    {
                        continue;
                    }

                    var cost = start.Cost + (start.Size * factors[next].Tensor.Structures.Length);
                    if (!longer.TryGetValue(done, out var rival) || cost < rival.Cost)
                    {
                        var growth = start.Growth * growths[next] * LineGrowth(start.Done, done, factors[next]);
                        var open = start.OpenIndices ^ factors[next].OpenIndices;
                        longer[done] = new Start(start, next, done, open, growth, cost);
                    }
                }
            }

            beam = [.. longer.Values.OrderBy(start => start.Cost + (GrowthPerIndex * start.Size)).Take(BeamWidth)];
        }

        return beam[0].Order();
    }

    private static bool CanFollow(ulong done, NetworkFactor factor) =>
        (done & factor.OnLine) == 0 || (done & (factor.Previous | factor.Next)) != 0;

    private static double LineGrowth(ulong before, ulong after, NetworkFactor factor)
    {
        var begins = factor.Line is not null && (before & factor.OnLine) == 0;
        var ends = factor.Line is { IsClosed: true } && (factor.OnLine & ~after) == 0;
        return (begins ? GrowthPerLine : 1) / (ends ? GrowthPerLine : 1);
    }

    /// <summary>The most vectors that one structure holds.</summary>
    private static int Momenta(LorentzTensor tensor) => tensor.Structures.Max(structure =>
    {
        var vectors = tensor.Scalars.Basis.Count;
        var count = 0;
        foreach (var word in structure.Words)
        {
            count += BitOperations.PopCount(word & ((1UL << vectors) - 1));
        }

        foreach (var link in structure.Links)
        {
            count += link > 0 && link <= vectors ? 1 : 0;
        }

        return count;
    });

    /// <summary>The first factors of an order.</summary>
    private sealed record Start(Start? Before, int Last, ulong Done, ulong OpenIndices, double Growth, double Cost)
    {
        public double Size { get; } = Growth * Math.Pow(GrowthPerIndex, BitOperations.PopCount(OpenIndices));

        public IEnumerable<int> Order() => Before?.Order().Append(Last) ?? [];
    }
}
