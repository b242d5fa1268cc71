using System.Xml;
using FeAmGen.Diagnostics;
using FeAmGen.Logging;
using FeAmGen.Pipeline;

namespace FeAmGen.Tasks;

/// <summary>
/// Refuses bad values of any stage's properties before the first one runs, and names each <c>FeAmGen…</c> property that
/// nothing reads. MSBuild shows a task only the command line's, so those of the project are found in its text.
/// </summary>
public sealed class CheckProperties : ProjectTask
{
    /// <summary>Read by the targets alone.</summary>
    private const string ToolPath = "FeAmGenToolPath";

    private readonly List<(string Name, SourceLocation? Place)> given = [];
    private readonly Dictionary<string, string> texts = [];

    private protected override bool Run(BuildSession build, BuildSettings settings)
    {
        given.AddRange(BuildEngine6.GetGlobalProperties().Keys.Select(name => (name, (SourceLocation?)null)));
        ReadProject(settings.Project);
        List<string> known = [ToolPath, .. BuildSettings.Names.Select(name => BuildSettings.Prefix + name)];
        foreach (var (name, place) in given.Where(property => IsUnread(property.Name, known)))
        {
            // A project may have had a property of its own with such a name, so only a likely slip stops it.
            var isSlip = place is null
                || Spelling.Closest(name[BuildSettings.Prefix.Length..], BuildSettings.Names).Count > 0;
            var unknown = BuildErrors.UnknownSetting(place ?? new SourceLocation(settings.Project), name, known);
            build.Log.Report(unknown with { Severity = isSlip ? Severity.Error : Severity.Warning });
        }

        return true;
    }

    private bool IsUnread(string name, List<string> known) =>
        name.StartsWith(BuildSettings.Prefix, StringComparison.OrdinalIgnoreCase)
        && !known.Contains(name, StringComparer.OrdinalIgnoreCase)
        && !texts.Values.Any(text => text.Contains($"$({name})", StringComparison.OrdinalIgnoreCase)
            || text.Contains($"$({name}.", StringComparison.OrdinalIgnoreCase));

    /// <summary>Follows the imports whose paths need no evaluation.</summary>
    private void ReadProject(string file)
    {
        if (!File.Exists(file) || !texts.TryAdd(file, File.ReadAllText(file)))
        {
            return;
        }

        using var xml = XmlReader.Create(new StringReader(texts[file]), new() { DtdProcessing = DtdProcessing.Ignore });
        var open = new List<string>();
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            open.RemoveRange(xml.Depth, open.Count - xml.Depth);
            if (open is [.., "PropertyGroup"])
            {
                var place = (IXmlLineInfo)xml;
                given.Add((xml.LocalName, new SourceLocation(file, place.LineNumber, place.LinePosition)));
            }
            else if (xml.LocalName == "Import" && xml.GetAttribute("Project") is { } import && !import.Contains("FeAmGen."))
            {
                var path = import.Replace("$(MSBuildThisFileDirectory)", "", StringComparison.OrdinalIgnoreCase)
                    .Replace('\\', '/');
                ReadProject(Path.GetFullPath(path, Path.GetDirectoryName(file)!));
            }

            open.Add(xml.LocalName);
        }
    }
}
