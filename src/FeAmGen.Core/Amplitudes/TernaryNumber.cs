using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>A momentum's coefficients modulo 3 as digits, q1 lowest and the legs after the loops.</summary>
internal static class TernaryNumber
{
    /// <summary>A multiple of 3 that makes every coefficient positive.</summary>
    private const int Lift = 129;

    private static readonly long[] Weights =
        [.. Enumerable.Range(0, Momentum.MaxLoops + Momentum.MaxLegs).Select(i => (long)BigInteger.Pow(3, i))];

    public static long Weight(int place) => Weights[place];

    public static long Of(Momentum momentum, int loops)
    {
        var number = 0L;
        for (var used = Momentum.Used(momentum.Loops) | (Momentum.Used(momentum.Legs) << loops); used != 0; used &= used - 1)
        {
            var place = BitOperations.TrailingZeroCount(used);
            int coefficient = place < loops ? momentum.Loops[place] : momentum.Legs[place - loops];
            number += Weights[place] * ((coefficient + Lift) % 3);
        }

        return number;
    }
}
