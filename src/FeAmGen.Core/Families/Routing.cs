using System.Numerics;
using System.Runtime.Intrinsics;
using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>A momentum over a positive integer. The lines of a graph never need a divisor; arbitrary denominators may.</summary>
internal readonly record struct MomentumFraction(Momentum Numerator, int Divisor = 1)
{
    /// <summary>The same momentum after <paramref name="line"/>, which must depend on that loop momentum, has become it.</summary>
    public MomentumFraction With(MomentumFraction line, int loop)
    {
        var (own, pivot) = (Numerator.Loops[loop], line.Numerator.Loops[loop]);
        if (own == 0)
        {
            return this;
        }

        var numerator = Math.Sign(pivot) * ((pivot * Numerator) - (own * (line.Numerator - (line.Divisor * Momentum.OfLoop(loop)))));
        var result = new MomentumFraction(numerator, Math.Abs(pivot) * Divisor);
        for (var factor = result.Divisor; factor > 1; factor--)
        {
            if (result.Divisor % factor == 0 && Divide(numerator, factor) is { } reduced)
            {
                return new MomentumFraction(reduced, result.Divisor / factor);
            }
        }

        return result;
    }

    /// <summary>Null unless the result has integer coefficients.</summary>
    public Momentum? Substitute(ReadOnlySpan<Momentum> images) => Divide(Numerator.ShiftLoops(images), Divisor);

    private static Momentum? Divide(Momentum momentum, int divisor)
    {
        var quotient = divisor == 1 ? momentum : new Momentum(momentum.Loops / (sbyte)divisor, momentum.Legs / (sbyte)divisor);
        return divisor * quotient == momentum ? quotient : null;
    }
}

/// <summary>Integer linear algebra on the loop parts of momenta. A set of loop momenta is a bit mask.</summary>
internal static class Routing
{
    public static ImmutableArray<Momentum> Identity(int loops) => [.. Enumerable.Range(0, loops).Select(Momentum.OfLoop)];

    public static uint AllLoops(int loops) => (1u << loops) - 1;

    public static uint LoopsOf(Momentum momentum) => (~Vector128.Equals(momentum.Loops, default)).ExtractMostSignificantBits();

    public static int FirstLoop(uint loops) => BitOperations.TrailingZeroCount(loops);

    public static int MinusSigns(Vector128<sbyte> coefficients) => BitOperations.PopCount(coefficients.ExtractMostSignificantBits());

    /// <summary>How many loop and leg momenta are added up, each counted with the square of its coefficient.</summary>
    public static int Complexity(Momentum momentum) => Vector128.Sum((momentum.Loops * momentum.Loops) + (momentum.Legs * momentum.Legs)) & 0xFF;

    /// <summary>
    /// Bareiss's step: removes the first loop momentum of <paramref name="pivot"/> from the rows, whose entries stay minors
    /// of the original ones. <paramref name="minor"/> is what the previous step returned, and 1 at first.
    /// </summary>
    public static int Eliminate(Span<Momentum> rows, Momentum pivot, int minor)
    {
        var loop = FirstLoop(LoopsOf(pivot));
        foreach (ref var row in rows)
        {
            row = (pivot.Loops[loop] * row) - (row.Loops[loop] * pivot);
            row = Math.Abs(minor) == 1 ? minor * row : new Momentum(row.Loops / (sbyte)minor, row.Legs / (sbyte)minor);
        }

        return pivot.Loops[loop];
    }

    /// <summary>Whether replacing each loop momentum by its image keeps the integration measure.</summary>
    public static bool IsUnimodular(ReadOnlySpan<Momentum> shift)
    {
        Span<Momentum> rows = stackalloc Momentum[shift.Length];
        shift.CopyTo(rows);
        var minor = 1;
        for (var i = 0; i < rows.Length; i++)
        {
            if (!rows[i].HasLoop)
            {
                return false;
            }

            minor = Eliminate(rows[(i + 1)..], rows[i], minor);
        }

        return Math.Abs(minor) == 1;
    }
}
