using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>
/// The paper's canonical loop momenta. Among the routings in which chosen lines carry bare loop momenta (<see cref="LoopBases"/>), it
/// takes the least product of the lines' ternary numbers, then the least sorted list of lines, then the least masses in that order.
/// The first two steps need no masses, so one instance serves all diagrams of a topology.
/// </summary>
internal sealed class CanonicalForm
{
    private static readonly long[] PowersOfThree = [.. Enumerable.Range(0, Momentum.MaxLoops + Momentum.MaxLegs).Select(i => (long)BigInteger.Pow(3, i))];

    private readonly Momentum[] lines;
    private readonly int loops;
    private readonly List<Routing> best = [];
    private Rank[] bestRanks = [];
    private (int Excess, double Product) bestScore = (int.MaxValue, 0);

    /// <summary>Every line must have a loop momentum. Lines that offer no choice with a unit Jacobian keep their routing.</summary>
    public CanonicalForm(IEnumerable<Momentum> lines, int loops)
    {
        (this.lines, this.loops) = ([.. lines], loops);
        var classes = this.lines.Select(line => line.Normalised).Distinct().GroupBy(line => line.LoopPart).OrderBy(same => same.Key).ToArray();
        var offsets = Array.ConvertAll(classes, same => same.Select(line => line.LegPart).ToArray());
        var (moved, shift, ranks) = (new Momentum[loops], new Momentum[loops], new Rank[this.lines.Length]);
        foreach (var basis in LoopBases.Of(Array.ConvertAll(classes, same => same.Key), loops))
        {
            var choices = basis.Chosen.Aggregate(1, (count, chosen) => count * offsets[chosen].Length);
            for (var choice = 0; choice < choices; choice++)
            {
                for (int loop = 0, rest = choice; loop < loops; loop++)
                {
                    var own = offsets[basis.Chosen[loop]];
                    moved[loop] = Momentum.OfLoop(loop) - (basis.Signs[loop] * own[rest % own.Length]);
                    rest /= own.Length;
                }

                for (var loop = 0; loop < loops; loop++)
                {
                    shift[loop] = basis.Images[loop].ShiftLoops(moved);
                }

                Offer(shift, ranks);
            }
        }

        if (best.Count == 0)
        {
            Offer([.. Enumerable.Range(0, loops).Select(Momentum.OfLoop)], ranks);
        }
    }

    /// <summary>The value of each old loop momentum in the canonical ones. <paramref name="masses"/> goes by line.</summary>
    public ImmutableArray<Momentum> Shift(IReadOnlyList<string> masses)
    {
        var (winner, least) = (best[0], best.Count > 1 ? Sorted(best[0], masses) : []);
        foreach (var routing in best.Skip(1))
        {
            var own = Sorted(routing, masses);
            if (own.AsSpan().SequenceCompareTo(least, StringComparer.Ordinal) < 0)
            {
                (winner, least) = (routing, own);
            }
        }

        return winner.Shift;
    }

    /// <summary>The paper's propagator momentum number: the coefficients modulo 3 as digits, q1 lowest and the legs after the loops.</summary>
    public static long Number(Momentum line, int loops) => RankOf(line.Normalised, loops).Number;

    private static Rank RankOf(Momentum line, int loops)
    {
        var (number, excess) = (0L, 0);
        for (var used = Momentum.Used(line.Loops) | (Momentum.Used(line.Legs) << loops); used != 0; used &= used - 1)
        {
            var i = BitOperations.TrailingZeroCount(used);
            int coefficient = i < loops ? line.Loops[i] : line.Legs[i - loops];
            number += PowersOfThree[i] * ((coefficient + 129) % 3);
            excess += Math.Abs(coefficient) > 1 ? 1 : 0;
        }

        return new Rank(number, line, excess);
    }

    private static BigInteger Product(Rank[] ranks) => ranks.Aggregate(BigInteger.One, (product, rank) => product * rank.Number);

    private static string[] Sorted(Routing routing, IReadOnlyList<string> masses)
    {
        var sorted = Array.ConvertAll(routing.Order, line => masses[line]);
        for (var i = 1; i < sorted.Length; i++)
        {
            for (var j = i; routing.RepeatsPrevious[j] && string.CompareOrdinal(sorted[j], sorted[j - 1]) < 0; j--)
            {
                (sorted[j], sorted[j - 1]) = (sorted[j - 1], sorted[j]);
            }
        }

        return sorted;
    }

    private void Offer(Momentum[] shift, Rank[] ranks)
    {
        const double Rounding = 1 + 1e-9;
        var (excess, product) = (0, 1.0);
        for (var i = 0; i < lines.Length; i++)
        {
            ranks[i] = RankOf(lines[i].ShiftLoops(shift).Normalised, loops);
            (excess, product) = (excess + ranks[i].Excess, product * ranks[i].Number);
            if (excess > bestScore.Excess || (excess == bestScore.Excess && product > bestScore.Product * Rounding))
            {
                return;
            }
        }

        var order = Enumerable.Range(0, lines.Length).ToArray();
        Array.Sort(ranks, order);
        var comparison = excess < bestScore.Excess || product * Rounding < bestScore.Product ? -1 : CompareExactly(ranks);
        if (comparison < 0)
        {
            best.Clear();
            (bestRanks, bestScore) = ([.. ranks], (excess, product));
        }

        if (comparison <= 0)
        {
            best.Add(new Routing([.. shift], order, [.. ranks.Select((rank, i) => i > 0 && rank == ranks[i - 1])]));
        }
    }

    private int CompareExactly(Rank[] ranks) => ranks.AsSpan().SequenceCompareTo(bestRanks) is not 0 and var byList
        ? Product(ranks).CompareTo(Product(bestRanks)) is not 0 and var byProduct ? byProduct : byList
        : 0;

    /// <summary><paramref name="Excess"/> counts coefficients beyond ±1, which only equal leg momenta can make unavoidable.</summary>
    private readonly record struct Rank(long Number, Momentum Line, int Excess) : IComparable<Rank>
    {
        public int CompareTo(Rank other) => Number != other.Number ? Number.CompareTo(other.Number) : Line.CompareTo(other.Line);
    }

    /// <summary><paramref name="Order"/> lists the lines by rank.</summary>
    private sealed record Routing(ImmutableArray<Momentum> Shift, int[] Order, bool[] RepeatsPrevious);
}
