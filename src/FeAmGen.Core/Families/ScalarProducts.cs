using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Families;

/// <summary>The part of the space of scalar products q·q and q·k that some squared momenta span. Immutable and exact.</summary>
internal sealed class ScalarProducts
{
    private readonly int loops;
    private readonly ImmutableArray<int> legs;
    private readonly (int Pivot, long[] Row)[] echelon;

    public ScalarProducts(int loops, Kinematics kinematics)
        : this(loops, kinematics.Independent, [])
    {
    }

    private ScalarProducts(int loops, ImmutableArray<int> legs, (int, long[])[] echelon) =>
        (this.loops, this.legs, this.echelon) = (loops, legs, echelon);

    /// <summary>The number of denominators of a complete family.</summary>
    public int Dimension => (loops * (loops + 1) / 2) + (loops * legs.Length);

    /// <summary>How many more denominators would complete it.</summary>
    public int Room => Dimension - echelon.Length;

    public bool Contains(Momentum momentum) => PivotOf(Reduce(Square(momentum, 0))) < 0;

    /// <summary>Null if the square depends on those that are already here.</summary>
    public ScalarProducts? With(Momentum momentum) => WithReduced(Reduce(Square(momentum, 0)));

    /// <summary>Null if the lines depend on each other or on those that are already here.</summary>
    public ScalarProducts? With(ReadOnlySpan<Denominator> lines)
    {
        var result = this;
        foreach (var line in lines)
        {
            result = result?.With(line.Momentum);
        }

        return result;
    }

    /// <summary>Integers c for which Σ c p² is free of loop momenta, from the shortest dependent prefix; null if there are none.</summary>
    public static long[]? FirstRelation(IReadOnlyList<Momentum> momenta, int loops, Kinematics kinematics)
    {
        var span = new ScalarProducts(loops, kinematics);
        for (var i = 0; i < momenta.Count; i++)
        {
            var row = span.Square(momenta[i], momenta.Count);
            row[span.Dimension + i] = 1;
            if (span.WithReduced(span.Reduce(row)) is not { } larger)
            {
                return row[span.Dimension..];
            }

            span = larger;
        }

        return null;
    }

    private static long Gcd(long a, long b) => b == 0 ? Math.Abs(a) : Gcd(b, a % b);

    private ScalarProducts? WithReduced(long[] row) => PivotOf(row) is >= 0 and var pivot ? new(loops, legs, [.. echelon, (pivot, row)]) : null;

    private int PivotOf(long[] row) => row.AsSpan(0, Dimension).IndexOfAnyExcept(0);

    /// <summary>The factor 2 of mixed products is left out: it is the same in every row.</summary>
    private long[] Square(Momentum momentum, int extraColumns)
    {
        var (row, column) = (new long[Dimension + extraColumns], 0);
        for (var i = 0; i < loops; i++)
        {
            long coefficient = momentum.Loops[i];
            for (var j = i; j < loops; j++)
            {
                row[column++] = coefficient * momentum.Loops[j];
            }

            foreach (var leg in legs)
            {
                row[column++] = coefficient * momentum.Legs[leg];
            }
        }

        return row;
    }

    private long[] Reduce(long[] row)
    {
        foreach (var (pivot, known) in echelon)
        {
            var (own, other) = (row[pivot], known[pivot]);
            if (own == 0)
            {
                continue;
            }

            for (var i = 0; i < row.Length; i++)
            {
                row[i] = checked((other * row[i]) - (own * known[i]));
            }

            var divisor = Math.Abs(other) == 1 ? 1 : row.Aggregate(Gcd);
            for (var i = 0; i < row.Length && divisor > 1; i++)
            {
                row[i] /= divisor;
            }
        }

        return row;
    }
}
