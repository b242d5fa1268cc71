using System.Text.RegularExpressions;
using FeAmGen.Text;

namespace FeAmGen.Processes;

/// <summary>
/// Reads a count or a power: a number, <c>[least, most]</c> with <c>inf</c> for an open end, or a comparison.
/// </summary>
internal static partial class CardBounds
{
    [GeneratedRegex(@"^(?<sign><=|>=|[<>≤≥])\s*(?<number>.*)$")]
    private static partial Regex Comparison { get; }

    /// <summary><paramref name="least"/> is the lowest value that there can be.</summary>
    public static Bounds Read(YamlNode node, int least = 0) => node.AsList() switch
    {
        [YamlScalar only] when Comparison.IsMatch(only.Text) => Compared(only, least),
        [var exact] => Bounds.Exactly(exact.AsInt(least)),
        [var min, var max] => Range(IsWord(min, "-inf", "-.inf") ? least : min.AsInt(least), max),
        _ => throw node.Unlike("a whole number, a range such as [0, 2], or a limit such as <=2"),
    };

    private static Bounds Range(int min, YamlNode max) =>
        new(min, IsWord(max, "inf", ".inf") ? Bounds.Open : max.AsInt(min));

    private static bool IsWord(YamlNode node, params string[] words) =>
        node is YamlScalar scalar && words.Contains(scalar.Text, StringComparer.OrdinalIgnoreCase);

    private static Bounds Compared(YamlScalar node, int least)
    {
        var parts = Comparison.Match(node.Text).Groups;
        var number = node with { Text = parts["number"].Value };
        return parts["sign"].Value switch
        {
            "<" => new Bounds(least, number.AsInt(least + 1) - 1),
            "<=" or "≤" => new Bounds(least, number.AsInt(least)),
            ">" => new Bounds(number.AsInt(least, Bounds.Open - 1) + 1, Bounds.Open),
            _ => new Bounds(number.AsInt(least), Bounds.Open),
        };
    }
}
