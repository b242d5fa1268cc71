using System.Runtime.InteropServices;

namespace FeAmGen.Masters;

/// <summary>
/// Numbers the integrals of one sector, so that the higher is written in terms of the lower. Lowest are those without
/// a numerator, in an order that equal sectors share, which makes them the masters wherever they can be.
/// </summary>
internal sealed class Columns(SectorShape shape)
{
    private readonly Dictionary<Indices, int> ids = [];
    private readonly List<Weight> weights = [];
    private int[] columnOfId = [];

    public int Count => columnOfId.Length;

    public Indices this[int column] => weights[column].Integral;

    /// <summary>A number that stays, and gets a column at the next <see cref="Sort"/>.</summary>
    public int IdOf(Indices integral)
    {
        ref var id = ref CollectionsMarshal.GetValueRefOrAddDefault(ids, integral, out var isKnown);
        if (!isKnown)
        {
            id = weights.Count;
            var rank = integral.Rank;
            var level = (Math.Sign(rank) << 24) | (integral.Dots << 12) | rank;
            weights.Add(new Weight(level, rank == 0 ? shape.Pattern(integral) : integral, integral, id));
        }

        return id;
    }

    public int OfId(int id) => columnOfId[id];

    public int Of(Indices integral) => columnOfId[ids[integral]];

    /// <summary>Gives the new place of each old column.</summary>
    public int[] Sort()
    {
        if (weights.Count == Count)
        {
            return [.. Enumerable.Range(0, Count)];
        }

        var oldIds = weights.Take(Count).Select(weight => weight.Id).ToArray();
        weights.Sort();
        columnOfId = new int[weights.Count];
        for (var column = 0; column < weights.Count; column++)
        {
            columnOfId[weights[column].Id] = column;
        }

        return Array.ConvertAll(oldIds, OfId);
    }

    private readonly record struct Weight(int Level, Indices Pattern, Indices Integral, int Id) : IComparable<Weight>
    {
        public int CompareTo(Weight other) =>
            Level != other.Level ? Level - other.Level : Pattern.CompareTo(other.Pattern);
    }
}
