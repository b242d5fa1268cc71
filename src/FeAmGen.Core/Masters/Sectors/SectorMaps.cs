using FeAmGen.Algebra;
using FeAmGen.Families;

namespace FeAmGen.Masters;

/// <summary>
/// A change of momenta that turns each denominator of a sector into one of <paramref name="Target"/>.
/// </summary>
internal sealed record SectorMap(SectorId Target, MomentumShift Shift);

/// <summary>
/// Gives each sector the first of all, in any family, that it can be shifted onto. The shift may exchange legs, if that
/// changes no scalar product.
/// </summary>
internal sealed class SectorMaps(FamilySpace space)
{
    private readonly List<ImmutableArray<Momentum>> legMaps = LegMaps(space);
    private readonly Dictionary<SectorId, SectorMap?> known = [];
    private readonly List<(SectorId Id, Sector Lines)> targets = [];
    private readonly List<(int Number, Sector Lines)> families =
        [.. space.Families.Select(family => (family.Key, new Sector(family.Value, space.Loops)))];

    /// <summary>Null if the sector is itself the first.</summary>
    public SectorMap? Of(SectorId sector)
    {
        if (!known.TryGetValue(sector, out var map))
        {
            map = Find(sector);
            known[sector] = map;
        }

        return map;
    }

    private SectorMap? Find(SectorId sector)
    {
        var lines = new Sector(space.LinesOf(sector), space.Loops);
        var variants = legMaps.ConvertAll(
            legs => (Legs: legs, Lines: lines.Map(momentum => momentum.ReplaceLegs(legs.AsSpan()))));
        IEnumerable<MomentumShift> Shifts(Sector target, int limit) =>
            from variant in variants
            where variant.Lines.LinesMissingIn(target) == 0
            from loops in ShiftSearch.Embeddings(variant.Lines, target, limit)
            select new MomentumShift(loops, variant.Legs);

        var map = targets.Where(target => target.Lines.Count == lines.Count)
            .SelectMany(target => Shifts(target.Lines, 1), (target, shift) => new SectorMap(target.Id, shift))
            .FirstOrDefault();
        if (map is null)
        {
            map = families
                .Select(family => Shifts(family.Lines, int.MaxValue)
                    .Select(shift => new SectorMap(Image(lines, shift, family.Number), shift))
                    .MinBy(candidate => candidate.Target))
                .FirstOrDefault(first => first is not null);
            var target = map?.Target ?? sector;
            targets.Add((target, new Sector(space.LinesOf(target), space.Loops)));
        }

        return map?.Target == sector ? null : map;
    }

    /// <summary>The images of the legs, the identity first. Of a map and its negative, one is enough.</summary>
    private static List<ImmutableArray<Momentum>> LegMaps(FamilySpace space)
    {
        var legs = space.IndependentLegs.ToList();
        var candidates = legs.Union(space.AllLegs.Where(leg => !leg.IsZero))
            .SelectMany(leg => new[] { leg, -leg }).Distinct().ToList();
        List<ImmutableArray<Momentum>> maps = [[]];
        foreach (var leg in legs)
        {
            bool KeepsProducts(ImmutableArray<Momentum> images) =>
                images.Zip(legs).All(
                    pair => space.Kinematics.Dot(pair.First, images[^1]) == space.Kinematics.Dot(pair.Second, leg));
            maps =
            [
                .. from images in maps
                   from image in candidates
                   where images.IsEmpty ? image.Sign > 0 : !images.Contains(image) && !images.Contains(-image)
                   where KeepsProducts(images.Add(image))
                   select images.Add(image),
            ];
        }

        var places = Enumerable.Range(0, space.Kinematics.Names.Legs.Length)
            .Select(leg => space.Kinematics.Independent.IndexOf(leg));
        return maps.ConvertAll(images => places.Select(place => place < 0 ? default : images[place]).ToImmutableArray());
    }

    private SectorId Image(Sector lines, MomentumShift shift, int family) =>
        new(family, lines.Lines.Aggregate(0u, (mask, line) => mask | (1u << space.Families[family].IndexOf(shift.Apply(line)))));
}
