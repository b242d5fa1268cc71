using System.Text.RegularExpressions;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Models;
using FeAmGen.Text;

namespace FeAmGen.Loading;

/// <summary>
/// Finds models by name: in the model paths, beside the card, beside the project, and then among the bundled ones.
/// </summary>
/// <remarks>
/// A build is redone only for files that are read through <c>inputs</c>. Without model paths, <c>models</c> is the
/// one.
/// </remarks>
internal sealed partial class ModelFinder(
    string projectFolder, ImmutableArray<string> modelPaths, InputFiles inputs, DiagnosticBag warnings)
{
    private const string BundledFolder = "models/";

    public static IEnumerable<string> Bundled => Resource.Names
        .Where(name => name.StartsWith(BundledFolder, StringComparison.Ordinal))
        .Select(name => Path.GetFileNameWithoutExtension(name))
        .Order(StringComparer.Ordinal);

    [GeneratedRegex(
        """#[^\r\n]*|\b(?:(?<model>particles|vertices|extends)|(?<card>model_name|incoming|outgoing))["']?\s*[:=]""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex KeyOrComment { get; }

    private ImmutableArray<string> ModelPaths =>
        modelPaths.IsEmpty ? [Path.Combine(projectFolder, "models")] : modelPaths;

    /// <summary>Cards and models may lie in one folder, and may have the same name.</summary>
    public static bool IsModel(byte[] bytes) => HasSectionsOfModel(bytes) && !IsCard(bytes);

    public static bool HasSectionsOfModel(byte[] bytes) => HasKeyOf("model", bytes);

    public static bool IsCard(byte[] bytes) => HasKeyOf("card", bytes);

    /// <summary>
    /// A model may extend one of its own name that is found later, so those being read are passed over.
    /// </summary>
    public ModelSource Find(string name, SourceLocation wantedAt, ImmutableList<string> beingRead)
    {
        foreach (var missing in modelPaths.Where(folder => inputs.List(folder) is null))
        {
            warnings.Add(ModelFileErrors.NoModelPath(missing));
        }

        var cardFolder = Path.GetDirectoryName(wantedAt.File)!;
        var folders = ModelPaths.Append(cardFolder).Append(projectFolder).Distinct().ToList();
        var found = folders.Select(folder => In(folder, name, wantedAt, beingRead)).OfType<ModelSource>();
        if (found.FirstOrDefault() is { } own)
        {
            return own;
        }

        var search = new ModelLookalikes(inputs, name, beingRead);
        var lookalikes = folders
            .SelectMany(folder => ModelPaths.Contains(folder) && folder != projectFolder
                ? search.InModelPath(folder)
                : search.Beside(folder))
            .Append(cardFolder == projectFolder ? null : search.AboveCards(cardFolder))
            .OfType<string>()
            .Distinct()
            .ToList();
        if (Bundled.Contains(name))
        {
            foreach (var lookalike in lookalikes)
            {
                warnings.Add(ModelFileErrors.PassedOver(wantedAt, name, "the bundled one", lookalike));
            }

            return FindBundled(name);
        }

        if (beingRead.Exists(path => Path.GetFileNameWithoutExtension(path) == name))
        {
            throw ModelErrors.Circular(wantedAt, name).ToException();
        }

        var hint = lookalikes.Count > 0
            ? $"It is not {lookalikes[0]}"
            : Hint(name, [.. Bundled.Union(folders.SelectMany(ModelsIn))]);
        throw ModelErrors.NotFound(wantedAt, name, hint).ToException();
    }

    /// <summary>A bundled model extends only bundled ones.</summary>
    public static ModelSource FindBundled(string name)
    {
        var resource = $"{BundledFolder}{name}.yaml";
        return new ModelSource(resource, null, Resource.Read(resource), null);
    }

    private static bool HasKeyOf(string kind, byte[] bytes) =>
        KeyOrComment.Matches(TextDecoder.Decode(bytes)).Any(key => key.Groups[kind].Success);

    /// <summary>MadGraph names a model with its restriction as <c>sm-no_b_mass</c>.</summary>
    private static string Hint(string name, List<string> known) =>
        name.Split('-', 2) is [var model, var restriction] && known.Contains(model)
            ? $"For a restriction, write 'model_name: {model}' and 'restriction: {restriction}'."
            : Spelling.Suggest(Path.GetFileNameWithoutExtension(name), known);

    private IEnumerable<string> ModelsIn(string folder)
    {
        var ufos = (inputs.Folders(folder) ?? []).Where(inner => File.Exists(Path.Join(folder, inner, "particles.py")));
        var files = (inputs.List(folder) ?? [])
            .Where(file => Path.GetExtension(file) == ".yaml" && IsModel(inputs.Read(Path.Join(folder, file)) ?? []));
        return ufos.Concat(files.Select(file => Path.GetFileNameWithoutExtension(file)));
    }

    private ModelSource? In(string folder, string name, SourceLocation wantedAt, ImmutableList<string> beingRead)
    {
        var path = Path.GetFullPath(Path.Join(folder, name));
        var file = path + ".yaml";
        var yaml = !beingRead.Contains(file) && inputs.Read(file) is { } bytes && IsModel(bytes)
            ? new ModelSource(file, Path.GetDirectoryName(path), TextDecoder.Decode(bytes), null)
            : null;
        foreach (var tables in Path.GetFileName(folder) == name ? [path, folder] : new[] { path })
        {
            if (inputs.List(tables) is { } files && UfoConverter.IsUfo(files))
            {
                if (yaml is not null)
                {
                    var lookalike = $"{file}, because a UFO folder comes first. Give the file a name of its own.";
                    warnings.Add(ModelFileErrors.PassedOver(wantedAt, name, tables, lookalike));
                }

                return new ModelSource(tables, tables, null, files);
            }
        }

        return yaml;
    }
}
