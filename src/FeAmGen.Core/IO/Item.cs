using System.Globalization;

namespace FeAmGen.IO;

/// <summary>An MSBuild item, without MSBuild: what a project lists, and what one stage hands to the next.</summary>
/// <param name="Kind">The item type, such as <c>SeedCard</c>.</param>
/// <param name="Include">What the item names.</param>
internal sealed record Item(string Kind, string Include)
{
    /// <summary>As MSBuild holds them: <c>;</c> separates a list, and <c>%3B</c> is a semicolon in an entry.</summary>
    public ImmutableSortedDictionary<string, string> Escaped { get; init; } =
        ImmutableSortedDictionary.Create<string, string>(StringComparer.OrdinalIgnoreCase);

    public Key Key => Key.Of([Kind, Include, .. Escaped.Keys, .. Escaped.Values]);

    /// <summary>Empty if the item has no such metadata.</summary>
    public string this[string name] => Uri.UnescapeDataString(Escaped.GetValueOrDefault(name, ""));

    public static string Escape(string text) =>
        string.Concat(text.Select(letter => "%*?@$();'".Contains(letter) ? $"%{(int)letter:x2}" : $"{letter}"));

    public static Item Read(BinaryReader reader)
    {
        var item = new Item(reader.ReadString(), reader.ReadString());
        return item.WithEscaped(reader.ReadList(() => KeyValuePair.Create(reader.ReadString(), reader.ReadString())));
    }

    public string[] List(string name)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        return Array.ConvertAll(Escaped.GetValueOrDefault(name, "").Split(';', Tidy), Uri.UnescapeDataString);
    }

    /// <summary>Zero if the item has no such metadata.</summary>
    public int Number(string name) => this[name] is "" ? 0 : int.Parse(this[name], CultureInfo.InvariantCulture);

    public Item With(string name, object value) =>
        WithList(name, [Convert.ToString(value, CultureInfo.InvariantCulture)!]);

    public Item WithList(string name, IEnumerable<string> entries) =>
        this with { Escaped = Escaped.SetItem(name, string.Join(';', entries.Select(Escape))) };

    public Item WithEscaped(IEnumerable<KeyValuePair<string, string>> metadata) =>
        this with { Escaped = Escaped.SetItems(metadata) };

    public Item Without(string name) => this with { Escaped = Escaped.Remove(name) };

    public void Write(BinaryWriter writer)
    {
        writer.Write(Kind);
        writer.Write(Include);
        writer.WriteList(Escaped, entry =>
        {
            writer.Write(entry.Key);
            writer.Write(entry.Value);
        });
    }
}
