using FeAmGen.Threading;

namespace FeAmGen.Masters;

/// <summary>
/// The equations that take a sum of one sector's integrals to its masters, up to sectors with fewer lines.
/// </summary>
/// <param name="Source">Gives their terms.</param>
/// <param name="Columns">Has every integral of the sector that is in them.</param>
/// <param name="Equations">Independent, in the order in which they are to be eliminated.</param>
/// <param name="Masters">Their columns, in descending order.</param>
internal sealed record SectorPlan(SectorEquations Source, Columns Columns, List<Equation> Equations, List<int> Masters);

/// <summary>
/// Finds a <see cref="SectorPlan"/> on the sector's maximal cut, where all integrals with fewer lines vanish. It only
/// reads the recorder, so sectors can be searched at once.
/// </summary>
internal sealed class SectorSearch(SectorEquations source, Recorder recorder, Action<int> countEquations)
{
    private readonly Columns columns = new(source.Shape);
    private readonly Echelon echelon = new(Recorder.Field);
    private readonly List<Equation> independent = [];
    private readonly HashSet<(Indices Dotted, int Rank)> seeded = [];
    private readonly List<EquationTerm> terms = [];
    private readonly List<int> rowIds = [];
    private readonly List<ulong> rowValues = [];

    public SectorPlan Plan(List<WeightedIndices> wanted)
    {
        var seeding = new Seeding(wanted.Select(term => term.Indices));
        var ids = wanted.Select(term => columns.IdOf(term.Indices)).ToArray();
        var values = wanted.Select(term => recorder.ValueOf(term.Weight)).ToArray();
        SortColumns();
        while (true)
        {
            var vector = new SparseRow(Array.ConvertAll(ids, columns.OfId), values);
            var remainder = echelon.Remainder(vector);
            var unreduced = remainder.ConvertAll(column => columns[column]);
            if (seeding.Next(unreduced) is not { } attempt)
            {
                return new SectorPlan(
                    source, columns, echelon.RowsFor(vector).ConvertAll(row => independent[row]), remainder);
            }

            Add(NewEquations(attempt, unreduced));
        }
    }

    private List<Equation> NewEquations(Attempt attempt, List<Indices> unreduced)
    {
        var (dots, rank) = attempt.Layer;
        var patterns = unreduced.Select(integral => integral.WithoutNumerators).Distinct().ToList();
        var equations = new List<Equation>();
        foreach (var dotted in source.Dotted(dots))
        {
            if ((attempt.IsThorough || patterns.Exists(dotted.IsWithin)) && seeded.Add((dotted, rank)))
            {
                var before = equations.Count;
                equations.AddRange(source.Of(dotted, rank));
                countEquations(equations.Count - before);
            }
        }

        return equations;
    }

    private void SortColumns()
    {
        var places = columns.Sort();
        echelon.Widen(columns.Count, places);
    }

    private void Add(List<Equation> equations)
    {
        var rows = equations.Select(equation => (Equation: equation, Row: RowOf(equation)))
            .Where(entry => entry.Row.Columns.Length > 0).ToList();
        SortColumns();
        foreach (var (_, row) in rows)
        {
            foreach (ref var id in row.Columns.AsSpan())
            {
                id = columns.OfId(id);
            }
        }

        foreach (var (equation, row) in rows.OrderBy(entry => ((long)entry.Row.Columns.Max() << 32) + entry.Row.Columns.Length))
        {
            Interruption.Check();
            if (echelon.Add(row))
            {
                independent.Add(equation);
            }
        }
    }

    /// <summary>With ids in place of columns.</summary>
    private SparseRow RowOf(Equation equation)
    {
        source.GetTerms(equation, terms);
        rowIds.Clear();
        rowValues.Clear();
        var field = Recorder.Field;
        foreach (var (integral, factor, coefficient) in terms)
        {
            if (integral.Sector == source.Sector.Lines)
            {
                var size = field.Multiply((ulong)Math.Abs(factor), recorder.ValueOf(coefficient));
                rowIds.Add(columns.IdOf(integral));
                rowValues.Add(factor < 0 ? field.Negate(size) : size);
            }
        }

        return new SparseRow([.. rowIds], [.. rowValues]);
    }
}
