using System.Numerics;

namespace FeAmGen.Masters;

/// <summary>
/// Reduces one sum of the wanted integrals, with random coefficients, and records how. It goes from the sectors with the
/// most lines to those with the fewest, so each is solved once, and only for what has not cancelled on the way to it.
/// </summary>
internal sealed class SystemSolver
{
    private readonly FamilySpace space;
    private readonly SolverOptions options;
    private readonly Recorder recorder = new();
    private readonly SectorMaps maps;
    private readonly SortedDictionary<int, IntegralSum> sums = [];
    private readonly Dictionary<int, List<IdentityTerm[]>> identities = [];
    private readonly List<(Master Master, int Weight)> found = [];
    private readonly int dimension;
    private long equations;

    private SystemSolver(FamilySpace space, SolverOptions options)
    {
        this.space = space;
        this.options = options;
        maps = new SectorMaps(space);
        var coordinates = Array.ConvertAll(space.Scales.Sampled, _ => recorder.Variable());
        dimension = coordinates[0];
        foreach (var family in space.Families.Keys)
        {
            sums[family] = new IntegralSum(new FamilyAlgebra(space, family, recorder, coordinates), recorder);
        }
    }

    /// <summary>The tape's inputs are in the order of <paramref name="wanted"/>.</summary>
    public static SolvedSystem Solve(FamilySpace space, IReadOnlyList<Integral> wanted, SolverOptions options) =>
        new SystemSolver(space, options).Solve(wanted);

    private SolvedSystem Solve(IReadOnlyList<Integral> wanted)
    {
        foreach (var integral in wanted)
        {
            sums[integral.Family].Add(integral.Indices, recorder.Input(), Recorder.One);
        }

        for (var lines = wanted.Select(integral => integral.Indices.Lines).DefaultIfEmpty().Max(); lines > 0; lines--)
        {
            SectorsWith(lines).ForEach(Shift);
            Reduce(lines);
        }

        var merged = found.GroupBy(entry => entry.Master.Identity)
            .Select(equal => (
                Master: equal.MinBy(entry => entry.Master.Integral).Master,
                Weight: recorder.Shared(equal.Select(entry => (entry.Weight, Recorder.One)))))
            .Where(entry => entry.Weight != Recorder.Zero)
            .OrderBy(entry => entry.Master.Integral).ToList();
        return new SolvedSystem([.. merged.Select(entry => entry.Master)], recorder.ToTape(merged.ConvertAll(entry => entry.Weight)));
    }

    private List<SectorId> SectorsWith(int lines) =>
    [
        .. from sum in sums
           from sector in sum.Value.Sectors
           where BitOperations.PopCount(sector) == lines
           select new SectorId(sum.Key, sector),
    ];

    private void Shift(SectorId sector)
    {
        if (maps.Of(sector) is { } map)
        {
            var source = sums[sector.Family];
            var target = sums[map.Target.Family];
            new SectorShift(source.Family, map.Shift, target.Family, recorder).AddTo(target, source.Take(sector.Lines));
        }
    }

    private void Reduce(int lines)
    {
        var work = SectorsWith(lines).Select(sector => (Sector: sector, Terms: sums[sector.Family].Take(sector.Lines)))
            .Where(entry => entry.Terms.Count > 0).ToList();
        foreach (var family in work.Select(entry => entry.Sector.Family).Except(identities.Keys).ToList())
        {
            identities[family] = Identities.Of(space, sums[family].Family, recorder, dimension);
        }

        // The searches read the recorder, so all of them end before it is written to again.
        var plans = options.Map($"sectors of {lines} lines solved", work, entry => Search(entry.Sector, entry.Terms));
        foreach (var ((sector, terms), plan) in work.Zip(plans))
        {
            foreach (var (indices, weight) in new SectorElimination(plan, recorder).Reduce(terms, sums[sector.Family]))
            {
                var master = new Integral(sector.Family, space.Families[sector.Family].Length, indices);
                found.Add((new Master(master, plan.Source.Shape.IdentityOf(master)), weight));
            }
        }
    }

    private SectorPlan Search(SectorId sector, List<WeightedIndices> terms) =>
        new SectorSearch(new SectorEquations(space, sector, identities[sector.Family]), recorder, CountEquations).Plan(terms);

    private void CountEquations(int more)
    {
        if (Interlocked.Add(ref equations, more) > options.MaxEquations)
        {
            throw MastersErrors.TooManyEquations(options.MaxEquations).ToException();
        }
    }
}
