using System.Runtime.Intrinsics;
using FeAmGen.Algebra;
using FeAmGen.Amplitudes;

namespace FeAmGen.Families;

/// <summary>The paper's requirements on a family in the mode <c>Canonicalization</c>.</summary>
internal static class CanonicalFamily
{
    public static Sector Reroute(Sector lines)
    {
        var shift = new CanonicalForm(lines.Lines.Select(line => line.Momentum), lines.Loops).Shift([.. lines.Lines.Select(line => line.Mass)]);
        return lines.Map(momentum => momentum.ShiftLoops(shift.AsSpan()));
    }

    /// <summary>The first of the paper's vacuum sets that holds all lines; empty if none does.</summary>
    public static ImmutableArray<Momentum> VacuumSetOf(Sector lines) =>
        VacuumSets.Of(lines.Loops).FirstOrDefault(set => lines.Lines.All(line => set.Contains(line.Momentum.LoopPart)), []);

    /// <summary>Whether the lines, as they are routed, meet the requirements. Above four loops there are no sets to lie in.</summary>
    public static bool Holds(Sector lines) =>
        (VacuumSets.Of(lines.Loops).Count == 0 || !VacuumSetOf(lines).IsEmpty)
        && Routing.Identity(lines.Loops).All(loop => lines.Lines.Any(line => line.Momentum == loop))
        && lines.Lines.All(line => Routing.MinusSigns(line.Momentum.Loops) == 0
            && Vector128.LessThanOrEqualAll(Vector128.Max(line.Momentum.Loops, Vector128.Abs(line.Momentum.Legs)), Vector128<sbyte>.One));
}
