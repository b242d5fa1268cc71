using System.Runtime.CompilerServices;
using FeAmGen.Diagnostics;

namespace FeAmGen.Text;

/// <summary>
/// YAML with its positions and without its type guessing: <c>no</c> and <c>2.0</c> are text until a reader decides.
/// </summary>
internal abstract record YamlNode(SourceLocation Location);

/// <summary>
/// A value that remembers whether it was read, so that <see cref="UnreadEntries"/> can name those that were not.
/// </summary>
/// <param name="Verbatim">The text, for code that hashes or moves it and does not act on it.</param>
/// <param name="IsEmpty">Marks a missing value, an unquoted <c>~</c> or an unquoted <c>null</c>.</param>
/// <param name="Location">Where it starts.</param>
internal sealed record YamlScalar(string Verbatim, bool IsEmpty, SourceLocation Location) : YamlNode(Location)
{
    /// <summary>Shared with every copy that <c>with</c> makes.</summary>
    private readonly StrongBox<bool> wasRead = new();

    public string Text
    {
        get
        {
            wasRead.Value = true;
            return Verbatim;
        }

        init => Verbatim = value;
    }

    public bool WasRead => wasRead.Value;

    /// <summary>
    /// For a key, the sign that parts it from its value. It is empty for a bare name, as in <c>{QED}</c>.
    /// </summary>
    public string Separator { get; init; } = ":";
}

internal sealed record YamlList(ImmutableArray<YamlNode> Items, SourceLocation Location) : YamlNode(Location);

/// <summary>Entries keep the file's order, and no key is repeated.</summary>
internal sealed record YamlMap(ImmutableArray<(YamlScalar Key, YamlNode Value)> Entries, SourceLocation Location) : YamlNode(Location)
{
    /// <summary>By a name that the user chose, whose letter case matters.</summary>
    public YamlNode? this[string name] => Entries.FirstOrDefault(entry => entry.Key.Verbatim == name).Value;

    /// <summary>By a key of the format, in any letter case. Null if it is absent or has no value.</summary>
    public YamlNode? Field(string key) => Entries
        .Where(entry => entry.Key.Verbatim.Trim().Equals(key, StringComparison.OrdinalIgnoreCase))
        .Select(entry => entry.Value)
        .FirstOrDefault(value => !value.IsEmpty());
}
