using FeAmGen.Algebra;
using FeAmGen.Processes;
using FeAmGen.Threading;

namespace FeAmGen.Families;

/// <summary>The permutations of the external momenta, up to their signs, that keep every scalar product.</summary>
internal static class LegPermutations
{
    /// <summary>
    /// Each as the image of every leg in independent legs, without the identity. Of two that differ by an overall sign
    /// only one is listed, because reversing all loop momenta has the same effect on denominators.
    /// </summary>
    public static ImmutableArray<ImmutableArray<Momentum>> Of(Kinematics kinematics)
    {
        ImmutableArray<Momentum> legs =
            [.. kinematics.Names.Legs.Select((_, leg) => kinematics.Reduce(Momentum.OfLeg(leg)))];
        var directions = legs.Select(leg => leg.Normalised).Distinct().ToList();
        IEnumerable<ImmutableArray<Momentum>> maps = [legs];
        foreach (var (count, leg) in kinematics.Independent.Index())
        {
            var images = count == 0 ? directions : directions.Concat(directions.Select(p => -p));
            maps = maps.SelectMany(_ => images, (map, image) => map.SetItem(leg, image)).Where(map =>
            {
                Interruption.Check();
                return kinematics.Independent.Take(count + 1)
                    .All(other => kinematics.Dot(map[leg], map[other]) == kinematics.Dot(legs[leg], legs[other]));
            });
        }

        return [.. maps.Select(map => ImmutableArray.CreateRange(legs, leg => leg.ReplaceLegs(map.AsSpan())))
            .Where(map => !map.SequenceEqual(legs) && Sorted(map).SequenceEqual(Sorted(legs)))];
    }

    private static IEnumerable<Momentum> Sorted(ImmutableArray<Momentum> legs) =>
        legs.Select(leg => leg.Normalised).Order();
}
