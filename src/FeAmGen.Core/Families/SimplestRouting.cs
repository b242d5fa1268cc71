using FeAmGen.Algebra;
using FeAmGen.Threading;

namespace FeAmGen.Families;

/// <summary>Chooses the lines that carry the bare loop momenta so that all momenta are as short as possible.</summary>
internal static class SimplestRouting
{
    public static Sector Of(Sector sector)
    {
        var best = Routings([.. sector.Lines.Select(line => new MomentumFraction(line.Momentum))], Routing.AllLoops(sector.Loops), 0)
            .Prepend([.. sector.Lines.Select(line => line.Momentum)])
            .MinBy(momenta => momenta.Sum(Routing.Complexity))!;
        var routed = new Sector(
            sector.Lines.Zip(best, (line, momentum) => line with { Momentum = momentum }), sector.Loops);
        return Enumerable.Range(0, 1 << sector.Loops)
            .Select(signs => Routing.Identity(sector.Loops).Select((loop, i) => (signs >> i & 1) == 0 ? loop : -loop).ToArray())
            .Select(shift => routed.Map(momentum => momentum.ShiftLoops(shift)))
            .MinBy(MinusSigns)!;
    }

    private static (int Loops, int Legs) MinusSigns(Sector sector) => (
        sector.Lines.Sum(line => Routing.MinusSigns(line.Momentum.Loops)), sector.Lines.Sum(line => Routing.MinusSigns(line.Momentum.Legs)));

    /// <summary>Only a coefficient ±1 is solved for, so every routing is unimodular.</summary>
    private static IEnumerable<Momentum[]> Routings(MomentumFraction[] lines, uint free, int first)
    {
        Interruption.Check();
        if (free == 0)
        {
            yield return Array.ConvertAll(lines, line => line.Numerator);
        }

        for (var i = first; i < lines.Length; i++)
        {
            var (pivot, used) = (lines[i], Routing.LoopsOf(lines[i].Numerator) & free);
            if (used != 0 && Routing.FirstLoop(used) is var loop && Math.Abs(pivot.Numerator.Loops[loop]) == 1)
            {
                foreach (var routing in Routings(Array.ConvertAll(lines, line => line.With(pivot, loop)), free & ~(1u << loop), i + 1))
                {
                    yield return routing;
                }
            }
        }
    }
}
