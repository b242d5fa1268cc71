namespace FeAmGen.Masters;

/// <summary>
/// One of a family's identities at a seed; or, for <see cref="Symmetry"/>, that the seed equals its least image.
/// </summary>
internal readonly record struct Equation(Indices Seed, int Identity)
{
    public const int Symmetry = -1;
}

/// <summary>An integral times a whole number times a register.</summary>
internal readonly record struct EquationTerm(Indices Integral, int Factor, int Coefficient);

/// <summary>
/// The equations whose seeds lie in one sector. Their terms lie in it, or in sectors with fewer lines.
/// </summary>
internal sealed class SectorEquations
{
    private readonly FamilySpace space;
    private readonly List<IdentityTerm[]> identities;
    private readonly int[] lines;
    private readonly int[] numerators;

    public SectorEquations(FamilySpace space, SectorId sector, List<IdentityTerm[]> identities)
    {
        this.space = space;
        this.identities = identities;
        Sector = sector;
        lines = space.PlacesOf(sector);
        numerators = space.PlacesOf(sector with { Lines = ~sector.Lines });
    }

    public SectorId Sector { get; }

    public SectorShape Shape => field ??= space.ShapeOf(Sector);

    /// <summary>The sector's integrals with so many dots and no numerator.</summary>
    public IEnumerable<Indices> Dotted(int dots) =>
        Spread(lines.Aggregate(default(Indices), (all, line) => all + Indices.Unit(line)), lines, dots, 1);

    /// <summary>Those whose seeds have these denominators, and any numerator of this degree.</summary>
    public IEnumerable<Equation> Of(Indices dotted, int rank)
    {
        if (rank == 0 && Shape.Least(dotted) != dotted)
        {
            yield return new Equation(dotted, Equation.Symmetry);
        }

        foreach (var seed in Spread(dotted, numerators, rank, -1))
        {
            for (var identity = 0; identity < identities.Count; identity++)
            {
                yield return new Equation(seed, identity);
            }
        }
    }

    /// <summary>Replaces the content of <paramref name="terms"/>. An integral may be in several.</summary>
    public void GetTerms(Equation equation, List<EquationTerm> terms)
    {
        terms.Clear();
        var seed = equation.Seed;
        if (equation.Identity == Equation.Symmetry)
        {
            terms.Add(new EquationTerm(seed, 1, Recorder.One));
            terms.Add(new EquationTerm(Shape.Least(seed), -1, Recorder.One));
            return;
        }

        foreach (var (line, shift, coefficient) in identities[equation.Identity])
        {
            var factor = line == IdentityTerm.NoLine ? 1 : seed[line];
            if (factor != 0)
            {
                terms.Add(new EquationTerm(seed + shift, factor, coefficient));
            }
        }
    }

    /// <summary>
    /// All ways to add <paramref name="step"/> to the indices at these places, <paramref name="count"/> times in all.
    /// </summary>
    private static IEnumerable<Indices> Spread(Indices start, ArraySegment<int> places, int count, int step) => count == 0
        ? [start]
        : places.SelectMany((place, i) => Spread(start + Indices.Unit(place, step), places[i..], count - 1, step));
}
