using System.Text.RegularExpressions;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Models;
using FeAmGen.Text;

namespace FeAmGen.Loading;

/// <summary>A model, and the folder that holds its restriction cards; null for a bundled one.</summary>
internal sealed record LoadedModel(Model Model, string? Folder)
{
    /// <summary>Covers all that the model and those it extends say, and neither comments nor places.</summary>
    public required Key Content { get; init; }
}

internal sealed record LoadedRestriction(Restriction Restriction, Key Content);

/// <summary>Finds models by name: in the model paths, beside the card, beside the project, and then among the bundled ones.</summary>
/// <remarks>A build is redone only for files that are read through <c>inputs</c>. Without model paths, <c>models</c> is the one.</remarks>
internal sealed partial class ModelLibrary(
    string projectFolder, ImmutableArray<string> modelPaths, InputFiles inputs, UfoSettings ufo, DiagnosticBag warnings)
{
    private const string BundledFolder = "models/";

    private readonly Dictionary<string, Lazy<LoadedModel>> loaded = [];

    public static IEnumerable<string> Bundled => Resource.Names.Where(name => name.StartsWith(BundledFolder, StringComparison.Ordinal))
        .Select(name => Path.GetFileNameWithoutExtension(name)).Order(StringComparer.Ordinal);

    private ImmutableArray<string> ModelPaths => modelPaths.IsEmpty ? [Path.Combine(projectFolder, "models")] : modelPaths;

    public LoadedModel Load(string name, SourceLocation wantedAt)
    {
        var source = Find(name, wantedAt, FoldersFor(wantedAt), []);
        loaded.TryAdd(source.Path, new Lazy<LoadedModel>(() =>
        {
            var diagnostics = new DiagnosticBag();
            var document = Read(source, wantedAt, [], diagnostics);
            var model = ModelReader.Read(name, document, source.Folder ?? "", diagnostics);
            diagnostics.ThrowIfErrors();
            diagnostics.Items.ToList().ForEach(warnings.Add);
            return new LoadedModel(model, source.Folder) { Content = YamlContent.Of(document) };
        }));
        return loaded[source.Path].Value;
    }

    /// <summary>A name stands for <c>restrict_name.dat</c> with the model or beside the card; anything else is a path from the card.</summary>
    public LoadedRestriction LoadRestriction(LoadedModel model, YamlNode node)
    {
        var (name, cardFolder) = (node.AsText(), Path.GetDirectoryName(node.Location.File)!);
        string[] paths = [Path.Join(model.Folder ?? cardFolder, $"restrict_{name}.dat"), Path.Combine(cardFolder, name),
            Path.Join(model.Folder ?? cardFolder, name)];
        foreach (var path in paths)
        {
            if (inputs.Read(path) is { } bytes)
            {
                return new LoadedRestriction(Restriction.Parse(TextDecoder.Decode(bytes), path), Key.Of(bytes));
            }
        }

        var known = inputs.List(model.Folder ?? cardFolder)!.Where(file => file.StartsWith("restrict_", StringComparison.Ordinal));
        throw ModelErrors.NoRestriction(node.Location, name, known.Select(file => Path.GetFileNameWithoutExtension(file)["restrict_".Length..])).ToException();
    }

    /// <summary>Cards and models may lie in one folder, and may have the same name.</summary>
    public static bool IsModel(byte[] bytes) =>
        KeyOrComment().Matches(TextDecoder.Decode(bytes)) is var keys
        && keys.Any(key => key.Groups["model"].Success) && !keys.Any(key => key.Groups["card"].Success);

    [GeneratedRegex(
        """#[^\r\n]*|\b(?:(?<model>particles|vertices|extends)|(?<card>model_name|incoming|outgoing))["']?\s*:""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex KeyOrComment();

    private string[] FoldersFor(SourceLocation wantedAt) =>
        [.. ModelPaths.Append(Path.GetDirectoryName(wantedAt.File)!).Append(projectFolder).Distinct()];

    /// <summary>A model may extend one of its own name that is found later, so those being read are passed over.</summary>
    private Source Find(string name, SourceLocation wantedAt, string[] folders, ImmutableList<string> beingRead)
    {
        foreach (var folder in folders)
        {
            var path = Path.GetFullPath(Path.Join(folder, name));
            foreach (var tables in Path.GetFileName(folder) == name ? [path, folder] : new[] { path })
            {
                if (inputs.List(tables) is { } files && UfoConverter.IsUfo(files))
                {
                    return new Source(tables, tables, null, files);
                }
            }

            if (!beingRead.Contains(path + ".yaml") && inputs.Read(path + ".yaml") is { } bytes && IsModel(bytes))
            {
                return new Source(path + ".yaml", Path.GetDirectoryName(path), TextDecoder.Decode(bytes), null);
            }
        }

        var bundled = $"{BundledFolder}{name}.yaml";
        return Bundled.Contains(name) ? new Source(bundled, null, Resource.Read(bundled), null)
            : throw (beingRead.Exists(path => Path.GetFileNameWithoutExtension(path) == name)
                ? ModelErrors.Circular(wantedAt, name)
                : ModelErrors.NotFound(wantedAt, name, Bundled.Concat(folders.SelectMany(ModelsIn)).Distinct())).ToException();
    }

    private static IEnumerable<string> ModelsIn(string folder) => !Directory.Exists(folder) ? [] : Directory.GetDirectories(folder)
        .Where(inner => File.Exists(Path.Combine(inner, "particles.py"))).Select(inner => Path.GetFileName(inner))
        .Concat(Directory.GetFiles(folder, "*.yaml").Where(file => IsModel(File.ReadAllBytes(file))).Select(file => Path.GetFileNameWithoutExtension(file)))
        .Order(StringComparer.Ordinal);

    private YamlMap Read(Source source, SourceLocation wantedAt, ImmutableList<string> beingRead, DiagnosticBag diagnostics)
    {
        var (file, text) = (source.Path, source.Text);
        if (text is null)
        {
            var converted = UfoConverter.Convert(ufo, inputs, source.Path, source.UfoFiles!, wantedAt);
            (file, text) = (Path.Combine(ufo.Folder, Path.GetFileName(source.Path) + ".yaml"), TextDecoder.Decode(converted));
            Files.Replace(file, converted);
        }

        var document = YamlReader.Read(text, file, diagnostics).AsMap("a model, with the sections particles and vertices");
        if (document["extends"] is not { } name)
        {
            return document;
        }

        beingRead = beingRead.Add(source.Path);
        var basis = Find(name.AsText(), name.Location, source.Folder is null ? [] : FoldersFor(name.Location), beingRead);
        return ModelDocument.Extend(Read(basis, name.Location, beingRead, diagnostics), document).AsMap();
    }

    private sealed record Source(string Path, string? Folder, string? Text, string[]? UfoFiles);
}
