using System.Runtime.InteropServices;

namespace FeAmGen.Masters;

/// <summary>An integral of a known family, and the register of its coefficient.</summary>
internal readonly record struct WeightedIndices(Indices Indices, int Weight);

/// <summary>A sum of one family's integrals that is being recorded. It drops the scaleless ones.</summary>
internal sealed class IntegralSum(FamilyAlgebra family, Recorder recorder)
{
    /// <summary>Null for a scaleless sector.</summary>
    private readonly Dictionary<uint, Dictionary<Indices, OpenSum>?> sectors = [];

    public FamilyAlgebra Family => family;

    public List<uint> Sectors =>
        [.. sectors.Where(sector => sector.Value is not null).Select(sector => sector.Key).Order()];

    /// <summary>Adds the integral times the product of two registers.</summary>
    public void Add(Indices integral, int a, int b)
    {
        ref var sector = ref CollectionsMarshal.GetValueRefOrAddDefault(sectors, integral.Sector, out var isKnown);
        if (!isKnown && !family.IsScaleless(integral.Sector))
        {
            sector = [];
        }

        if (sector is not null)
        {
            recorder.Add(ref CollectionsMarshal.GetValueRefOrAddDefault(sector, integral, out _), a, b);
        }
    }

    /// <summary>Removes one of the <see cref="Sectors"/>, and gives its terms that have not cancelled.</summary>
    public List<WeightedIndices> Take(uint sector)
    {
        var terms = new List<WeightedIndices>();
        sectors.Remove(sector, out var sums);
        foreach (var (integral, open) in sums!)
        {
            var sum = open;
            var weight = recorder.Close(ref sum);
            if (weight != Recorder.Zero)
            {
                terms.Add(new WeightedIndices(integral, weight));
            }
        }

        return terms;
    }
}
