using System.Numerics;
using System.Runtime.Intrinsics;
using FeAmGen.Algebra;
using FeAmGen.Threading;

namespace FeAmGen.Amplitudes;

/// <summary>
/// Finds the best order of the loop momenta over all routings that it is offered, by branch and bound. The highest
/// ternary digit is given away first, and a branch ends once the lines' numbers cannot reach the best product even with
/// the lowest digits for the rest. Twins, which are loop momenta whose exchange leaves the lines and masses as they
/// are, are tried in one order only.
/// </summary>
/// <param name="loops">The number of loop momenta.</param>
/// <param name="masses">By line.</param>
/// <param name="needsVacuumSet">Whether only orders count that put all lines in one of the <see cref="VacuumSets"/>.</param>
internal sealed class LoopOrderSearch(int loops, string[] masses, bool needsVacuumSet)
{
    private const int NoTwin = -1;

    /// <summary>By line, the loop momenta that give it a digit other than 0.</summary>
    private readonly uint[] digits = new uint[masses.Length];

    /// <summary>By line, a lower bound on what the legs and the loop momenta placed so far add to its number.</summary>
    private readonly long[] placed = new long[masses.Length];

    /// <summary>By loop momentum, the next higher one that is its twin.</summary>
    private readonly int[] nextTwin = new int[loops];

    /// <summary>By place, the loop momentum that takes it.</summary>
    private readonly int[] order = new int[loops];

    private readonly CancellationToken cancel = Interruption.Token;
    private UnorderedRouting routing = null!;
    private int excess;
    private double bareProduct;
    private bool hasTwins;
    private int outcome;
    private OrderedRouting? best;

    /// <summary>The value of each old loop momentum in those of the best routing; null until there is one.</summary>
    public ImmutableArray<Momentum>? Shift => best?.Routing.Shift(Names(best.Order));

    /// <summary>
    /// Whether the best list of lines is reached in more than one way, so that other masses may choose another.
    /// </summary>
    public bool HasTies { get; private set; }

    /// <summary>
    /// Less than, equal to or greater than 0 as the routing's best list of lines compares with the best before it.
    /// </summary>
    public int Offer(UnorderedRouting offered)
    {
        cancel.ThrowIfCancellationRequested();
        routing = offered;
        outcome = 1;
        ReadLines();
        var all = (1u << loops) - 1;
        if (!(excess > best?.Excess) && CanWin(LowerBound(all, taken: 0, weight: 0)))
        {
            FindTwins();
            Place(all);
        }

        return outcome;
    }

    private static Momentum[] Names(int[] order)
    {
        var names = new Momentum[order.Length];
        for (var place = 0; place < order.Length; place++)
        {
            names[order[place]] = Momentum.OfLoop(place);
        }

        return names;
    }

    private static int CountBeyondOne(Vector128<sbyte> coefficients) => BitOperations.PopCount(
        Vector128.GreaterThan(Vector128.Abs(coefficients), Vector128<sbyte>.One).ExtractMostSignificantBits());

    private void ReadLines()
    {
        excess = 0;
        bareProduct = 1;
        var bare = 0u;
        for (var i = 0; i < masses.Length; i++)
        {
            var line = routing.Lines[i];
            var largeCoefficients = CountBeyondOne(line.Loops);
            excess += largeCoefficients + CountBeyondOne(line.Legs);
            digits[i] = Momentum.Used(line.Loops);
            for (var loop = 0; largeCoefficients > 0 && loop < loops; loop++)
            {
                digits[i] &= line.Loops[loop] % 3 == 0 ? ~(1u << loop) : ~0u;
            }

            // A line with both signs is normalised to start with plus, so the order decides the sign of its legs.
            var hasBothSigns = line.Loops.ExtractMostSignificantBits() != 0;
            var legs = TernaryNumber.Of(line.LegPart, loops);
            placed[i] = hasBothSigns ? Math.Min(legs, TernaryNumber.Of(-line.LegPart, loops)) : legs;

            // One bare line for each loop momentum gives the same product in every order. It then counts as the factor 1.
            if (line == line.LoopPart && largeCoefficients == 0 && BitOperations.IsPow2(digits[i]) && (bare & digits[i]) == 0)
            {
                bareProduct *= TernaryNumber.Weight(BitOperations.PopCount(bare));
                bare |= digits[i];
                digits[i] = 0;
                placed[i] = 1;
            }
        }
    }

