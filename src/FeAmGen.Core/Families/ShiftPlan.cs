using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>
/// One step in mapping a sector: a line is made a loop momentum, and once its image is chosen, the images of some other lines
/// follow. Steps depend on the sector alone, so they are built on demand and serve all targets.
/// </summary>
internal sealed class ShiftPlan
{
    private readonly Sector sector;

    /// <summary>The lines, then the original loop momenta, in the loop momenta of the earlier steps.</summary>
    private readonly MomentumFraction[] momenta;
    private readonly uint freeLoops;
    private readonly ImmutableArray<int> open;
    private readonly ImmutableArray<int> postponed;
    private readonly MomentumFraction[] routed = [];

    private ShiftPlan(Sector sector, MomentumFraction[] momenta, uint freeLoops, ImmutableArray<int> open, ImmutableArray<int> postponed)
    {
        (this.sector, this.momenta, this.freeLoops, this.open, this.postponed) = (sector, momenta, freeLoops, open, postponed);
        IsFloating = open.IsEmpty;
        Line = !IsFloating ? MostTelling() : postponed.IsEmpty ? -1 : postponed[0];
        if (Line < 0)
        {
            return;
        }

        Loop = Routing.FirstLoop(Routing.LoopsOf(momenta[Line].Numerator) & freeLoops);
        routed = Array.ConvertAll(momenta, momentum => momentum.With(momenta[Line], Loop));
        Followers = [.. open.Concat(postponed).Where(line => line != Line && !StaysOpen(line))
            .Select(line => new Follower(line, routed[line], postponed.Contains(line)))];
    }

    /// <summary>The line whose image this step chooses; negative when all lines have one.</summary>
    public int Line { get; }

    /// <summary>The loop momentum that the line becomes.</summary>
    public int Loop { get; }

    /// <summary>Only postponed lines are left, so no line of the target fixes this loop momentum.</summary>
    public bool IsFloating { get; }

    public Follower[] Followers { get; } = [];

    public ShiftPlan Next => field ??=
        new(sector, routed, freeLoops & ~(1u << Loop), [.. open.Where(StaysOpen)], [.. postponed.Where(StaysOpen)]);

    /// <summary>The step to take instead if the line is to be none of the target's.</summary>
    public ShiftPlan Postponed => field ??= new(sector, momenta, freeLoops, open.Remove(Line), postponed.Add(Line));

    public static ShiftPlan Of(Sector sector) => new(
        sector,
        [.. sector.Lines.Select(line => line.Momentum).Concat(Routing.Identity(sector.Loops)).Select(p => new MomentumFraction(p))],
        Routing.AllLoops(sector.Loops),
        [.. Enumerable.Range(0, sector.Count).Where(line => sector.Lines[line].Momentum.HasLoop)],
        []);

    /// <summary>After the last step: the unimodular shift that gives the chosen lines these images, or null if there is none.</summary>
    public Momentum[]? Shift(ReadOnlySpan<Momentum> images)
    {
        var shift = new Momentum[sector.Loops];
        for (var loop = 0; loop < shift.Length; loop++)
        {
            shift[loop] = momenta[sector.Count + loop].Substitute(images) ?? default;
        }

        return freeLoops == 0 && Routing.IsUnimodular(shift) ? shift : null;
    }

    private bool StaysOpen(int line) => (Routing.LoopsOf(routed[line].Numerator) & freeLoops & ~(1u << Loop)) != 0;

    /// <summary>The open line that most others follow from, so that a wrong image fails early.</summary>
    private int MostTelling()
    {
        var (best, bestScore) = (0, 0);
        foreach (var line in open)
        {
            var (loops, score) = (Routing.LoopsOf(momenta[line].Numerator) & freeLoops, sector.Lines[line].IsMassless ? 0 : 1);
            foreach (var other in open)
            {
                score += (Routing.LoopsOf(momenta[other].Numerator) & freeLoops) == loops ? 2 : 0;
            }

            (best, bestScore) = score > bestScore ? (line, score) : (best, bestScore);
        }

        return best;
    }

    /// <summary>A line whose image follows from the images chosen so far.</summary>
    internal sealed class Follower(int line, MomentumFraction momentum, bool isPostponed)
    {
        private readonly long legs = Fingerprint.Of(momentum.Numerator.LegPart);
        private readonly long[] coefficients = CoefficientsOf(momentum.Numerator);

        public int Line => line;

        public MomentumFraction Momentum => momentum;

        public bool IsPostponed => isPostponed;

        /// <summary>The fingerprint of the line's image, from those of the loop momenta's images.</summary>
        public long Image(long[] images)
        {
            var sum = legs;
            for (var loop = 0; loop < coefficients.Length; loop++)
            {
                sum += coefficients[loop] * images[loop];
            }

            return momentum.Divisor == 1 ? sum : sum / momentum.Divisor;
        }

        private static long[] CoefficientsOf(Momentum momentum)
        {
            var result = new long[32 - uint.LeadingZeroCount(Routing.LoopsOf(momentum))];
            for (var loop = 0; loop < result.Length; loop++)
            {
                result[loop] = momentum.Loops[loop];
            }

            return result;
        }
    }
}
