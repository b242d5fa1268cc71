using System.Text.RegularExpressions;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Text;
using Row = System.Collections.Immutable.ImmutableDictionary<string, FeAmGen.Text.YamlNode>;

namespace FeAmGen.Models;

/// <summary>A vertex's <c>for</c>, which repeats it with each <c>$x</c> filled in as text.</summary>
internal static partial class VertexRows
{
    private const int MaxRepeats = 10_000;

    [GeneratedRegex(@"\$[A-Za-z]")]
    private static partial Regex Variable { get; }

    /// <summary>A variable that is a whole operand, and not part of a name as in <c>CKM$V</c>.</summary>
    [GeneratedRegex(@"(?<![\w$]|\$[A-Za-z])\$[A-Za-z](?![\w$(])")]
    private static partial Regex Operand { get; }

    /// <summary>
    /// One copy of the vertex for each row. The lists of one map run in step, and a list of maps gives all
    /// combinations.
    /// </summary>
    public static IEnumerable<YamlMap> Repeat(YamlMap vertex, Action<Diagnostic> warn)
    {
        List<Row> rows = [[]];
        foreach (var table in (vertex.Field("for")?.AsList() ?? []).Select(node => node.AsMap()))
        {
            var columns = table.Entries.ToDictionary(entry => entry.Key.Text, entry => entry.Value.AsList());
            var lengths = columns.Values.Select(column => column.Length).Distinct().ToList();
            if (lengths is not [> 0 and var length]
                || columns.Keys.Any(name => name.Length != 1)
                || rows.Count * length > MaxRepeats)
            {
                throw table.Unlike($"single letters with lists of equal length, for at most {MaxRepeats} vertices");
            }

            rows = [.. rows.SelectMany(_ => Enumerable.Range(0, length),
                (row, i) => row.SetItems(columns.Select(column => KeyValuePair.Create(column.Key, column.Value[i]))))];
        }

        return rows.Select(row => row.IsEmpty ? vertex : (YamlMap)Fill(vertex, row, warn));
    }

    private static YamlNode Fill(YamlNode node, Row row, Action<Diagnostic> warn) => node switch
    {
        YamlScalar scalar => Fill(scalar, row, warn),
        YamlList list => list with { Items = [.. list.Items.Select(item => Fill(item, row, warn))] },
        _ => new YamlMap(
            [.. node.AsMap().Entries.Select(entry => (Fill(entry.Key, row, warn), Fill(entry.Value, row, warn)))],
            node.Location),
    };

    private static YamlScalar Fill(YamlScalar scalar, Row row, Action<Diagnostic> warn)
    {
        var filled = Filled(scalar.Verbatim);
        var bracketed = Filled(Operand.Replace(scalar.Verbatim, "($0)"));
        if (filled != bracketed && Differ(filled, bracketed))
        {
            warn(ModelFileErrors.Doubtful(scalar.Location, $"'{scalar.Verbatim}' is filled in as text, which gives {filled}. "
                + $"If you mean {bracketed}, put the variable in brackets."));
        }

        return scalar with { Text = filled };

        string Filled(string text) =>
            Variable.Replace(text, match => row.GetValueOrDefault(match.Value[1..])?.AsText() ?? match.Value);
    }

    /// <summary>Compares two texts as expressions, at a point at which their symbols have unrelated values.</summary>
    private static bool Differ(string first, string second)
    {
        var points = new Dictionary<Expr, double>();
        try
        {
            var difference = Value(first) - Value(second);
            return difference.Magnitude > 1e-9 * Value(first).Magnitude;
        }
        catch (DiagnosticException)
        {
            // It is a name, such as $q~.
            return false;
        }

        System.Numerics.Complex Value(string text) => Numerics.Evaluate(ExprParser.Parse(text), part =>
        {
            points.TryAdd(part, Math.Log(points.Count + Math.PI));
            return points[part];
        });
    }
}
