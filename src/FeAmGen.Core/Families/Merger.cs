namespace FeAmGen.Families;

internal sealed class Merger
{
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
        (this.sectors, this.rules, effort) = (sectors, rules, new Effort(rules.Options.Seed));
        (timesCovered, weights) = (new int[sectors.Length], [.. sectors.Select(_ => 1L)]);
        knownBySector = [.. sectors.Select(_ => new List<Draft>())];
        growth = new Growth(sectors, weights, rules, effort);
    }

    public List<Sector> Run(CancellationToken cancellation)
    {
        List<Sector>? best = null;
        var round = 0;
        for (; best is null || (Progress(round) < 1 && sectors.Length > 1); round++)
        {
            var size = best is null ? int.MaxValue : Math.Max(1, Progress(round) < 0.85 ? best.Count - 1 : best.Count);
            var removed = new List<Draft>();
            for (var keep = size - 1 - effort.Random(Tune.B); cover.Count > Math.Max(0, keep);)
            {
                removed.Add(Tune.D > 0 && effort.Random(Tune.D) == 0 ? cover[effort.Random(cover.Count)] : cover.SkipLast(cover.Count > 1 ? 1 : 0).MinBy(d => Weight(d, 1))!);
                Remove(removed[^1]);
            }

            var uncovered = Uncovered();
            for (; uncovered.Length > 0 && cover.Count < size; uncovered = Uncovered())
            {
                cancellation.ThrowIfCancellationRequested();
                var seed = uncovered[best is null ? 0 : Math.Min(effort.Random(uncovered.Length), effort.Random(uncovered.Length))];
                Draft? draft = null;
                if (round % Tune.P != 0)
                {
                    draft = knownBySector[seed].Where(d => !removed.Contains(d)).MaxBy(d => Weight(d, 0));
                }

                if (draft is null && best is not null && Tune.W > effort.Random(10))
                {
                    var from = (Tune.H == 0 ? removed.FirstOrDefault() : Tune.H == 1 ? knownBySector[seed].MaxBy(d => Weight(d, 0)) : knownBySector[seed][effort.Random(knownBySector[seed].Count)])?.Lines.Lines ?? sectors[seed].Lines;
                    for (var n = 1 + effort.Random(Tune.K); n > 0 && from.Length > 1; n--) { from = from.RemoveAt(effort.Random(from.Length)); }
                    draft = growth.Grow(growth.DraftOf(new Sector(from, rules.Loops)), uncovered);
                }

                if (draft is null)
                {
                    draft = growth.Grow(growth.DraftOf(sectors[seed]), uncovered);
                    if (Tune.F > 0 && draft.Room > 0 && Progress(round) < 0.85)
                    {
                        draft = growth.Grow(draft, [.. Enumerable.Range(0, sectors.Length)]);
                    }
                }

                Add(draft);
                while (cover.Find(draft => !draft.Covered.Any(sector => timesCovered[sector] == 1)) is { } redundant)
                {
                    Remove(redundant);
                }
            }

            Array.ForEach(uncovered, sector => weights[sector]++);
            if (uncovered.Length == 0 && cover.ConvertAll(draft => draft.Lines) is var found && (best is null || Cost(found).CompareTo(Cost(best)) < 0))
            {
                if (Tune.V > 0 && best?.Count != found.Count) { Console.Error.WriteLine($"M={sectors.Length} round {round} steps {effort.Steps} {Cost(found)}"); }
                best = found;
            }
        }

        if (Tune.V > 0) { Console.Error.WriteLine($"end round {round} steps {effort.Steps} known {known.Count}"); }
        return best;
    }

    private static (int Families, int Masses, int Momenta) Cost(List<Sector> families) => (
        families.Count,
        families.Sum(family => family.Lines.Count(line => !line.IsMassless)),
        families.Sum(family => family.Lines.Sum(line => Routing.Complexity(line.Momentum))));

    private double Progress(int round) =>
        Math.Max((double)effort.Steps / (1e7 + (Tune.S * 1e3 * sectors.Length)), (double)round / (Tune.R * Tune.P * sectors.Length)) / rules.Options.Effort;

    private int[] Uncovered() => [.. Enumerable.Range(0, sectors.Length).Where(sector => timesCovered[sector] == 0)];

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
    }

    private void Remove(Draft draft)
    {
        cover.Remove(draft);
        Array.ForEach(draft.Covered, sector => timesCovered[sector]--);
    }
}
