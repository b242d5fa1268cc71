using FeAmGen.IO;
using FeAmGen.Text;

namespace FeAmGen.Loading;

/// <summary>Hashes what a YAML node says, without its comments, layout and places.</summary>
internal static class YamlContent
{
    public static Key Of(YamlNode? node) => node switch
    {
        null => default,
        YamlScalar { IsEmpty: false } scalar => Key.Of("scalar", scalar.Verbatim),
        YamlList list => Key.Of([Key.Of("list"), .. list.Items.Select(Of)]),
        YamlMap map => Key.Of([Key.Of("map"), .. map.Entries.Select(entry => Key.Of(Of(entry.Key), Of(entry.Value)))]),
        _ => Key.Of("empty"),
    };
}
