using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using FeAmGen.Algebra;
using FeAmGen.Processes;
using FeAmGen.Threading;

namespace FeAmGen.Families;

/// <summary>
/// Lee's criterion: an integral is scaleless if some rescaling x_i → λ^k_i x_i multiplies U + F by λ. Two lines of one
/// factor of the integral can be exchanged in a monomial of U, so k is constant on each factor, and zero where that factor's
/// F is not. The criterion therefore holds exactly if U vanishes or one factor has F = 0, and needs no polynomial.
/// </summary>
internal static class Scalelessness
{
    private static readonly ConditionalWeakTable<Kinematics, ConcurrentDictionary<Momentum, bool>> LightLike = [];

    public static bool IsScaleless(IReadOnlyList<Denominator> denominators, int loops, Kinematics kinematics)
    {
        var lines = new MomentumFraction[denominators.Count];
        for (var i = 0; i < lines.Length; i++)
        {
            lines[i] = new MomentumFraction(denominators[i].Momentum);
        }

        if (!RouteThroughLines(lines, loops))
        {
            return true;
        }

        for (var open = Routing.AllLoops(loops); open != 0;)
        {
            var factor = FactorOf(lines, Routing.FirstLoop(open));
            var (momenta, isMassless) = (new List<Momentum>(lines.Length), true);
            for (var i = 0; i < lines.Length && isMassless; i++)
            {
                if ((Routing.LoopsOf(lines[i].Numerator) & factor) != 0)
                {
                    momenta.Add(lines[i].Numerator);
                    isMassless = denominators[i].IsMassless;
                }
            }

            if (isMassless && !HasCutWithScale([.. momenta], 1, kinematics))
            {
                return true;
            }

            open &= ~factor;
        }

        return false;
    }

    /// <summary>Makes each loop momentum that of a line. False if one of them flows through no line.</summary>
    private static bool RouteThroughLines(MomentumFraction[] lines, int loops)
    {
        var free = Routing.AllLoops(loops);
        for (var i = 0; i < lines.Length; i++)
        {
            if ((Routing.LoopsOf(lines[i].Numerator) & free) is not 0 and var used)
            {
                var (pivot, loop) = (lines[i], Routing.FirstLoop(used));
                free &= ~(1u << loop);
                for (var j = i; j < lines.Length; j++)
                {
                    lines[j] = lines[j].With(pivot, loop);
                }
            }
        }

        return free == 0;
    }

    /// <summary>The loop momenta that lines connect with the given one.</summary>
    private static uint FactorOf(MomentumFraction[] lines, int loop)
    {
        var factor = 1u << loop;
        for (var before = 0u; before != factor;)
        {
            before = factor;
            foreach (var line in lines)
            {
                factor |= Routing.LoopsOf(line.Numerator) is var used && (used & factor) != 0 ? used : 0;
            }
        }

        return factor;
    }

    /// <summary>Each monomial of a massless F has the squared momentum through one cut as its coefficient.</summary>
    private static bool HasCutWithScale(ReadOnlySpan<Momentum> lines, int minor, Kinematics kinematics)
    {
        Interruption.Check();
        Span<Momentum> buffer = stackalloc Momentum[lines.Length];
        for (var i = 0; i < lines.Length; i++)
        {
            var rest = buffer[(i + 1)..];
            lines[(i + 1)..].CopyTo(rest);
            if (lines[i].HasLoop ? HasCutWithScale(rest, Routing.Eliminate(rest, lines[i], minor), kinematics) : HasScale(lines[i], kinematics))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasScale(Momentum momentum, Kinematics kinematics) => !momentum.IsZero
        && !LightLike.GetOrCreateValue(kinematics).GetOrAdd(momentum, static (p, k) => k.Dot(p, p).IsZero, kinematics);
}
