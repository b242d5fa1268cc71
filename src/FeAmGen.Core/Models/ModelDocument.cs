using System.Text.RegularExpressions;
using FeAmGen.Text;

namespace FeAmGen.Models;

/// <summary>The two shorthands of a model file, <c>extends</c> and <c>for</c>, which act on the YAML before it is read.</summary>
internal static partial class ModelDocument
{
    private const int MaxRepeats = 10_000;

    /// <summary>Maps merge key by key, at any depth. Any other value replaces the base's, and an empty one removes it.</summary>
    public static YamlNode Extend(YamlNode? basis, YamlNode variant) => (basis, variant) is (YamlMap old, YamlMap changes)
        ? new YamlMap(
            [
                .. old.Entries.Where(entry => changes[entry.Key.Text] is null),
                .. changes.Entries.Where(entry => !entry.Value.IsEmpty()).Select(entry => (entry.Key, Extend(old[entry.Key.Text], entry.Value))),
            ],
            changes.Location)
        : variant;

    /// <summary>
    /// One copy of the vertex for each row of its <c>for</c>, with every <c>$x</c> filled in. The lists of one map run in step,
    /// and a list of maps gives all combinations.
    /// </summary>
    public static IEnumerable<YamlMap> Repeat(YamlMap vertex)
    {
        List<ImmutableDictionary<string, string>> rows = [[]];
        foreach (var table in (vertex["for"]?.AsList() ?? []).Select(node => node.AsMap()))
        {
            var columns = table.Entries.ToDictionary(entry => entry.Key.Text, entry => entry.Value.AsList());
            var lengths = columns.Values.Select(column => column.Length).Distinct().ToList();
            if (lengths is not [> 0 and var length] || columns.Keys.Any(name => name.Length != 1) || rows.Count * length > MaxRepeats)
            {
                throw table.Unlike($"single letters with lists of equal length, for at most {MaxRepeats} vertices");
            }

            rows = [.. rows.SelectMany(_ => Enumerable.Range(0, length),
                (row, i) => row.SetItems(columns.Select(column => KeyValuePair.Create(column.Key, column.Value[i].AsText()))))];
        }

        return rows.Select(row => row.IsEmpty ? vertex : (YamlMap)Fill(vertex, row));
    }

    private static YamlNode Fill(YamlNode node, ImmutableDictionary<string, string> row) => node switch
    {
        YamlScalar scalar => scalar with { Text = Variable().Replace(scalar.Text, match => row.GetValueOrDefault(match.Value[1..], match.Value)) },
        YamlList list => list with { Items = [.. list.Items.Select(item => Fill(item, row))] },
        _ => new YamlMap([.. node.AsMap().Entries.Select(entry => (entry.Key, Fill(entry.Value, row)))], node.Location),
    };

    [GeneratedRegex(@"\$[A-Za-z]")]
    private static partial Regex Variable();
}
