using System.Collections.Concurrent;
using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Masters;

/// <summary>Families that share their loops and legs, with the scales that their integrals depend on.</summary>
internal sealed class FamilySpace
{
    private readonly ConcurrentDictionary<SectorId, SectorShape> shapes = [];

    public FamilySpace(
        Kinematics kinematics,
        int loops,
        ImmutableSortedDictionary<int, ImmutableArray<Denominator>> families,
        IReadOnlyDictionary<string, Expr> values)
    {
        Kinematics = kinematics;
        Loops = loops;
        Families = families;
        var masses = families.Values.SelectMany(lines => lines).Where(line => !line.IsMassless)
            .Select(line => line.Mass).Order(StringComparer.Ordinal)
            .Select(mass => LinearForm.OfMassSquared(mass).ToExpr());
        Scales = new Scales([.. kinematics.Scales.Union(masses)], values);
    }

    public Kinematics Kinematics { get; }

    public int Loops { get; }

    /// <summary>By their numbers.</summary>
    public ImmutableSortedDictionary<int, ImmutableArray<Denominator>> Families { get; }

    public Scales Scales { get; }

    public IEnumerable<Momentum> IndependentLegs => Kinematics.Independent.Select(Momentum.OfLeg);

    /// <summary>Every leg's momentum, in the independent ones.</summary>
    public IEnumerable<Momentum> AllLegs =>
        Enumerable.Range(0, Kinematics.Names.Legs.Length).Select(leg => Kinematics.Reduce(Momentum.OfLeg(leg)));

    /// <summary>Lines of text that cover all that a reduction depends on.</summary>
    public IEnumerable<string> Description =>
    [
        $"{Loops} {string.Join(' ', AllLegs)}",
        string.Join(' ', IndependentLegs.SelectMany(_ => IndependentLegs, Kinematics.Dot)),
        .. Families.Select(family => $"{family.Key} {string.Join(' ', family.Value)}"),
        Scales.ToString(),
    ];

    public bool Has(Integral integral) =>
        Families.TryGetValue(integral.Family, out var lines) && lines.Length == integral.Length;

    public SectorShape ShapeOf(SectorId sector) => shapes.GetOrAdd(sector, own => new SectorShape(this, own));

    /// <summary>The places of the sector's denominators in its family.</summary>
    public int[] PlacesOf(SectorId sector) =>
        [.. Enumerable.Range(0, Families[sector.Family].Length).Where(line => ((sector.Lines >> line) & 1) == 1)];

    public Denominator[] LinesOf(SectorId sector) =>
        Array.ConvertAll(PlacesOf(sector), line => Families[sector.Family][line]);
}
