using FeAmGen.Threading;

namespace FeAmGen.Families;

/// <summary>
/// Merges sectors into few families, by a seeded local search for a set cover. After a greedy start, each round takes drafts out and
/// tries to cover everything with one fewer than the best so far. A sector that stays uncovered gains weight, which draws later drafts to it.
/// </summary>
internal sealed class Merger
{
    private const double BaseSteps = 1e7;
    private const double StepsPerSector = 2e5;
    private const double RoundsPerSector = 40;
    private const int MaxLinesDropped = 3;
    private const int MaxDraftsRemoved = 2;

    /// <summary>
    /// The rest of the search keeps the number of families, and looks for fewer masses and simpler momenta.
    /// </summary>
    private const double ShareForFewer = 0.85;

    private readonly ImmutableArray<Sector> sectors;
    private readonly ShiftRules rules;
    private readonly Effort effort;
    private readonly Growth growth;
    private readonly List<Draft> cover = [];
    private readonly HashSet<Draft> known = [];
    private readonly List<Draft>[] knownBySector;
    private readonly int[] timesCovered;
    private readonly long[] weights;

    public Merger(ImmutableArray<Sector> sectors, ShiftRules rules)
    {
        this.sectors = sectors;
        this.rules = rules;
        effort = new Effort(rules.Options.Seed);
        timesCovered = new int[sectors.Length];
        weights = [.. sectors.Select(_ => 1L)];
        knownBySector = [.. sectors.Select(_ => new List<Draft>())];
        growth = new Growth(sectors, weights, rules, effort);
    }

    public List<Sector> Run(FamilyProgress progress)
    {
        var best = CoverGreedily(progress);
        for (var round = 1; Spent(round) < 1 && sectors.Length > 1; round++)
        {
            Interruption.Check();
            progress("parts of the search for fewer families", (long)(1000 * Spent(round)), 1000);
            var size = Math.Max(1, Spent(round) < ShareForFewer ? best.Count - 1 : best.Count);
            if (TryCover(size, reuses: round % 2 == 1) is { } found && Cost(found).CompareTo(Cost(best)) < 0)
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

    /// <summary>The share of the search that is spent, counted in steps or in rounds, whichever is further.</summary>
    private double Spent(int round) => rules.Options.Effort == 0 ? 1
        : Math.Max(effort.Steps / (BaseSteps + (StepsPerSector * sectors.Length)), round / (RoundsPerSector * sectors.Length)) / rules.Options.Effort;

    /// <summary>Grows a draft from the largest uncovered sector, until none is left.</summary>
    private List<Sector> CoverGreedily(FamilyProgress progress)
    {
        // Every round starts with this draw. Without it a seed would give other families than it always has.
        effort.Random(MaxDraftsRemoved);
        for (var uncovered = Uncovered(); uncovered.Length > 0; uncovered = Uncovered())
        {
            progress("sectors covered", sectors.Length - uncovered.Length, sectors.Length);
            Add(growth.Grow(growth.DraftOf(sectors[uncovered[0]]), uncovered));
        }

        return cover.ConvertAll(draft => draft.Lines);
    }

    /// <summary>
    /// Takes a few drafts out and adds others, up to <paramref name="size"/>. Null if sectors stay uncovered.
    /// </summary>
    private List<Sector>? TryCover(int size, bool reuses)
    {
        var vacancies = 1 + effort.Random(MaxDraftsRemoved);
        var removed = RemoveDownTo(Math.Max(0, size - vacancies));
        var uncovered = Uncovered();
        while (uncovered.Length > 0 && cover.Count < size)
        {
            Add(Replacement(uncovered, removed, reuses));
            uncovered = Uncovered();
        }

        Array.ForEach(uncovered, sector => weights[sector]++);
        return uncovered.Length == 0 ? cover.ConvertAll(draft => draft.Lines) : null;
    }

    /// <summary>Mostly takes the drafts that alone cover the least weight, sparing the newest.</summary>
    private List<Draft> RemoveDownTo(int count)
    {
        var removed = new List<Draft>();
        while (cover.Count > count)
        {
            removed.Add(effort.Random(3) == 0 ? cover[effort.Random(cover.Count)] : cover.SkipLast(cover.Count > 1 ? 1 : 0).MinBy(draft => Weight(draft, 1))!);
            Remove(removed[^1]);
        }

        return removed;
    }

    /// <summary>
    /// A draft for one of the larger uncovered sectors: a known one, one regrown from most of a known one's lines, or a
    /// new one.
    /// </summary>
    private Draft Replacement(int[] uncovered, List<Draft> removed, bool reuses)
    {
        var seed = uncovered[Math.Min(effort.Random(uncovered.Length), effort.Random(uncovered.Length))];
        if (reuses && knownBySector[seed].Where(draft => !removed.Contains(draft)).MaxBy(draft => Weight(draft, 0)) is { } reused)
        {
            return reused;
        }

        if (effort.Random(10) >= 5)
        {
            return growth.Grow(growth.DraftOf(sectors[seed]), uncovered);
        }

        var lines = knownBySector[seed].MaxBy(draft => Weight(draft, 0))?.Lines.Lines ?? sectors[seed].Lines;
        for (var dropped = 1 + effort.Random(MaxLinesDropped); dropped > 0 && lines.Length > 1; dropped--)
        {
            lines = lines.RemoveAt(effort.Random(lines.Length));
        }

        return growth.Grow(growth.DraftOf(new Sector(lines, rules.Loops)), uncovered);
    }

    private int[] Uncovered() => [.. Enumerable.Range(0, sectors.Length).Where(sector => timesCovered[sector] == 0)];

    /// <summary>The weight of the draft's sectors that the cover holds this many times.</summary>
    private long Weight(Draft draft, int times)
    {
        var sum = 0L;
        foreach (var sector in draft.Covered)
        {
            sum += timesCovered[sector] == times ? weights[sector] : 0;
        }

        effort.Steps += 1 + (draft.Covered.Length / 16);
        return sum;
    }

    /// <summary>Also takes out the drafts that then cover nothing alone.</summary>
    private void Add(Draft draft)
    {
        cover.Add(draft);
        var isNew = known.Add(draft);
        foreach (var sector in draft.Covered)
        {
            timesCovered[sector]++;
            if (isNew)
            {
                knownBySector[sector].Add(draft);
            }
        }

        while (cover.Find(other => !other.Covered.Any(sector => timesCovered[sector] == 1)) is { } redundant)
        {
            Remove(redundant);
        }
    }

    private void Remove(Draft draft)
    {
        cover.Remove(draft);
        Array.ForEach(draft.Covered, sector => timesCovered[sector]--);
    }
}
