using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Amplitudes;

namespace FeAmGen.Tests.Amplitudes;

/// <summary>
/// The definition of the canonical form, with no pruning: every choice of lines, signs, order and offsets, and the
/// first best wins.
/// </summary>
internal static class ExhaustiveCanonicalForm
{
    public static Momentum[] Shift(Denominator[] lines, int loops)
    {
        var classes = lines.Select(line => line.Momentum).Distinct()
            .GroupBy(line => line.LoopPart).OrderBy(same => same.Key).ToArray();
        Momentum[] Vacuum(Momentum[] shift) => Array.ConvertAll(classes, same => same.Key.ShiftLoops(shift).Normalised);
        var signed = (
            from chosen in Subsets(classes.Length, loops, first: 0)
            let inverse = Inverse(Array.ConvertAll(chosen, line => classes[line].Key))
            where inverse is not null
            from mask in Enumerable.Range(0, 1 << loops)
            select new Choice(chosen, inverse, mask, [.. Enumerable.Range(0, loops)])).ToList();
        var sums = signed.FindAll(choice => Vacuum(choice.Shift([])).All(line => Enumerable.Range(0, loops).All(i => line.Loops[i] is 0 or 1)));
        var ordered = (sums.Count > 0 ? sums : signed)
            .SelectMany(_ => Arrays.Permutations(loops), (choice, order) => choice with { Order = order }).ToList();
        var inSets = ordered.FindAll(
            choice => VacuumSets.Of(loops).Any(set => Vacuum(choice.Shift([])).All(set.Contains)));
        var shifts =
            from choice in inSets.Count > 0 ? inSets : ordered
            from offsets in Offsets([.. choice.Order.Select(loop => classes[choice.Lines[loop]].Select(line => line.LegPart).ToArray())])
            select choice.Shift(offsets);
        return shifts.MinBy(shift => new Score(lines, shift), Comparer<Score>.Create(Score.Compare))
            ?? LoopBases.Identity(loops);
    }

    private static IEnumerable<int[]> Subsets(int count, int size, int first) => size == 0
        ? [[]]
        : Enumerable.Range(first, count - first).SelectMany(next => Subsets(count, size - 1, next + 1), (next, rest) => (int[])[next, .. rest]);

    /// <summary>The first place changes fastest.</summary>
    private static IEnumerable<Momentum[]> Offsets(Momentum[][] choices) => choices.Length == 0
        ? [[]]
        : choices[^1].SelectMany(_ => Offsets(choices[..^1]), (last, rest) => (Momentum[])[.. rest, last]);

    /// <summary>By Gauss-Jordan elimination; null unless it has whole numbers.</summary>
    private static Momentum[]? Inverse(Momentum[] rows)
    {
        var size = rows.Length;
        var matrix = rows.Select((row, i) =>
            Enumerable.Range(0, 2 * size).Select(j => j < size ? row.Loops[j] : j - size == i ? 1.0 : 0.0).ToArray()).ToArray();
        for (var i = 0; i < size; i++)
        {
            var place = Array.FindIndex(matrix, i, row => Math.Abs(row[i]) > 1e-9);
            if (place < 0)
            {
                return null;
            }

            var pivot = Array.ConvertAll(matrix[place], entry => entry / matrix[place][i]);
            matrix[place] = matrix[i];
            matrix = [.. matrix.Select((row, j) => j == i ? pivot : [.. row.Zip(pivot, (own, other) => own - (row[i] * other))])];
        }

        return matrix.SelectMany(row => row).Any(entry => Math.Abs(entry - Math.Round(entry)) > 1e-9) ? null : Array.ConvertAll(
            matrix, row => row[size..].Select((entry, j) => (int)Math.Round(entry) * Momentum.OfLoop(j)).Aggregate((a, b) => a + b));
    }

    private sealed record Choice(int[] Lines, Momentum[] Inverse, int Reversed, int[] Order)
    {
        public Momentum[] Shift(Momentum[] offsets)
        {
            var values = new Momentum[Order.Length];
            foreach (var (place, loop) in Order.Index())
            {
                var sign = ((Reversed >> loop) & 1) == 0 ? 1 : -1;
                values[loop] = (sign * Momentum.OfLoop(place)) - offsets.ElementAtOrDefault(place);
            }

            return Array.ConvertAll(Inverse, image => image.ShiftLoops(values));
        }
    }

    private sealed class Score
    {
        private readonly (long Number, Denominator Line)[] sorted;
        private readonly int excess;
        private readonly BigInteger product = 1;

        public Score(Denominator[] lines, Momentum[] shift)
        {
            sorted = [.. lines.Select(line => line with { Momentum = line.Momentum.ShiftLoops(shift) })
                .Select(line => (CanonicalForm.Number(line.Momentum, shift.Length), line)).Order()];
            foreach (var (number, line) in sorted)
            {
                product *= number;
                for (var i = 0; i < Momentum.MaxLoops; i++)
                {
                    excess += (line.Momentum.Loops[i] is < -1 or > 1 ? 1 : 0) + (line.Momentum.Legs[i] is < -1 or > 1 ? 1 : 0);
                }
            }
        }

        public static int Compare(Score a, Score b)
        {
            var byProduct = (a.excess, a.product).CompareTo((b.excess, b.product));
            var pairs = a.sorted.Zip(b.sorted);
            return byProduct != 0 ? byProduct : pairs
                .Select(pair => (pair.First.Number, pair.First.Line.Momentum).CompareTo((pair.Second.Number, pair.Second.Line.Momentum)))
                .Concat(pairs.Select(pair => string.CompareOrdinal(pair.First.Line.Mass, pair.Second.Line.Mass)))
                .FirstOrDefault(comparison => comparison != 0);
        }
    }
}
