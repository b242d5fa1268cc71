using FeAmGen.Diagnostics;

namespace FeAmGen.Text;

/// <summary>
/// Finds what a file says and no reader has looked at. Call it when all readers have ended without an error.
/// </summary>
internal static class UnreadEntries
{
    /// <summary>One warning for each entry of which nothing was read, and for each such item of a list.</summary>
    public static IEnumerable<Diagnostic> Of(YamlMap map) =>
        map.Entries.SelectMany(entry => Of(entry.Value, entry.Key.Verbatim, entry.Key.Location));

    private static IEnumerable<Diagnostic> Of(YamlNode node, string key, SourceLocation place)
    {
        if (Values(node).All(value => value.WasRead))
        {
            return [];
        }

        if (!Values(node).Any(value => value.WasRead))
        {
            return [TextErrors.Unread(place, key)];
        }

        return node is YamlMap map ? Of(map) : node.AsList().SelectMany(item => Of(item, key, item.Location));
    }

    private static IEnumerable<YamlScalar> Values(YamlNode node) => node switch
    {
        YamlMap map => map.Entries.SelectMany(entry => Values(entry.Value)),
        YamlList list => list.Items.SelectMany(Values),
        YamlScalar { IsEmpty: false } value => [value],
        _ => [],
    };
}
