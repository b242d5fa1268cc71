using System.Numerics;
using System.Runtime.CompilerServices;

namespace FeAmGen.Masters;

/// <summary>
/// A row of a sparse matrix modulo a prime. A column may be named more than once, and its values then add up.
/// </summary>
internal readonly record struct SparseRow(int[] Columns, ulong[] Values);

/// <summary>
/// Gaussian elimination modulo a prime, row by row. A row is reduced only until its highest column is a new one, which
/// keeps it short. It remembers how each row was made, and so can tell which of them a vector needs.
/// </summary>
internal sealed class Echelon(Field field)
{
    /// <summary>Entries are not reduced as they grow, by less than 2⁵¹ in a step.</summary>
    private const int StepsPerReduction = 2048;

    private readonly List<Pivot> pivots = [];
    private readonly List<int> usedPivots = [];
    private readonly List<ulong> usedFactors = [];
    private readonly List<int> restColumns = [];
    private readonly List<ulong> restValues = [];
    private Pivot?[] pivotOf = [];
    private long[] work = [];
    private ulong[] occupied = [];

    /// <summary>
    /// Makes room for new columns. <paramref name="places"/> says where each old one goes, and keeps their order.
    /// </summary>
    public void Widen(int columns, int[] places)
    {
        pivotOf = new Pivot?[columns];
        work = new long[columns];
        occupied = new ulong[(columns / 64) + 1];
        foreach (var pivot in pivots)
        {
            foreach (ref var column in pivot.Row.Columns.AsSpan())
            {
                column = places[column];
            }

            pivotOf[pivot.Row.Columns[0]] = pivot;
        }
    }

    /// <summary>False if the row follows from the earlier ones. The others are numbered from 0.</summary>
    public bool Add(SparseRow row)
    {
        Reduce(row, isWhole: false);
        if (restColumns.Count == 0)
        {
            return false;
        }

        var pivot = new Pivot(
            pivots.Count,
            new SparseRow([.. restColumns], [.. restValues]),
            field.Negate(field.Inverse(restValues[0])),
            new SparseRow([.. usedPivots], [.. usedFactors]));
        pivots.Add(pivot);
        pivotOf[restColumns[0]] = pivot;
        return true;
    }

    /// <summary>The columns that remain of a vector when all rows are used, in descending order.</summary>
    public List<int> Remainder(SparseRow vector)
    {
        Reduce(vector, isWhole: true);
        return [.. restColumns];
    }

    /// <summary>The numbers of the rows, as they were given, that the vector's reduction does not do without.</summary>
    public List<int> RowsFor(SparseRow vector)
    {
        Reduce(vector, isWhole: true);
        var weights = new ulong[pivots.Count];
        foreach (var (number, factor) in usedPivots.Zip(usedFactors))
        {
            weights[number] = factor;
        }

        for (var number = pivots.Count - 1; number >= 0; number--)
        {
            var (sources, factors) = pivots[number].Origin;
            for (var i = 0; i < sources.Length && weights[number] != 0; i++)
            {
                weights[sources[i]] = field.Add(weights[sources[i]], field.Multiply(weights[number], factors[i]));
            }
        }

        return [.. Enumerable.Range(0, weights.Length).Where(number => weights[number] != 0)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reduce(SparseRow row, bool isWhole)
    {
        usedPivots.Clear();
        usedFactors.Clear();
        restColumns.Clear();
        restValues.Clear();
        AddMultiple(row, 1, 0);
        for (var word = occupied.AsSpan().LastIndexOfAnyExcept(0UL); word >= 0;)
        {
            if (occupied[word] == 0)
            {
                word = occupied.AsSpan(0, word).LastIndexOfAnyExcept(0UL);
                continue;
            }

            var bit = BitOperations.Log2(occupied[word]);
            var column = (word * 64) + bit;
            var value = field.Of(work[column]);
            occupied[word] ^= 1UL << bit;
            work[column] = 0;
            if (value == 0)
            {
                continue;
            }

            if (pivotOf[column] is { } pivot && (isWhole || restColumns.Count == 0))
            {
                Eliminate(pivot, value);
            }
            else
            {
                restColumns.Add(column);
                restValues.Add(value);
            }
        }
    }

    private void Eliminate(Pivot pivot, ulong value)
    {
        var factor = field.Multiply(value, pivot.MinusInverse);
        usedPivots.Add(pivot.Number);
        usedFactors.Add(factor);
        AddMultiple(pivot.Row, factor, 1);
        if (usedPivots.Count % StepsPerReduction == 0)
        {
            foreach (ref var entry in work.AsSpan())
            {
                entry = entry == 0 ? 0 : entry % (long)field.Prime;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMultiple(SparseRow row, ulong factor, int first)
    {
        var (columns, values) = row;
        var sums = work;
        var marks = occupied;
        var prime = (long)field.Prime;
        var ratio = (long)factor * field.Reciprocal;
        for (var i = first; i < columns.Length; i++)
        {
            var column = columns[i];
            var value = (long)values[i];
            sums[column] += ((long)factor * value) - (double.ConvertToIntegerNative<long>(ratio * value) * prime);
            marks[column >> 6] |= 1UL << column;
        }
    }

    /// <param name="Number">Its place among the pivots.</param>
    /// <param name="Row">In descending order of columns.</param>
    /// <param name="MinusInverse">Of its first value.</param>
    /// <param name="Origin">The multiples of earlier pivots that were added to the given row.</param>
    private sealed record Pivot(int Number, SparseRow Row, ulong MinusInverse, SparseRow Origin);
}
