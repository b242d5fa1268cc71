using FeAmGen.Diagnostics;

namespace FeAmGen.Text;

/// <summary>YAML with its positions and without its type guessing: <c>no</c> and <c>2.0</c> are text until a reader decides.</summary>
internal abstract record YamlNode(SourceLocation Location);

/// <summary><paramref name="IsEmpty"/> marks a missing value, an unquoted <c>~</c> or an unquoted <c>null</c>.</summary>
internal sealed record YamlScalar(string Text, bool IsEmpty, SourceLocation Location) : YamlNode(Location);

internal sealed record YamlList(ImmutableArray<YamlNode> Items, SourceLocation Location) : YamlNode(Location);

/// <summary>Entries keep the file's order, and no key is repeated.</summary>
internal sealed record YamlMap(ImmutableArray<(YamlScalar Key, YamlNode Value)> Entries, SourceLocation Location) : YamlNode(Location)
{
    public YamlNode? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text == key).Value;
}
