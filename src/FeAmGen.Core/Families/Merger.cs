namespace FeAmGen.Families;

/// <summary>
/// Covers sectors with few independent sets of lines, by local search. It holds one set fewer than the best cover so far,
/// and in each round replaces some of them by sets grown around uncovered sectors. A sector's weight rises for as long as
/// it stays uncovered, so the awkward ones come to be served first.
/// </summary>
internal sealed class Merger(ImmutableArray<Sector> sectors, ShiftRules rules, CancellationToken cancellation)
{
    private const long StepsPerEffort = 30_000_000;
    private const long RoundsPerSector = 20;

    private readonly StepCounter counter = new();
    private readonly Dictionary<Sector, Draft> drafts = [];
    private readonly List<Draft> cover = [];
    private readonly int[] timesCovered = new int[sectors.Length];
    private readonly long[] weights = [.. sectors.Select(_ => 1L)];
    private readonly int[] all = [.. Enumerable.Range(0, sectors.Length)];
    private long randomState = Fingerprint.Mix(rules.Options.Seed);

    public List<Sector> Run()
    {
        List<Sector>? best = null;
        for (var round = 0; best is null || (Progress(round) < 1 && sectors.Length > 1); round++)
        {
            // The last part of the effort goes into simpler families instead of fewer.
            var size = best is null ? int.MaxValue : Math.Max(1, Progress(round) < 0.85 ? best.Count - 1 : best.Count);
            for (var keep = size - 1 - Random(2); cover.Count > Math.Max(0, keep);)
            {
                Remove(Random(4) == 0 ? cover[Random(cover.Count)] : cover.SkipLast(cover.Count > 1 ? 1 : 0).MinBy(Loss)!);
            }

            var uncovered = Uncovered();
            for (; uncovered.Length > 0 && cover.Count < size; uncovered = Uncovered())
            {
                cancellation.ThrowIfCancellationRequested();
                Add(Grow(uncovered[best is null ? 0 : Math.Min(Random(uncovered.Length), Random(uncovered.Length))], uncovered));
                while (cover.Find(draft => Loss(draft) == 0) is { } redundant)
                {
                    Remove(redundant);
                }
            }

            Array.ForEach(uncovered, sector => weights[sector]++);
            if (uncovered.Length == 0 && cover.ConvertAll(draft => draft.Lines) is var found && (best is null || Cost(found).CompareTo(Cost(best)) < 0))
            {
                best = found;
            }
        }

        return best;
    }

    private static (int Families, int Masses, int Momenta) Cost(List<Sector> families) => (
        families.Count,
        families.Sum(family => family.Lines.Count(line => !line.IsMassless)),
        families.Sum(family => family.Lines.Sum(line => Routing.Complexity(line.Momentum))));

    private double Progress(int round) =>
        Math.Max((double)counter.Steps / StepsPerEffort, (double)round / (RoundsPerSector * sectors.Length)) / rules.Options.Effort;

    private int Random(int count) => (int)((ulong)Fingerprint.Mix(++randomState) % (ulong)count);

    private int[] Uncovered() => Array.FindAll(all, sector => timesCovered[sector] == 0);

    private long Loss(Draft draft) => all.Sum(sector => timesCovered[sector] == 1 && draft.Covers(sector) ? weights[sector] : 0);

    private void Add(Draft draft)
    {
        cover.Add(draft);
        Array.ForEach(all, sector => timesCovered[sector] += draft.Covers(sector) ? 1 : 0);
    }

    private void Remove(Draft draft)
    {
        cover.Remove(draft);
        Array.ForEach(all, sector => timesCovered[sector] -= draft.Covers(sector) ? 1 : 0);
    }

    private Draft DraftOf(Sector lines) => drafts.TryGetValue(lines, out var draft) ? draft : drafts[lines] = new Draft(lines, sectors, rules, counter);

    private Draft Grow(int seed, int[] wanted)
    {
        var draft = DraftOf(sectors[seed]);
        while (draft.Room > 0)
        {
            wanted = Array.FindAll(wanted, sector => !draft.Covers(sector));
            if ((BestExtension(draft, wanted, isFar: false) ?? BestExtension(draft, wanted, isFar: true)) is not { } extension)
            {
                break;
            }

            draft = DraftOf(new Sector([.. draft.Lines.Lines, .. extension.Lines], rules.Loops));
        }

        return draft;
    }

    private Extension? BestExtension(Draft draft, int[] wanted, bool isFar)
    {
        var gains = new Dictionary<Extension, List<int>>();
        foreach (var sector in wanted)
        {
            foreach (var extension in draft.ExtensionsFor(sector, isFar))
            {
                (gains.TryGetValue(extension, out var known) ? known : gains[extension] = []).Add(sector);
            }
        }

        counter.Steps += 20 * gains.Count;
        var overhead = Random(4);
        return gains.Keys.MaxBy(extension =>
            (double)draft.PartsOf(extension).SelectMany(part => gains.GetValueOrDefault(part) ?? []).Distinct().Sum(sector => weights[sector])
            * (100 + Random(20)) / (overhead + extension.Lines.Length));
    }
}
