using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>
/// Hashes that are the same in every run. A momentum's is linear in it, so the search for shifts adds numbers instead of
/// vectors. They only propose shifts: what is returned has been verified by substitution.
/// </summary>
internal static class Fingerprint
{
    private static readonly long[] Weights = [.. Enumerable.Range(1, Momentum.MaxLoops + Momentum.MaxLegs).Select(i => Mix(i) >> 14)];

    public static long Of(Momentum momentum)
    {
        var sum = 0L;
        for (var i = 0; i < Momentum.MaxLoops; i++)
        {
            sum += (momentum.Loops[i] * Weights[i]) + (momentum.Legs[i] * Weights[Momentum.MaxLoops + i]);
        }

        return sum;
    }

    public static long OfMass(Denominator line) => Extend(Mix(Extend(0, line.Mass)), line.Width);

    public static long OfLine(long momentum, long mass) => Math.Abs(momentum) + mass;

    /// <summary>What a line adds to the fingerprint of a set.</summary>
    public static long OfMember(Denominator line) => Mix(OfLine(Of(line.Momentum), OfMass(line)));

    /// <summary>The output function of SplitMix64.</summary>
    public static long Mix(long value)
    {
        var z = (ulong)value * 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return (long)(z ^ (z >> 31));
    }

    private static long Extend(long hash, string text)
    {
        foreach (var letter in text)
        {
            hash = Mix(hash + letter);
        }

        return hash;
    }
}
