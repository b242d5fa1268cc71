using System.Text.RegularExpressions;

namespace FeAmGen.Text;

/// <summary>
/// Entries as people type them where YAML wants a colon and a space: <c>QED:0</c>, <c>QED=0</c>, <c>QED&lt;=2</c>.
/// </summary>
internal static partial class Shorthand
{
    [GeneratedRegex(@"^(?<name>[^:=<>≤≥]+?)\s*(?:(?<separator>:|==?)\s*(?<value>\S.*)|(?<value>[<>≤≥].+))$")]
    private static partial Regex OneEntry { get; }

    [GeneratedRegex(@"[^\s,;:=<>≤≥]+\s*[:=<>≤≥]+\s*[^\s,;:=<>≤≥]+")]
    private static partial Regex EntryInRow { get; }

    [GeneratedRegex(@"^(?<key> *[A-Za-z_][\w~+-]*)(?: *= *|:(?=\S))", RegexOptions.Multiline)]
    private static partial Regex LineWithoutSpace { get; }

    [GeneratedRegex(@"(?<=[\w~+-])(?::| *==? *)\[")]
    private static partial Regex RangeWithoutSpace { get; }

    [GeneratedRegex(@"(?<=: +)>=? *-?\d+(?= *(?:[,}#]|$))", RegexOptions.Multiline)]
    private static partial Regex LowerLimit { get; }

    /// <summary>
    /// Null if the text is no entry. A comparison stays with its number: <c>QED</c> has the value <c>&lt;=2</c>.
    /// </summary>
    public static (YamlScalar Key, YamlNode Value)? Entry(YamlScalar typed)
    {
        var match = OneEntry.Match(typed.Text);
        if (!match.Success)
        {
            return null;
        }

        var separator = match.Groups["separator"];
        var value = match.Groups["value"];
        var key = new YamlScalar(match.Groups["name"].Value, false, typed.Location)
        {
            Separator = separator.Success ? separator.Value : ":",
        };
        var place = typed.Location with { Column = typed.Location.Column + value.Index };
        return (key, new YamlScalar(value.Value, false, place));
    }

    /// <summary>The entries of a map, of a row such as <c>QCD=2 QED=0</c>, or of a list of these.</summary>
    public static IEnumerable<(YamlScalar Key, YamlNode Value)> Entries(YamlNode node, string expected)
    {
        if (node is YamlList list)
        {
            return list.Items.SelectMany(item => item.IsEmpty() ? throw item.Unlike(expected) : Entries(item, expected));
        }

        if (node is not YamlScalar { IsEmpty: false } row)
        {
            return node.AsMap(expected).Entries;
        }

        var entries = EntryInRow.Matches(row.Text).Select(match => Entry(row with { Text = match.Value })).ToList();
        var rest = EntryInRow.Replace(row.Text, "");
        return entries.Count > 0 && rest.All(sign => sign is ' ' or ',' or ';')
            ? entries.Select(entry => entry ?? throw row.Unlike(expected))
            : throw row.Unlike(expected);
    }

    /// <summary>
    /// Turns <c>n_loop:1</c>, <c>n_loop = 1</c>, <c>{Z:[1,2]}</c> and <c>Z: &gt;=1</c> into YAML, and keeps each on
    /// its line. Only for text that is not YAML as it stands.
    /// </summary>
    public static string Mended(string text)
    {
        var spaced = RangeWithoutSpace.Replace(LineWithoutSpace.Replace(text, "${key}: "), ": [");
        return LowerLimit.Replace(spaced, "'$0'");
    }
}
