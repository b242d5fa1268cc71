namespace FeAmGen.Algebra;

/// <summary>Linear algebra on matrices of rational functions, which are arrays of rows.</summary>
internal static class RationalMatrix
{
    /// <summary>
    /// The columns that are no combination of earlier ones, judged at one generic point modulo a prime.
    /// </summary>
    public static List<int> IndependentColumns(IReadOnlyList<RationalFunction[]> matrix)
    {
        var rows = matrix.Select(row => Array.ConvertAll(row, entry => entry.Residue)).ToList();
        var independent = new List<int>();
        for (var column = 0; rows.Count > 0 && column < rows[0].Length; column++)
        {
            if (rows.Find(row => row[column] != 0) is not { } pivot)
            {
                continue;
            }

            independent.Add(column);
            rows.Remove(pivot);
            var inverse = PrimeField.Inverse(pivot[column]);
            foreach (var row in rows)
            {
                var factor = PrimeField.Multiply(row[column], inverse);
                for (var i = column; i < row.Length; i++)
                {
                    row[i] = PrimeField.Subtract(row[i], PrimeField.Multiply(factor, pivot[i]));
                }
            }
        }

        return independent;
    }

    /// <summary>
    /// The inverse by Gauss-Jordan elimination. Null if there is none, or if a numerator grows beyond
    /// <paramref name="maxTerms"/> on the way. The pivots are taken down the diagonal, so the work is least in an order
    /// in which the leading minors have short factors.
    /// </summary>
    public static RationalFunction[][]? Invert(
        IReadOnlyList<RationalFunction[]> matrix, int maxTerms = int.MaxValue, CancellationToken cancel = default)
    {
        var size = matrix.Count;
        var rows = matrix.Select((row, i) => (RationalFunction[])[.. row, .. Unit(size, i)]).ToArray();
        var letters = new List<Polynomial>();
        for (var column = 0; column < size; column++)
        {
            var place = Array.FindIndex(rows, column, row => !row[column].IsZero);
            if (place < 0)
            {
                return null;
            }

            // The factors of the pivots come back in many entries, and taking them out keeps these short.
            var reciprocal = rows[place][column].Pow(-1);
            var factors = reciprocal.Factors.Where(factor => factor.Variable is null).Select(factor => factor.Base);
            letters = [.. letters.Union(factors)];
            var pivotRow = Array.ConvertAll(rows[place], entry => (entry * reciprocal).WithFactors(letters));
            rows[place] = rows[column];
            rows[column] = pivotRow;
            foreach (var row in rows.Where(row => row != pivotRow && !row[column].IsZero))
            {
                cancel.ThrowIfCancellationRequested();
                if (row.Concat(pivotRow).Any(entry => entry.Rest.Count > maxTerms))
                {
                    return null;
                }

                var multiple = row[column];
                foreach (var (j, entry) in pivotRow.Index().Where(entry => !entry.Item.IsZero))
                {
                    row[j] = (row[j] - (multiple * entry)).WithFactors(letters);
                }
            }
        }

        return Array.ConvertAll(rows, row => row[size..]);
    }

    /// <summary>A row of the unit matrix.</summary>
    public static IEnumerable<RationalFunction> Unit(int size, int place) =>
        Enumerable.Range(0, size).Select(i => i == place ? RationalFunction.One : RationalFunction.Zero);
}
