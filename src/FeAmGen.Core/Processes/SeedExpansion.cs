using FeAmGen.Models;

namespace FeAmGen.Processes;

/// <summary>A leg as the card gives it: its number there, counted from 0, and the particles it may be.</summary>
internal sealed record CardLeg(int Number, ImmutableArray<Particle> Choices, bool IsIncoming, bool IsOffShell);

/// <summary>Legs in their final order, with the card's number for each.</summary>
internal sealed record Subprocess(ImmutableArray<Leg> Legs, ImmutableArray<int> CardNumbers);

internal static class SeedExpansion
{
    public const int MaxSubprocesses = 10_000;
    public const int MaxCandidates = 2_000_000;

    /// <summary>Every choice of partons, each once, with both sides sorted by name; null if there are too many to try.</summary>
    public static IEnumerable<Subprocess>? Candidates(ImmutableArray<CardLeg> legs)
    {
        var incoming = Side([.. legs.Where(leg => leg.IsIncoming)]).Take(MaxCandidates + 1).ToList();
        var outgoing = Side([.. legs.Where(leg => !leg.IsIncoming)]).Take((MaxCandidates / Math.Max(1, incoming.Count)) + 1).ToList();
        return (long)incoming.Count * outgoing.Count > MaxCandidates ? null : incoming.SelectMany(_ => outgoing, (first, second) =>
        {
            var all = Sorted(first).Concat(Sorted(second)).ToList();
            return new Subprocess(
                [.. all.Select(entry => new Leg(entry.Particle, entry.Leg.IsIncoming, entry.Leg.IsOffShell))], [.. all.Select(entry => entry.Leg.Number)]);
        });
    }

    public static Subprocess AsGiven(ImmutableArray<CardLeg> legs) =>
        new([.. legs.Select(leg => new Leg(leg.Choices[0], leg.IsIncoming, leg.IsOffShell))], [.. legs.Select(leg => leg.Number)]);

    private static IEnumerable<(CardLeg Leg, Particle Particle)> Sorted(ImmutableStack<(CardLeg Leg, Particle Particle)> side) =>
        side.OrderBy(entry => ParticleNames.InWords(entry.Particle.Name), StringComparer.Ordinal).ThenBy(entry => entry.Leg.Number);

    /// <summary>Partons are chosen in ascending order, since any other order gives the same subprocess again.</summary>
    private static IEnumerable<ImmutableStack<(CardLeg Leg, Particle Particle)>> Side(ImmutableArray<CardLeg> legs, int least = 0) => legs switch
    {
        [] => [[]],
        [{ Choices: [var only] } leg, ..] => Side(legs[1..], least).Select(rest => rest.Push((leg, only))),
        [var leg, ..] => Enumerable.Range(least, leg.Choices.Length - least).SelectMany(i => Side(legs[1..], i), (i, rest) => rest.Push((leg, leg.Choices[i]))),
    };
}
