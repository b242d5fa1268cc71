using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>A summand of a row in a sparse matrix. The weight is in the output syntax.</summary>
internal sealed record MatrixEntry(int Column, string Weight)
{
    public static List<MatrixEntry> Row(IEnumerable<(int Column, RationalFunction Weight)> entries) =>
    [
        .. entries.Where(entry => !entry.Weight.IsZero)
            .Select(entry => new MatrixEntry(entry.Column, entry.Weight.ToString())),
    ];
}

/// <summary>A matrix of rational functions, read from its <see cref="MatrixEntry"/>s.</summary>
internal sealed class SparseMatrix
{
    public SparseMatrix(IReadOnlyList<IReadOnlyList<MatrixEntry>> rows)
    {
        var weights = rows.SelectMany(row => row, (_, entry) => entry.Weight).Distinct()
            .ToDictionary(text => text, text => RationalFunction.Of(ExprParser.Parse(text)));
        Rows = [.. rows.Select(row => row.Select(entry => (entry.Column, weights[entry.Weight])).ToList())];
    }

    public List<List<(int Column, RationalFunction Weight)>> Rows { get; }

    public List<RationalFunction> Times(Func<int, RationalFunction> vector) =>
        Rows.ConvertAll(row => RationalFunction.Sum(row.Select(entry => entry.Weight * vector(entry.Column))));
}