    /// <summary>
    /// On the product, if the loop momentum <paramref name="taken"/>, as a bit, has this weight and the open ones have
    /// less.
    /// </summary>
    private double LowerBound(uint open, uint taken, long weight)
    {
        var product = bareProduct;
        for (var line = 0; line < digits.Length; line++)
        {
            // 1 + 3 + … + 3ⁿ⁻¹ is half of 3ⁿ, rounded down.
            var lowestDigits = TernaryNumber.Weight(BitOperations.PopCount(digits[line] & open)) / 2;
            product *= placed[line] + ((digits[line] & taken) != 0 ? weight : 0) + lowestDigits;
        }

        return product;
    }

    private bool CanWin(double product) =>
        best is null || excess < best.Excess || !(product > best.Product * OrderedRouting.Rounding);

    private void FindTwins()
    {
        hasTwins = false;
        for (var loop = 0; loop < loops; loop++)
        {
            nextTwin[loop] = NoTwin;
            for (var other = loop + 1; other < loops && nextTwin[loop] == NoTwin; other++)
            {
                if (AreTwins(loop, other))
                {
                    nextTwin[loop] = other;
                    hasTwins = true;
                }
            }
        }
    }

    private bool AreTwins(int a, int b)
    {
        var difference = Momentum.OfLoop(a) - Momentum.OfLoop(b);
        for (var i = 0; i < masses.Length; i++)
        {
            var line = routing.Lines[i];
            var exchanged = (line + ((line.Loops[b] - line.Loops[a]) * difference)).Normalised;
            if (exchanged != line && Count(exchanged, masses[i]) != Count(line, masses[i]))
            {
                return false;
            }
        }

        return true;
    }

    private int Count(Momentum line, string mass)
    {
        var count = 0;
        for (var i = 0; i < masses.Length; i++)
        {
            count += routing.Lines[i] == line && masses[i] == mass ? 1 : 0;
        }

        return count;
    }

    /// <summary>
    /// Gives the highest free place to each of the open loop momenta in turn, the most promising first.
    /// </summary>
    private void Place(uint open)
    {
        cancel.ThrowIfCancellationRequested();
        if (open == 0)
        {
            Judge();
            return;
        }

        var place = BitOperations.PopCount(open) - 1;
        var weight = TernaryNumber.Weight(place);
        Span<double> bounds = stackalloc double[place + 1];
        Span<int> takers = stackalloc int[place + 1];
        var count = 0;
        for (var rest = open; rest != 0; rest &= rest - 1)
        {
            var loop = BitOperations.TrailingZeroCount(rest);
            if (nextTwin[loop] == NoTwin || (open & (1u << nextTwin[loop])) == 0)
            {
                takers[count] = loop;
                bounds[count] = LowerBound(open & ~(1u << loop), 1u << loop, weight);
                count++;
            }
        }

        bounds[..count].Sort(takers[..count]);
        for (var i = 0; i < count && CanWin(bounds[i]); i++)
        {
            var taken = 1u << takers[i];
            order[place] = takers[i];
            AddDigit(taken, weight);
            Place(open & ~taken);
            AddDigit(taken, -weight);
        }
    }

    private void AddDigit(uint loop, long weight)
    {
        for (var line = 0; line < digits.Length; line++)
        {
            placed[line] += (digits[line] & loop) != 0 ? weight : 0;
        }
    }

    private void Judge()
    {
        var names = Names(order);
        Span<Momentum> lines = stackalloc Momentum[masses.Length];
        for (var i = 0; i < lines.Length; i++)
        {
            lines[i] = routing.Lines[i].ShiftLoops(names).Normalised;
        }

        if (needsVacuumSet && !VacuumSets.Hold(lines, loops))
        {
            return;
        }

        var candidate = new OrderedRouting(routing, [.. order], excess, lines, masses);
        var byLines = best is null ? -1 : candidate.CompareLines(best);
        outcome = Math.Min(outcome, Math.Sign(byLines));
        if (byLines < 0)
        {
            best = candidate;
            HasTies = hasTwins;
        }
        else if (byLines == 0)
        {
            best = candidate.BreakTie(best!) < 0 ? candidate : best;
            HasTies = true;
        }
    }
}
