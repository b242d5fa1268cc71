using FeAmGen.Families;
using FeAmGen.IO;

namespace FeAmGen.Masters;

/// <summary>
/// A sector as its Feynman parameters see it, in Pak's canonical order. This tells which integrals without a numerator
/// are equal, also where no shift of momenta shows it.
/// </summary>
internal sealed class SectorShape
{
    private readonly Key form;

    /// <summary>The places of the lines in the family, in each of the canonical orders.</summary>
    private readonly List<int[]> orders;

    public SectorShape(FamilySpace space, SectorId sector)
    {
        var symbolic = Symanzik.Of(space.LinesOf(sector), space.Loops, space.Kinematics).LeePomeransky;
        var coefficients = symbolic.Terms.Select(term => term.Coefficient).Distinct()
            .ToDictionary(own => own, space.Scales.WithNumbers);
        var polynomial = new FeynmanPolynomial(
            symbolic.Parameters, symbolic.Terms.Select(term => term with { Coefficient = coefficients[term.Coefficient] }));
        var orderings = Pak.CanonicalOrderings(polynomial);
        var places = space.PlacesOf(sector);
        form = Key.Of(polynomial.Of(orderings[0]).ToString());
        orders = [.. orderings.Select(ordering => ordering.Select(parameter => places[parameter]).ToArray())];
    }

    /// <summary>The powers of the denominators, in the first canonical order.</summary>
    public Indices Pattern(Indices integral) => Pattern(integral, orders[0]);

    /// <summary>Of the integrals that equal this one, which has no numerator, that with the least pattern.</summary>
    public Indices Least(Indices integral)
    {
        var least = orders.Min(order => Pattern(integral, order));
        return orders[0].Index()
            .Aggregate(default(Indices), (all, line) => all + Indices.Unit(line.Item, least[line.Index]));
    }

    /// <summary>A text that two masters share exactly if they are known to be equal.</summary>
    public string IdentityOf(Integral master) => master.Indices.Numerators == 0
        ? $"{form} {master with { Family = 0, Length = orders[0].Length, Indices = Pattern(Least(master.Indices)) }}"
        : master.ToString();

    private static Indices Pattern(Indices integral, int[] order) => Indices.Of(order.Select(line => integral[line]));
}
