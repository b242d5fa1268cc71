using System.Numerics;
using System.Runtime.Intrinsics;
using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>
/// The subsets of a sector's lines whose loop momenta cancel modulo 2; for a graph, these are its cuts. A shift turns
/// each into such a subset of the target, with the same masses and the same leg momenta modulo 2. Comparing them rules
/// out most targets at a small part of the cost of a search.
/// </summary>
internal sealed class Relations
{
    /// <summary>Each line beyond the number of loops doubles the subsets.</summary>
    private const int MaxIndependent = 10;

    /// <summary>One for each subset, in ascending order; null where there are too many.</summary>
    private readonly long[]? fingerprints;

    public Relations(Sector sector)
    {
        if (sector.Count - sector.Loops > MaxIndependent)
        {
            return;
        }

        var independent = Independent(sector);
        if (independent.Count > MaxIndependent)
        {
            return;
        }

        // In Gray's order, each subset differs from the last by one independent relation.
        fingerprints = new long[1 << independent.Count];
        var masses = Array.ConvertAll(sector.Masses, Fingerprint.Mix);
        var subset = default(LineSum);
        for (var i = 1; i < fingerprints.Length; i++)
        {
            subset += independent[BitOperations.TrailingZeroCount(i)];
            fingerprints[i] = Fingerprint.Mix(subset.OddLegs);
            for (var rest = subset.Lines; rest != 0; rest &= rest - 1)
            {
                fingerprints[i] += masses[BitOperations.TrailingZeroCount(rest)];
            }
        }

        Array.Sort(fingerprints);
    }

    /// <summary>False if no shift of the loop momenta maps this sector into the target.</summary>
    public bool MayFit(Relations target)
    {
        if (fingerprints is null || target.fingerprints is not { } available)
        {
            return true;
        }

        var next = 0;
        foreach (var wanted in fingerprints)
        {
            while (next < available.Length && available[next] < wanted)
            {
                next++;
            }

            if (next == available.Length || available[next] != wanted)
            {
                return false;
            }

            next++;
        }

        return true;
    }

    /// <summary>The odd coefficients, as a bit mask.</summary>
    private static uint Odd(Vector128<sbyte> coefficients) => Momentum.Used(coefficients & Vector128<sbyte>.One);

    /// <summary>Gaussian elimination modulo 2.</summary>
    private static List<LineSum> Independent(Sector sector)
    {
        var pivots = new LineSum[Momentum.MaxLoops];
        var relations = new List<LineSum>();
        foreach (var (index, line) in sector.Lines.Index())
        {
            var sum = new LineSum(1UL << index, Odd(line.Momentum.Loops), Odd(line.Momentum.Legs));
            while (sum.OddLoops != 0 && pivots[Routing.FirstLoop(sum.OddLoops)].Lines != 0)
            {
                sum += pivots[Routing.FirstLoop(sum.OddLoops)];
            }

            if (sum.OddLoops == 0)
            {
                relations.Add(sum);
            }
            else
            {
                pivots[Routing.FirstLoop(sum.OddLoops)] = sum;
            }
        }

        return relations;
    }

    /// <summary>A subset of the lines and its total momentum modulo 2, all as bit masks.</summary>
    private readonly record struct LineSum(ulong Lines, uint OddLoops, uint OddLegs)
    {
        public static LineSum operator +(LineSum a, LineSum b) =>
            new(a.Lines ^ b.Lines, a.OddLoops ^ b.OddLoops, a.OddLegs ^ b.OddLegs);
    }
}
