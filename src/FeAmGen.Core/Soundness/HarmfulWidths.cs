using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>
/// The widths with which a process depends on the gauge. Only tree lines have one; legs and loops have real masses.
/// </summary>
internal static class HarmfulWidths
{
    /// <summary>Their symbols, in ordinal order. With these set to 0, no other is harmful.</summary>
    public static List<string> Of(NumericTheory theory, RulesInUse used, WholeTree whole)
    {
        var lines = used.Lines.FindAll(line => used.HasWidth(line) && theory.Values[line.Width] != 0);
        var all = SymbolsOf(lines);
        if (all.Count == 0 || whole.IsInvariant(all))
        {
            return [];
        }

        if (!whole.IsInvariant([]))
        {
            // The process cannot be evaluated, or has another fault that hides what the widths do.
            return SymbolsOf(lines.Where(line =>
                MeetsGaugeBoson(theory, used, line) || DiffersFromPartner(theory, used, line)));
        }

        var harmless = new List<string>();
        foreach (var width in all)
        {
            if (whole.IsInvariant([.. harmless, width]))
            {
                harmless.Add(width);
            }
        }

        return [.. all.Except(harmless)];
    }

    public static bool Differ(NumericTheory theory, Particle vector, Particle goldstone) =>
        !ModelValues.AreSame(theory.Values[vector.Width], theory.Values[goldstone.Width]);

    private static List<string> SymbolsOf(IEnumerable<Particle> lines) =>
        [.. lines.Select(line => line.Width).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>
    /// A Ward identity cancels the propagators on both sides of a gauge boson against each other, which a width spoils.
    /// That matters if the line is charged under a massless vector that is a leg or in a loop, or meets a massive one
    /// in a loop.
    /// </summary>
    private static bool MeetsGaugeBoson(NumericTheory theory, RulesInUse used, Particle line) => used.Interactions
        .Where(vertex => vertex.Particles.Any(line.IsOrIsAnti))
        .Any(vertex => vertex.Particles.Any(vector => vector.Spin == Spin.Vector && (theory.IsMassive(vector)
            ? used.IsInLoop(vector)
            : (used.IsLeg(vector) || used.IsInLoop(vector)) && IsCharged(line, vertex, vector))));

    private static bool IsCharged(Particle line, Interaction vertex, Particle vector) =>
        vertex.Particles.Remove(vector) is [var first, var second] && first.AntiName == second.Name
        && line.IsOrIsAnti(first);

    private static bool DiffersFromPartner(NumericTheory theory, RulesInUse used, Particle line) =>
        (theory.Goldstones.Of(line)?.Scalar ?? theory.Goldstones.VectorOf(line)) is { } partner
        && used.IsLine(partner) && Differ(theory, line, partner);
}
