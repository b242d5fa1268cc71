using System.Numerics;
using System.Runtime.Intrinsics;
using FeAmGen.Algebra;

namespace FeAmGen.Families;

/// <summary>Integer linear algebra on the loop parts of momenta. A set of loop momenta is a bit mask.</summary>
internal static class Routing
{
    public static ImmutableArray<Momentum> Identity(int loops) => [.. Enumerable.Range(0, loops).Select(Momentum.OfLoop)];

    public static uint AllLoops(int loops) => (1u << loops) - 1;

    public static uint LoopsOf(Momentum momentum) => (~Vector128.Equals(momentum.Loops, default)).ExtractMostSignificantBits();

    public static int FirstLoop(uint loops) => BitOperations.TrailingZeroCount(loops);

    public static int MinusSigns(Vector128<sbyte> coefficients) => BitOperations.PopCount(coefficients.ExtractMostSignificantBits());

    /// <summary>How many loop and leg momenta are added up, each counted with the square of its coefficient.</summary>
    public static int Complexity(Momentum momentum) =>
        (byte)Vector128.Sum((momentum.Loops * momentum.Loops) + (momentum.Legs * momentum.Legs));

    /// <summary>
    /// Bareiss's step: removes the first loop momentum of <paramref name="pivot"/> from the rows, whose entries stay minors
    /// of the original ones. <paramref name="minor"/> is what the previous step returned, and 1 at first.
    /// </summary>
    public static int Eliminate(Span<Momentum> rows, Momentum pivot, int minor)
    {
        var loop = FirstLoop(LoopsOf(pivot));
        foreach (ref var row in rows)
        {
            row = Combine(pivot.Loops[loop], row, -row.Loops[loop], pivot, minor);
        }

        return pivot.Loops[loop];
    }

    /// <summary>(a p + b q) / divisor. Throws where <see cref="Momentum"/>'s own operators would wrap around.</summary>
    public static Momentum Combine(int a, Momentum p, int b, Momentum q, int divisor) =>
        new(Combine(a, p.Loops, b, q.Loops, divisor), Combine(a, p.Legs, b, q.Legs, divisor));

    /// <summary>Whether replacing each loop momentum by its image keeps the integration measure.</summary>
    public static bool IsUnimodular(ReadOnlySpan<Momentum> shift)
    {
        var (size, minor) = (shift.Length, 1L);
        Span<long> matrix = stackalloc long[size * size];
        for (var i = 0; i < matrix.Length; i++)
        {
            matrix[i] = shift[i / size].Loops[i % size];
        }

        for (var i = 0; i < size; i++)
        {
            var pivot = matrix.Slice(i * size, size);
            var column = pivot.IndexOfAnyExcept(0);
            if (column < 0)
            {
                return false;
            }

            for (var row = matrix[((i + 1) * size)..]; !row.IsEmpty; row = row[size..])
            {
                var own = row[column];
                for (var j = 0; j < size; j++)
                {
                    row[j] = checked((pivot[column] * row[j]) - (own * pivot[j])) / minor;
                }
            }

            minor = pivot[column];
        }

        return Math.Abs(minor) == 1;
    }

    private static Vector128<sbyte> Combine(int a, Vector128<sbyte> p, int b, Vector128<sbyte> q, int divisor) => Vector128.Narrow(
        Divide(((short)a * Vector128.WidenLower(p)) + ((short)b * Vector128.WidenLower(q)), divisor),
        Divide(((short)a * Vector128.WidenUpper(p)) + ((short)b * Vector128.WidenUpper(q)), divisor));

    private static Vector128<short> Divide(Vector128<short> sum, int divisor)
    {
        var quotient = Math.Abs(divisor) == 1 ? (short)divisor * sum : sum / (short)divisor;
        return Vector128.LessThanOrEqualAll(Vector128.Abs(quotient), Vector128.Create<short>(sbyte.MaxValue))
            ? quotient
            : throw new OverflowException($"Rerouting these momenta needs a coefficient above {sbyte.MaxValue}.");
    }
}
