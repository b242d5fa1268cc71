using System.Runtime.InteropServices;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// Collects terms by their structure. Coefficients are multiplied out at the end, one structure at a time.
/// </summary>
internal sealed class TensorSum
{
    private const int None = -1;
    private const int AlwaysKept = 10_000;
    private const int MaxEmptiness = 64;

    /// <summary>The last finished sum of this thread, whose memory serves the next one.</summary>
    [ThreadStatic]
    private static TensorSum? spare;

    /// <summary>The place of each structure's last contribution.</summary>
    private readonly Dictionary<Structure, int> latest = [];
    private readonly List<Contribution> contributions = [];

    public static TensorSum Start()
    {
        var sum = spare ?? new TensorSum();
        spare = null;
        return sum;
    }

    /// <summary>Adds <paramref name="term"/> times <paramref name="coefficient"/>.</summary>
    public void Add(ref TensorTerm term, Scalar coefficient)
    {
        if (term.Sign == 0)
        {
            return;
        }

        term.NameSummedIndices();
        ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(latest, term.Structure, out var isKnown);
        contributions.Add(new Contribution(coefficient, term.Factor, term.Sign, isKnown ? place : None));
        place = contributions.Count - 1;
    }

    /// <summary>The sum must not be used afterwards.</summary>
    public LorentzTensor Finish(ScalarReader scalars)
    {
        var totals = new List<Scalar>(latest.Count);
        foreach (var last in latest.Values)
        {
            totals.Add(Total(last));
        }

        Scalar[] coefficients = [.. totals.Where(total => !total.IsZero)];
        var structures = GC.AllocateUninitializedArray<Structure>(coefficients.Length);
        var place = 0;
        var count = 0;
        foreach (var structure in latest.Keys)
        {
            if (!totals[place++].IsZero)
            {
                structures[count++] = structure;
            }
        }

        Recycle();
        return new LorentzTensor(scalars, structures, coefficients);
    }

    /// <summary>Clearing a table costs as much as it is large, so a huge one is not kept for small sums.</summary>
    private void Recycle()
    {
        if (latest.Capacity <= AlwaysKept + (MaxEmptiness * latest.Count))
        {
            latest.Clear();
            contributions.Clear();
            spare = this;
        }
    }

    private Scalar Total(int last)
    {
        if (contributions[last] is { Earlier: None, Sign: 1 } only)
        {
            return only.Coefficient * only.Factor;
        }

        var sum = ScalarSum.Start();
        for (var place = last; place != None; place = contributions[place].Earlier)
        {
            var contribution = contributions[place];
            sum.Add(contribution.Coefficient, contribution.Factor, contribution.Sign);
        }

        return sum.Finish();
    }

    private readonly record struct Contribution(Scalar Coefficient, Scalar Factor, int Sign, int Earlier);
}
