using System.Runtime.InteropServices;

namespace FeAmGen.Reduction.Contraction;

/// <summary>Collects terms by their structure. Coefficients are multiplied out at the end, one structure at a time.</summary>
internal sealed class TensorSum(ScalarReader scalars)
{
    private const int None = -1;

    /// <summary>The place of each structure's last contribution.</summary>
    private readonly Dictionary<Structure, int> latest = [];
    private readonly List<Contribution> contributions = [];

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

    public LorentzTensor Finish()
    {
        var structures = new Structure[latest.Count];
        var coefficients = new Scalar[latest.Count];
        var count = 0;
        foreach (var (structure, last) in latest)
        {
            structures[count] = structure;
            coefficients[count] = Total(last);
            count += coefficients[count].IsZero ? 0 : 1;
        }

        Array.Resize(ref structures, count);
        Array.Resize(ref coefficients, count);
        return new LorentzTensor(scalars, structures, coefficients);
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
