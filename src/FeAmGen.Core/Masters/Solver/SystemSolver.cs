namespace FeAmGen.Masters;

/// <summary>Reduces one sum of the wanted integrals, with random coefficients, and records how.</summary>
internal static class SystemSolver
{
    /// <summary>
    /// The seeds, in every sector that the sum reaches, whose equations are searched for relations between masters.
    /// </summary>
    private static readonly Layer[] Probed = [new(0, 0), new(0, 1), new(1, 0)];

    /// <summary>The tape's inputs are in the order of <paramref name="wanted"/>.</summary>
    public static SolvedSystem Solve(FamilySpace space, IReadOnlyList<Integral> wanted, SolverOptions options)
    {
        var maps = new SectorMaps(space);
        var descent = new Descent(space, maps, options);
        foreach (var integral in wanted)
        {
            descent.Add(integral, descent.Recorder.Input());
        }

        var sum = descent.Reduce("solved");
        var relations = new List<List<WeightedMaster>>();
        foreach (var (sector, equation) in HiddenRelations(new Descent(space, maps, options), [.. descent.Visited]))
        {
            descent.Add(descent.EquationsOf(sector), equation, Recorder.One);
            relations.Add(Apply(relations, descent.Reduce("solved for a relation"), descent));
        }

        sum = Apply(relations, sum, descent);
        return new SolvedSystem(
            [.. sum.Select(term => term.Master)], descent.Recorder.ToTape(sum.ConvertAll(term => term.Weight)));
    }

    /// <summary>
    /// Independent equations that do not reduce to zero. A combination of a sector's equations can vanish on its cut, and
    /// leave a relation between masters with fewer lines that their own sectors do not show (as in Kniehl and Kotikov,
    /// Phys. Lett. B712 (2012) 233). One random sum of all the equations tells which of them do.
    /// </summary>
    private static List<(SectorId Sector, Equation Equation)> HiddenRelations(Descent probe, List<SectorId> sectors)
    {
        var candidates = new List<(SectorId Sector, Equation Equation, int Weight)>();
        foreach (var source in Enumerable.Reverse(sectors).Select(probe.EquationsOf))
        {
            var equations =
                from layer in Probed
                from dotted in source.Dotted(layer.Dots)
                from equation in source.Of(dotted, layer.Rank)
                select equation;
            foreach (var equation in equations)
            {
                var weight = probe.Recorder.Input();
                probe.Add(source, equation, weight);
                candidates.Add((source.Sector, equation, weight));
            }
        }

        var weights = candidates.ConvertAll(candidate => candidate.Weight);
        var shares = probe.Reduce("searched for relations")
            .ConvertAll(term => probe.Recorder.Derivatives(term.Weight, weights));
        var echelon = new Echelon(Recorder.Field);
        echelon.Widen(shares.Count, []);
        int[] columns = [.. Enumerable.Range(0, shares.Count)];
        return
        [
            .. candidates.Where((_, i) => echelon.Add(new SparseRow(columns, [.. shares.Select(share => share[i])])))
                .Select(candidate => (candidate.Sector, candidate.Equation)),
        ];
    }

    /// <summary>
    /// Each relation, which has been through those before it, removes its most complicated master from the sum.
    /// </summary>
    private static List<WeightedMaster> Apply(List<List<WeightedMaster>> relations, List<WeightedMaster> sum, Descent descent)
    {
        var recorder = descent.Recorder;
        foreach (var relation in relations.Where(relation => relation.Count > 0))
        {
            var pivot = relation[^1];
            var weight = sum.Find(term => term.Master.Identity == pivot.Master.Identity).Weight;
            var factor = recorder.Multiply(weight, recorder.Multiple(recorder.Inverse(pivot.Weight), -1));
            sum = descent.Collect(
                [.. sum.Select(term => (term, Recorder.One)), .. relation.Select(term => (term, factor))]);
        }

        return sum;
    }
}
