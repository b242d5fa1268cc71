using System.Runtime.CompilerServices;
using FeAmGen.Algebra;
using FeAmGen.Threading;

namespace FeAmGen.Families;

/// <summary>
/// Backtracking over the shifts that map one sector into another: a shift is fixed by the images of as many lines as there
/// are loops. Subclasses say which lines may be added to the target, and what to do with a match.
/// </summary>
internal abstract class ShiftSearch(Sector source, Sector target)
{
    private readonly Momentum[] images = new Momentum[source.Loops];
    private readonly long[] fingerprints = new long[source.Loops];
    private readonly CancellationToken cancel = Interruption.Token;
    private long steps;

    public long MaxSteps { get; init; } = long.MaxValue;

    /// <summary>The images to try for a loop momentum that no line of the target fixes.</summary>
    public Momentum[] Spare { get; init; } = [];

    protected Sector Source => source;

    protected ReadOnlySpan<Momentum> Images => images;

    /// <summary>
    /// Every unimodular shift that maps all lines of the source onto lines of the target, verified by substitution.
    /// </summary>
    public static List<ImmutableArray<Momentum>> Embeddings(Sector source, Sector target, int limit = int.MaxValue)
    {
        if (!source.Relations.MayFit(target.Relations))
        {
            return [];
        }

        var search = new EmbeddingSearch(source, target, limit);
        search.Run(0);
        return search.Found;
    }

    /// <summary>
    /// Visits the matches that add at most <paramref name="room"/> lines to the target. Returns the number of images
    /// tried.
    /// </summary>
    public long Run(int room)
    {
        if (source.LinesMissingIn(target) <= room)
        {
            Continue(source.Plan, room, 0, 0);
        }

        return steps;
    }

    /// <summary>Whether a momentum that the target lacks may be added to it.</summary>
    protected virtual bool CanAdd(long fingerprint, MomentumFraction momentum) => false;

    /// <summary>Takes a match, with the fingerprint of the set of added lines. Returns false to end the search.</summary>
    protected abstract bool Accept(ShiftPlan end, long added);

    /// <summary>
    /// <paramref name="taken"/> only prunes, so it need not hold more than the first 64 of the target's lines.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Continue(ShiftPlan step, int room, ulong taken, long added)
    {
        cancel.ThrowIfCancellationRequested();
        if (step.Line < 0)
        {
            return Accept(step, added);
        }

        var mass = source.Masses[step.Line];
        if (step.IsFloating)
        {
            foreach (var momentum in Spare)
            {
                var fingerprint = Fingerprint.Of(momentum);
                if (!TryBothSigns(step, momentum, fingerprint, room, taken, added + Fingerprint.Mix(Fingerprint.OfLine(fingerprint, mass))))
                {
                    return false;
                }
            }

            return true;
        }

        for (var line = 0; line < target.Masses.Length; line++)
        {
            if (target.Masses[line] == mass && (taken & Bit(line)) == 0
                && !TryBothSigns(step, target.Lines[line].Momentum, target.Momenta[line], room, taken | Bit(line), added))
            {
                return false;
            }
        }

        return room == 0 || Continue(step.Postponed, room - 1, taken, added);
    }

    private static ulong Bit(int line) => line < 64 ? 1UL << line : 0;

    private bool TryBothSigns(ShiftPlan step, Momentum image, long fingerprint, int room, ulong taken, long added) =>
        Try(step, image, fingerprint, room, taken, added) && Try(step, -image, -fingerprint, room, taken, added)
            && steps < MaxSteps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Try(ShiftPlan step, Momentum image, long fingerprint, int room, ulong taken, long added)
    {
        steps++;
        (images[step.Loop], fingerprints[step.Loop]) = (image, fingerprint);
        foreach (var follower in step.Followers)
        {
            var momentum = follower.Image(fingerprints);
            var key = Fingerprint.OfLine(momentum, source.Masses[follower.Line]);
            if (target.Keys.AsSpan().IndexOf(key) is >= 0 and var line)
            {
                if (follower.IsPostponed || (taken & Bit(line)) != 0)
                {
                    return true;
                }

                taken |= Bit(line);
            }
            else if ((follower.IsPostponed || --room >= 0) && CanAdd(Math.Abs(momentum), follower.Momentum))
            {
                added += Fingerprint.Mix(key);
            }
            else
            {
                return true;
            }
        }

        return Continue(step.Next, room, taken, added);
    }

    private sealed class EmbeddingSearch(Sector source, Sector target, int limit) : ShiftSearch(source, target)
    {
        private readonly ImmutableArray<Denominator> available = target.Lines;

        public List<ImmutableArray<Momentum>> Found { get; } = [];

        protected override bool Accept(ShiftPlan end, long added)
        {
            if (end.Shift(Images) is { } shift && Source.Shifted(shift).All(available.Contains))
            {
                Found.Add([.. shift]);
            }

            return Found.Count < limit;
        }
    }
}
