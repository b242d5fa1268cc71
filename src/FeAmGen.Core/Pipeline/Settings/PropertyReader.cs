using System.Globalization;
using FeAmGen.Diagnostics;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>
/// Reads properties, which are the metadata of the project's item. A bad value is reported, and counts as absent.
/// </summary>
internal sealed class PropertyReader(Item project)
{
    public DiagnosticBag Errors { get; } = new();

    /// <summary>An empty property has its default.</summary>
    public string Text(string name, string absent = "") => project[name].Trim() is [_, ..] text ? text : absent;

    public string FullPath(string name, string absent)
    {
        var path = Text(name, absent).Replace('\\', Path.DirectorySeparatorChar);
        return Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, Path.GetDirectoryName(project.Include)!));
    }

    public bool Flag(string name, bool absent = false) =>
        Among(name, Text(name, absent ? "true" : "false"), ["false", "true"]) == "true";

    /// <summary>The first choice is the default.</summary>
    public string Choice(string name, params string[] choices) => Among(name, Text(name, choices[0]), choices);

    public string Among(string name, string value, IReadOnlyList<string> choices) =>
        choices.FirstOrDefault(choice => choice.Equals(value, StringComparison.OrdinalIgnoreCase))
        ?? Refuse(name, value, $"one of {string.Join(", ", choices)}", choices[0]);

    public int Number(string name, int absent, int least, int most = int.MaxValue)
    {
        var text = Text(name, $"{absent}");
        return int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : Refuse(name, text, $"a whole number from {least} to {most}", absent);
    }

    private T Refuse<T>(string name, string value, string expected, T instead)
    {
        Errors.Add(BuildErrors.BadSetting(project.Include, name, value, expected));
        return instead;
    }
}
