using System.Runtime.InteropServices;
using FeAmGen.Threading;

namespace FeAmGen.Families;

/// <summary>
/// Grows a set of lines into a family by adding, with some chance, the lines that cover the most weight for their
/// number.
/// </summary>
internal sealed class Growth(ImmutableArray<Sector> sectors, long[] weights, ShiftRules rules, Effort effort)
{
    private const int MaxOverhead = 4;
    private const int NoisePercent = 30;
    private const int StepsPerRefusal = 200;

    private readonly Dictionary<Sector, Draft> drafts = [];

    /// <summary>
    /// For each sector, the last extension whose gain it counted towards; the maximum if it is not wanted.
    /// </summary>
    private readonly long[] countedFor = new long[sectors.Length];
    private long extensionsWeighed;

    public Draft DraftOf(Sector lines) =>
        drafts.TryGetValue(lines, out var draft) ? draft : drafts[lines] = new Draft(lines, sectors, rules, effort);

    public Draft Grow(Draft draft, int[] wanted)
    {
        while (draft.Room > 0)
        {
            wanted = Array.FindAll(wanted, sector => !draft.Covers(sector));
            if ((Extend(draft, wanted, isFar: false) ?? Extend(draft, wanted, isFar: true)) is not { } larger)
            {
                break;
            }

            draft = larger;
        }

        return draft;
    }

    private Draft? Extend(Draft draft, int[] wanted, bool isFar)
    {
        Array.Fill(countedFor, long.MaxValue);
        Array.ForEach(wanted, sector => countedFor[sector] = 0);
        var candidates = wanted.SelectMany(sector => draft.ExtensionsFor(sector, isFar)).Distinct().ToList();
        effort.Steps += wanted.Length + (5 * candidates.Count);

        // The larger the overhead, the more this step favours a large gain over a cheap one.
        var overhead = effort.Random(MaxOverhead);
        var scores = candidates.ConvertAll(extension => Gain(draft, extension) * (100.0 + effort.Random(NoisePercent)) / (overhead + extension.Lines.Length));
        for (var left = candidates.Count; left > 0; left--)
        {
            Interruption.Check();
            var best = scores.IndexOf(scores.Max());
            var larger = new Sector([.. draft.Lines.Lines, .. candidates[best].Lines], rules.Loops);
            if (rules.Allows(larger))
            {
                return DraftOf(larger);
            }

            scores[best] = double.NegativeInfinity;
            effort.Steps += StepsPerRefusal;
        }

        return null;
    }

    private long Gain(Draft draft, Extension extension)
    {
        var (gain, stamp) = (0L, ++extensionsWeighed);
        foreach (var fingerprint in extension.Parts)
        {
            foreach (var sector in CollectionsMarshal.AsSpan(draft.Known(fingerprint)?.Sectors))
            {
                if (countedFor[sector] < stamp)
                {
                    countedFor[sector] = stamp;
                    gain += weights[sector];
                }
            }
        }

        return gain;
    }
}
