using System.Numerics;

namespace FeAmGen.Masters;

/// <summary>A master, and the register of its coefficient.</summary>
internal readonly record struct WeightedMaster(Master Master, int Weight);

/// <summary>
/// Reduces a sum of integrals on a recorder. It goes from the sectors with the most lines to those with the fewest, so
/// each is solved once, and only for what has not cancelled on the way to it.
/// </summary>
internal sealed class Descent
{
    private readonly FamilySpace space;
    private readonly SectorMaps maps;
    private readonly SolverOptions options;
    private readonly SortedDictionary<int, IntegralSum> sums = [];
    private readonly Dictionary<int, List<IdentityTerm[]>> identities = [];
    private readonly List<EquationTerm> equationTerms = [];
    private readonly int dimension;
    private long equations;

    public Descent(FamilySpace space, SectorMaps maps, SolverOptions options)
    {
        this.space = space;
        this.maps = maps;
        this.options = options;
        var coordinates = Array.ConvertAll(space.Scales.Sampled, _ => Recorder.Variable());
        dimension = coordinates[0];
        foreach (var family in space.Families.Keys)
        {
            sums[family] = new IntegralSum(new FamilyAlgebra(space, family, Recorder, coordinates), Recorder);
        }
    }

    public Recorder Recorder { get; } = new();

    /// <summary>The sectors that have been solved, in order.</summary>
    public List<SectorId> Visited { get; } = [];

    public SectorEquations EquationsOf(SectorId sector)
    {
        if (!identities.TryGetValue(sector.Family, out var own))
        {
            own = Identities.Of(space, sums[sector.Family].Family, Recorder, dimension);
            identities[sector.Family] = own;
        }

        return new SectorEquations(space, sector, own);
    }

    public void Add(Integral integral, int weight) => sums[integral.Family].Add(integral.Indices, weight, Recorder.One);

    /// <summary>Adds a multiple of an equation's terms, which is zero.</summary>
    public void Add(SectorEquations source, Equation equation, int weight)
    {
        source.GetTerms(equation, equationTerms);
        foreach (var (integral, factor, coefficient) in equationTerms)
        {
            sums[source.Sector.Family].Add(integral, weight, Recorder.Multiple(coefficient, factor));
        }
    }

    /// <summary>
    /// Gives the sum in masters, the simplest first, and leaves it empty. <paramref name="done"/> ends the progress's
    /// text.
    /// </summary>
    public List<WeightedMaster> Reduce(string done)
    {
        var found = new List<WeightedMaster>();
        for (var lines = Indices.MaxLines; lines > 0; lines--)
        {
            SectorsWith(lines).ForEach(Shift);
            var work = SectorsWith(lines).Select(sector => (Sector: sector, Terms: sums[sector.Family].Take(sector.Lines)))
                .Where(entry => entry.Terms.Count > 0)
                .Select(entry => (Source: EquationsOf(entry.Sector), entry.Terms)).ToList();

            // The searches read the recorder, so all of them end before it is written to again.
            var plans = options.Map(
                $"sectors of {lines} lines {done}", work, entry => new SectorSearch(entry.Source, Recorder, Count).Plan(entry.Terms));
            found.AddRange(plans.Zip(work).SelectMany(pair => Eliminate(pair.First, pair.Second.Terms)));
        }

        return Collect(found.Select(term => (term, Recorder.One)));
    }

    /// <summary>Adds up terms, each times a register. Of equal masters the simplest stays.</summary>
    public List<WeightedMaster> Collect(IEnumerable<(WeightedMaster Term, int Factor)> terms) =>
    [
        .. terms.GroupBy(entry => entry.Term.Master.Identity)
            .Select(equal => new WeightedMaster(
                equal.Select(entry => entry.Term.Master).MinBy(master => master.Integral)!,
                Recorder.Shared(equal.Select(entry => (entry.Term.Weight, entry.Factor)))))
            .Where(term => term.Weight != Recorder.Zero)
            .OrderBy(term => term.Master.Integral),
    ];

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
            new SectorShift(source.Family, map.Shift, target.Family, Recorder).AddTo(target, source.Take(sector.Lines));
        }
    }

    private IEnumerable<WeightedMaster> Eliminate(SectorPlan plan, List<WeightedIndices> terms)
    {
        var family = plan.Source.Sector.Family;
        Visited.Add(plan.Source.Sector);
        return
            from term in new SectorElimination(plan, Recorder).Reduce(terms, sums[family])
            let master = new Integral(family, space.Families[family].Length, term.Indices)
            select new WeightedMaster(new Master(master, plan.Source.Shape.IdentityOf(master)), term.Weight);
    }

    private void Count(int more)
    {
        if (Interlocked.Add(ref equations, more) > options.MaxEquations)
        {
            throw MastersErrors.TooManyEquations(options.MaxEquations).ToException();
        }
    }
}
