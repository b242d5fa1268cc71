using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>
/// The paper's canonical loop momenta. Among the routings in which chosen lines carry bare loop momenta
/// (<see cref="LoopBases"/>), it takes the least product of the lines' ternary numbers, then the least sorted list of
/// lines, then the least masses in that order. The first two steps need no masses, so one instance serves all diagrams
/// of a topology.
/// </summary>
internal sealed class CanonicalForm
{
    private readonly int loops;
    private readonly bool fitsVacuumSets;

    /// <summary>The routings that reach the least list of lines in some order of their loop momenta.</summary>
    private readonly List<UnorderedRouting> finalists = [];
    private readonly ImmutableArray<Momentum> shiftForEqualMasses;
    private readonly bool hasTies;

    /// <summary>
    /// Every line must have a loop momentum. Lines that offer no choice with a unit Jacobian keep their routing.
    /// </summary>
    public CanonicalForm(IEnumerable<Momentum> lines, int loops)
    {
        this.loops = loops;
        Momentum[] given = [.. lines];
        var vacuumLines = given.Select(line => line.Normalised).Distinct()
            .GroupBy(line => line.LoopPart).OrderBy(same => same.Key).ToArray();
        var offsets = Array.ConvertAll(vacuumLines, same => same.Select(line => line.LegPart).ToArray());
        var bases = LoopBases.Of(Array.ConvertAll(vacuumLines, same => same.Key), loops);
        fitsVacuumSets = bases.FitVacuumSets;

        var search = new LoopOrderSearch(loops, [.. given.Select(_ => Denominator.None)], fitsVacuumSets);
        foreach (var routing in UnorderedRouting.All(given, offsets, bases.Bases))
        {
            var comparison = search.Offer(routing);
            if (comparison < 0)
            {
                finalists.Clear();
            }

            if (comparison <= 0)
            {
                finalists.Add(routing);
            }
        }

        shiftForEqualMasses = search.Shift ?? LoopBases.Identity(loops).Frozen();
        hasTies = search.HasTies;
    }

    /// <summary>
    /// The value of each old loop momentum in the canonical ones. <paramref name="masses"/> goes by line.
    /// </summary>
    public ImmutableArray<Momentum> Shift(IReadOnlyList<string> masses)
    {
        if (!hasTies || masses.All(mass => mass == masses[0]))
        {
            return shiftForEqualMasses;
        }

        var search = new LoopOrderSearch(loops, [.. masses], fitsVacuumSets);
        foreach (var routing in finalists)
        {
            search.Offer(routing);
        }

        return search.Shift!.Value;
    }

    /// <summary>The paper's propagator momentum number.</summary>
    public static long Number(Momentum line, int loops) => TernaryNumber.Of(line.Normalised, loops);
}
