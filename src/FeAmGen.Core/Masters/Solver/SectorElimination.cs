using System.Numerics;
using FeAmGen.Threading;

namespace FeAmGen.Masters;

/// <summary>
/// Carries out a <see cref="SectorPlan"/> on the recorder. The equations are eliminated on the cut alone. That tells
/// which multiple of each the sum needs, and only these multiples of their terms with fewer lines are ever computed.
/// </summary>
internal sealed class SectorElimination(SectorPlan plan, Recorder recorder)
{
    private readonly List<Pivot> pivots = [];
    private readonly Pivot?[] pivotOf = new Pivot?[plan.Columns.Count];
    private readonly OpenSum[] work = new OpenSum[plan.Columns.Count];
    private readonly ulong[] occupied = new ulong[(plan.Columns.Count / 64) + 1];
    private readonly List<EquationTerm> terms = [];
    private readonly int minusOne = recorder.Constant(-1);

    /// <summary>Gives the masters' share of the sum, and adds the rest to <paramref name="lower"/>.</summary>
    public List<WeightedIndices> Reduce(List<WeightedIndices> sum, IntegralSum lower)
    {
        plan.Equations.ForEach(AddPivot);
        foreach (var (integral, weight) in sum)
        {
            Add(plan.Columns.Of(integral), weight, Recorder.One);
        }

        var (remainder, used) = Eliminate(isWhole: true);
        if (!remainder.Select(entry => entry.Place).SequenceEqual(plan.Masters))
        {
            throw MastersErrors.Unconfirmed("its equations gave other masters at a second point").ToException();
        }

        AddLowerTerms(used, lower);
        return remainder.ConvertAll(entry => new WeightedIndices(plan.Columns[entry.Place], entry.Register));
    }

    private void AddPivot(Equation equation)
    {
        Interruption.Check();
        plan.Source.GetTerms(equation, terms);
        foreach (var (integral, factor, coefficient) in terms)
        {
            if (integral.Sector == plan.Source.Sector.Lines)
            {
                Add(plan.Columns.Of(integral), recorder.Multiple(coefficient, factor), Recorder.One);
            }
        }

        var (row, used) = Eliminate(isWhole: false);
        var minusInverse = recorder.Multiply(recorder.Inverse(row[0].Register), minusOne);
        pivots.Add(new Pivot(pivots.Count, [.. row.Skip(1)], minusInverse, [.. used]));
        pivotOf[row[0].Place] = pivots[^1];
    }

    private void Add(int column, int a, int b)
    {
        recorder.Add(ref work[column], a, b);
        occupied[column / 64] |= 1UL << column;
    }

    /// <summary>
    /// Empties the work row as <see cref="Echelon"/> does. Gives the columns left, and the multiples of pivots added.
    /// </summary>
    private (List<Entry> Row, List<Entry> Used) Eliminate(bool isWhole)
    {
        var row = new List<Entry>();
        var used = new List<Entry>();
        var word = occupied.AsSpan().LastIndexOfAnyExcept(0UL);
        for (; word >= 0; word = occupied.AsSpan(0, word + 1).LastIndexOfAnyExcept(0UL))
        {
            var column = (word * 64) + BitOperations.Log2(occupied[word]);
            occupied[word] ^= 1UL << column;
            var value = recorder.Close(ref work[column]);
            if (value == Recorder.Zero)
            {
                continue;
            }

            if (pivotOf[column] is not { } pivot || (!isWhole && row.Count > 0))
            {
                row.Add(new Entry(column, value));
                continue;
            }

            var factor = recorder.Multiply(value, pivot.MinusInverse);
            used.Add(new Entry(pivot.Number, factor));
            foreach (var entry in pivot.Rest)
            {
                Add(entry.Place, factor, entry.Register);
            }
        }

        return (row, used);
    }

    private void AddLowerTerms(List<Entry> used, IntegralSum lower)
    {
        var weights = new OpenSum[pivots.Count];
        foreach (var (number, factor) in used)
        {
            recorder.Add(ref weights[number], factor, Recorder.One);
        }

        for (var number = pivots.Count - 1; number >= 0; number--)
        {
            var weight = recorder.Close(ref weights[number]);
            foreach (var (earlier, factor) in pivots[number].Origin)
            {
                recorder.Add(ref weights[earlier], weight, factor);
            }

            plan.Source.GetTerms(plan.Equations[number], terms);
            foreach (var (integral, factor, coefficient) in terms)
            {
                if (integral.Sector != plan.Source.Sector.Lines)
                {
                    lower.Add(integral, weight, recorder.Multiple(coefficient, factor));
                }
            }
        }
    }

    /// <summary>A register for a column, or for a pivot.</summary>
    private readonly record struct Entry(int Place, int Register);

    private sealed record Pivot(int Number, Entry[] Rest, int MinusInverse, Entry[] Origin);
}
