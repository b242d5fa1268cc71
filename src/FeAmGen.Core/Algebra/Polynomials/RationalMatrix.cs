namespace FeAmGen.Algebra;

/// <summary>Linear algebra on matrices of rational functions, which are arrays of rows.</summary>
internal static class RationalMatrix
{
    /// <summary>The columns that are no combination of earlier ones, judged at one generic point modulo a prime.</summary>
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

    /// <summary>The inverse by Gauss-Jordan elimination, or null if there is none.</summary>
    public static RationalFunction[][]? Invert(IReadOnlyList<RationalFunction[]> matrix, CancellationToken cancel = default)
    {
        var size = matrix.Count;
        var rows = matrix.Select((row, i) => row.Concat(row.Select((_, j) => i == j ? RationalFunction.One : RationalFunction.Zero)).ToArray()).ToArray();
        var inverse = new RationalFunction[size][];
        var openRows = Enumerable.Range(0, size).ToList();
        var openColumns = Enumerable.Range(0, size).ToList();
        var letters = new List<Polynomial>();
        while (openRows.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();

            // A pivot that is made of known factors brings no new denominator, which would have to cancel later.
            var entries = openRows.SelectMany(_ => openColumns, (row, column) => (Row: row, Column: column))
                .Where(entry => !rows[entry.Row][entry.Column].IsZero).ToList();
            if (entries.Count == 0)
            {
                return null;
            }

            var (row, column) = entries.MinBy(entry => rows[entry.Row][entry.Column].Rest.Count);
            var pivotRow = rows[row];
            var reciprocal = pivotRow[column].Pow(-1);
            letters = [.. letters.Union(reciprocal.Factors.Where(factor => factor.Variable is null).Select(factor => factor.Base))];
            for (var j = 0; j < pivotRow.Length; j++)
            {
                pivotRow[j] = j == column ? RationalFunction.One : (pivotRow[j] * reciprocal).WithFactors(letters);
            }

            foreach (var other in rows.Where(other => other != pivotRow && !other[column].IsZero))
            {
                var factor = other[column];
                for (var j = 0; j < other.Length; j++)
                {
                    other[j] = j == column ? RationalFunction.Zero
                        : pivotRow[j].IsZero ? other[j]
                        : (other[j] - (factor * pivotRow[j])).WithFactors(letters);
                }
            }

            inverse[column] = pivotRow;
            openRows.Remove(row);
            openColumns.Remove(column);
        }

        return Array.ConvertAll(inverse, row => row[size..]);
    }
}
