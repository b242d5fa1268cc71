using System.Text.RegularExpressions;
using FeAmGen.IO;

namespace FeAmGen.Loading;

/// <summary>
/// Finds files and folders that were probably meant to be the model <c>name</c>, but are not read as that.
/// </summary>
/// <remarks>Each result is a path and a sentence: why it is not read, and what to do.</remarks>
internal sealed partial class ModelLookalikes(InputFiles inputs, string name, ImmutableList<string> beingRead)
{
    [GeneratedRegex(@"^([-_.]?(ufo|main|master))*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FolderEnding { get; }

    [GeneratedRegex(
        @"^([-_.]?(ufo|main|master))*((?<yaml>(\.ya?ml)+(\.txt)?)|(?<archive>\.zip|\.tgz|\.tar(\.gz)?))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FileEnding { get; }

    /// <summary>In a folder that is meant for models, everything counts whose name is much like the model's.</summary>
    public IEnumerable<string> InModelPath(string folder)
    {
        var files = (inputs.List(folder) ?? []).Select(file => OfFile(Path.Join(folder, file)));
        var folders = (inputs.Folders(folder) ?? []).Where(inner => !inner.StartsWith('.')).Select(inner =>
            Ending(inner, FolderEnding) is null ? Within(Path.Join(folder, inner)) : OfFolder(Path.Join(folder, inner), true));
        var itself = Path.GetFileName(folder) == name ? OfFolder(folder, true) : null;
        return files.Concat(folders).Append(itself).OfType<string>();
    }

    /// <summary>A folder of cards or a project holds much else, and builds write into it, so it is not listed.</summary>
    public IEnumerable<string> Beside(string folder) => new[]
    {
        OfFile(Path.Join(folder, $"{name}.yaml")),
        OfFile(Path.Join(folder, $"{name}.yml")),
        OfFolder(Path.Join(folder, name), false),
        Within(Path.Join(folder, "models")),
    }.OfType<string>();

    /// <summary>A card may be built from outside its project, whose <c>models</c> lie beside its <c>cards</c>.</summary>
    public string? AboveCards(string folder) => Within(Path.Join(Path.GetDirectoryName(folder) ?? folder, "models"));

    private Match? Ending(string entry, Regex endings) =>
        entry.StartsWith(name, StringComparison.OrdinalIgnoreCase)
        && endings.Match(entry[name.Length..]) is { Success: true } match
            ? match
            : null;

    private string? OfFile(string path)
    {
        var ending = Ending(Path.GetFileName(path), FileEnding);
        if (ending is null || beingRead.Contains(path))
        {
            return null;
        }

        if (!ending.Groups["yaml"].Success)
        {
            return ending.Groups["archive"].Success
                ? $"{path}, which is an archive. Unpack it into a folder '{name}'."
                : $"{path}, which is neither a folder nor a .yaml file. If it is a link, mend it.";
        }

        if (inputs.Read(path) is not { } bytes || (ModelFinder.IsCard(bytes) && !ModelFinder.HasSectionsOfModel(bytes)))
        {
            return null;
        }

        return Path.GetFileName(path) != $"{name}.yaml" ? $"{path}, because of its name. Rename it to '{name}.yaml'."
            : ModelFinder.IsCard(bytes) ? $"{path}, which is taken for a card. Remove its model_name, incoming and outgoing."
            : $"{path}, which has none of the keys extends, particles and vertices. "
                + $"To change a model, start it with 'extends: {name}'.";
    }

    private string? OfFolder(string path, bool isMeantForModels)
    {
        if (inputs.List(path) is not { } files)
        {
            return null;
        }

        if (UfoConverter.IsUfo(files))
        {
            return $"{path}, because of its name. Rename it to '{name}'.";
        }

        var folders = inputs.Folders(path)!.Where(inner => !inner.StartsWith('.'))
            .Select(inner => Path.Join(path, inner))
            .ToList();
        if (folders.Find(inner => UfoConverter.IsUfo(inputs.List(inner) ?? [])) is { } ufo)
        {
            return $"{ufo}, which is one folder too deep. Move its files up into {path}.";
        }

        var isEmpty = folders.Count == 0 && files.All(file => file.StartsWith('.'));
        return Within(path) ?? (isEmpty ? $"{path}, which is empty. If it is a Git submodule, fetch it; otherwise remove it."
            : isMeantForModels ? $"{path}, which has neither particles.py nor vertices.py. Complete it, or rename it."
            : null);
    }

    /// <summary>The model under its right name, in a folder that is not searched.</summary>
    private string? Within(string folder)
    {
        var ufo = Path.Join(folder, name);
        var yaml = $"{ufo}.yaml";
        var found = UfoConverter.IsUfo(inputs.List(ufo) ?? []) ? ufo
            : !beingRead.Contains(yaml) && ModelFinder.IsModel(inputs.Read(yaml) ?? []) ? yaml
            : null;
        return found is null
            ? null
            : $"{found}, whose folder is not searched. Make {folder} a ModelPath, or move the model.";
    }
}
