using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Text;

namespace FeAmGen.Processes;

/// <summary>A card's <c>momentum_symmetry</c> and <c>color_symmetry</c>, which number the legs as the card lists them.</summary>
internal sealed class LegSymmetries(Card card, int legs)
{
    private readonly ImmutableArray<Pair> momenta = Pairs(card, "momentum_symmetry", legs);
    private readonly ImmutableArray<Pair> colours = Pairs(card, "color_symmetry", legs);

    /// <summary>A leg's number, alone or as the name of its momentum; the result counts from 0.</summary>
    public static int LegOf(YamlNode node, int legs) =>
        (node is YamlScalar { Text: ['k' or 'K', _, ..] } name ? name with { Text = name.Text[1..] } : node).AsInt(1, legs) - 1;

    /// <summary>Whether a symmetry names the leg.</summary>
    public bool Names(int leg) => momenta.Concat(colours).Any(pair => pair.First == leg || pair.Second == leg);

    public Kinematics Kinematics(Subprocess subprocess)
    {
        var pairs = Renumbered(momenta, subprocess, (a, b) => a.IsOffShell != b.IsOffShell ? "only one is off shell"
            : !a.IsOffShell && a.Particle.Mass != b.Particle.Mass ? "their masses differ"
            : null);
        var kinematics = Processes.Kinematics.Of(subprocess.Legs, pairs) ?? throw CardErrors.FractionalMomentum(momenta[0].Location).ToException();
        foreach (var (i, leg) in subprocess.Legs.Index().Where(leg => !pairs.IsEmpty && !leg.Item.IsOffShell))
        {
            if (kinematics.Dot(Momentum.OfLeg(i), Momentum.OfLeg(i)) is var square && square != LinearForm.OfMassSquared(leg.Particle.Mass))
            {
                throw CardErrors.OffItsShell(momenta[0].Location, $"leg {subprocess.CardNumbers[i] + 1} ({leg.Particle})", $"{square}").ToException();
            }
        }

        return kinematics;
    }

    public ImmutableArray<(int, int)> Colours(Subprocess subprocess)
    {
        var pairs = Renumbered(colours, subprocess, (a, b) => a.OutgoingColour == b.OutgoingColour && a.OutgoingColour is 1 or 8 ? null
            : a.OutgoingColour == -b.OutgoingColour ? null
            : "their colour indices cannot be contracted");
        var used = pairs.SelectMany(pair => (int[])[pair.Item1, pair.Item2]).ToList();
        return used.Distinct().Count() == used.Count ? pairs : throw card["color_symmetry"]!.Unlike("pairs that share no leg");
    }

    private static ImmutableArray<Pair> Pairs(Card card, string key, int legs) => card.Each(
        card[key]?.AsList() is [YamlScalar, ..] ? [card[key]!] : card[key]?.AsList() ?? [],
        node => node.AsList() is [var first, var second] && LegOf(first, legs) != LegOf(second, legs)
            ? new Pair(LegOf(first, legs), LegOf(second, legs), node.Location)
            : throw node.Unlike("a pair of different legs, such as [1, 3] or [K1, K3]"));

    private static ImmutableArray<(int, int)> Renumbered(ImmutableArray<Pair> pairs, Subprocess subprocess, Func<Leg, Leg, string?> difference) =>
    [
        .. pairs.Select(pair =>
        {
            var (a, b) = (subprocess.CardNumbers.IndexOf(pair.First), subprocess.CardNumbers.IndexOf(pair.Second));
            var (first, second) = (subprocess.Legs[a], subprocess.Legs[b]);
            return difference(first, second) is { } reason
                ? throw CardErrors.UnlikeLegs(
                    pair.Location, $"leg {pair.First + 1} ({first.Particle})", $"leg {pair.Second + 1} ({second.Particle})", reason).ToException()
                : (Math.Min(a, b), Math.Max(a, b));
        }).Distinct().Order(),
    ];

    private sealed record Pair(int First, int Second, SourceLocation Location);
}
