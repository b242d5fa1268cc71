using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Text;

/// <summary>
/// Reads values as people type them. Each method throws a <see cref="DiagnosticException"/> for a value of another
/// kind.
/// </summary>
internal static class YamlValues
{
    public static bool IsEmpty(this YamlNode node) => node is YamlScalar { IsEmpty: true };

    public static DiagnosticException Unlike(this YamlNode node, string expected)
    {
        var found = node switch
        {
            YamlScalar { IsEmpty: true } => "no value",
            YamlScalar scalar => $"'{(scalar.Text.Length > 60 ? scalar.Text[..60] + "…" : scalar.Text)}'",
            YamlList => "a list",
            _ => "keys with values",
        };
        return TextErrors.BadValue(node.Location, found, expected).ToException();
    }

    public static string AsText(this YamlNode node, string expected = "a name") =>
        node is YamlScalar { IsEmpty: false } scalar && scalar.Text.Trim() is { Length: > 0 } text
            ? text
            : throw node.Unlike(expected);

    public static bool AsBool(this YamlNode node) => node.AsText("true or false").ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "ON" or "Y" or "1" => true,
        "FALSE" or "NO" or "OFF" or "N" or "0" => false,
        _ => throw node.Unlike("true or false"),
    };

    public static Expr AsExpr(this YamlNode node) =>
        ExprParser.Parse(node.AsText("an expression").Replace('−', '-'), node.Location);

    /// <summary>Quoted or not; <c>2.0</c> and <c>2,0</c> are 2.</summary>
    public static int AsInt(this YamlNode node, int min = -1000, int max = 1000)
    {
        var expected = FormattableString.Invariant($"a whole number from {min} to {max}");
        var text = node.AsText(expected).Replace('−', '-');
        var parts = text.Split('.', ',');
        return int.TryParse(parts[0], System.Globalization.CultureInfo.InvariantCulture, out var value)
            && (parts is [_] || (parts is [_, var zeros] && zeros.All(digit => digit == '0') && !(text.Contains(',') && zeros.Length == 3)))
            && min <= value && value <= max
            ? value
            : throw node.Unlike(expected);
    }

    /// <summary>A single value is a list of one, and no value is an empty list.</summary>
    public static ImmutableArray<YamlNode> AsList(this YamlNode node) =>
        node is YamlList list ? list.Items : node.IsEmpty() ? [] : [node];

    public static YamlMap AsMap(this YamlNode node, string expected = "keys with values") =>
        node as YamlMap ?? (node.IsEmpty() || node is YamlList { Items: [] } ? new YamlMap([], node.Location) : throw node.Unlike(expected));

    /// <summary>
    /// The entries that have a value, by the key's spelling in <paramref name="valid"/>. Any other key is reported.
    /// </summary>
    public static Dictionary<string, YamlNode> Fields(this YamlMap map, KeySet valid, DiagnosticBag diagnostics)
    {
        var fields = new Dictionary<string, YamlNode>();
        var lines = new Dictionary<string, int>();
        foreach (var (key, value) in map.Entries)
        {
            if (valid.Find(key.Text) is not { } known)
            {
                diagnostics.Add(TextErrors.UnknownKey(key.Location, key.Text, valid.Meant(key.Text), valid.Names));
            }
            else if (!lines.TryAdd(known, key.Location.Line))
            {
                diagnostics.Add(TextErrors.RepeatedKey(key.Location, key.Text, lines[known]));
            }
            else if (key.Separator.Length == 0)
            {
                diagnostics.Add(TextErrors.BareKey(key.Location, key.Text));
            }
            else if (!value.IsEmpty())
            {
                fields[known] = value;
            }
        }

        return fields;
    }

    public static YamlNode Required(this Dictionary<string, YamlNode> fields, string key, YamlNode owner) =>
        fields.GetValueOrDefault(key) ?? throw TextErrors.MissingKey(owner.Location, key).ToException();
}
