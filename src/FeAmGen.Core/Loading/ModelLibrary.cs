using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Models;
using FeAmGen.Text;

namespace FeAmGen.Loading;

/// <summary>A model, with where it was found and then each model that it extends.</summary>
internal sealed record LoadedModel(Model Model, ImmutableArray<ModelSource> Sources)
{
    /// <summary>Covers all that the model and those it extends say, and neither comments nor places.</summary>
    public required Key Content { get; init; }

    /// <summary>For each source, the full path of a YAML file or a UFO folder, or <c>bundled:name</c>.</summary>
    public ImmutableArray<string> Origins => [.. Sources.Select(source => source.Origin)];
}

internal sealed record LoadedRestriction(Restriction Restriction, Key Content);

/// <summary>Loads models, each once, and their restriction cards.</summary>
internal sealed class ModelLibrary(
    string projectFolder, ImmutableArray<string> modelPaths, InputFiles inputs, UfoSettings ufo, DiagnosticBag warnings)
{
    private const string RestrictionPrefix = "restrict_";

    private readonly ModelFinder finder = new(projectFolder, modelPaths, inputs, warnings);
    private readonly Dictionary<string, Lazy<LoadedModel>> loaded = [];

    public static IEnumerable<string> Bundled => ModelFinder.Bundled;

    public LoadedModel Load(string name, SourceLocation wantedAt)
    {
        var source = finder.Find(name, wantedAt, []);
        loaded.TryAdd(source.Path, new Lazy<LoadedModel>(() =>
        {
            var diagnostics = new DiagnosticBag();
            var sources = new List<ModelSource>();
            var document = Read(source, wantedAt, sources, diagnostics);
            var model = ModelReader.Read(name, document, diagnostics);
            diagnostics.ThrowIfErrors();
            diagnostics.Items.ToList().ForEach(warnings.Add);
            var formerEntries = Key.Of([.. model.Parameters.Select(parameter => parameter.FormerLha ?? "")]);
            return new LoadedModel(model, [.. sources]) { Content = Key.Of(YamlContent.Of(document.Root), formerEntries) };
        }));
        return loaded[source.Path].Value;
    }

    /// <summary>
    /// A name stands for <c>restrict_name.dat</c> with the model, with one that it extends, or beside the card,
    /// and then for one in the model's file. Anything else is a path from the card.
    /// </summary>
    public LoadedRestriction LoadRestriction(LoadedModel model, YamlNode node)
    {
        var name = node.AsText();
        var cardFolder = Path.GetDirectoryName(node.Location.File)!;
        var folders = model.Sources.Select(source => source.Folder).OfType<string>()
            .Append(cardFolder).Distinct().ToList();
        var paths = folders.SelectMany(folder => new[]
        {
            Path.Join(folder, $"{RestrictionPrefix}{name}.dat"), Path.Combine(cardFolder, name), Path.Join(folder, name),
        });
        foreach (var path in paths.Distinct())
        {
            if (inputs.Read(path) is { } bytes)
            {
                var restriction = Restriction.Parse(TextDecoder.Decode(bytes), path);
                new RestrictionReview(model.Model, restriction).Warnings().ToList().ForEach(warnings.Add);
                return new LoadedRestriction(restriction, Key.Of(bytes));
            }
        }

        if (model.Model.Restrictions.TryGetValue(name, out var own))
        {
            return new LoadedRestriction(own, Key.Of(name));
        }

        var known = folders.SelectMany(folder => inputs.List(folder) ?? [])
            .Where(file => file.StartsWith(RestrictionPrefix, StringComparison.Ordinal))
            .Select(file => Path.GetFileNameWithoutExtension(file)[RestrictionPrefix.Length..])
            .Concat(model.Model.Restrictions.Keys.Order(StringComparer.Ordinal));
        throw ModelErrors.NoRestriction(node.Location, name, known).ToException();
    }

    /// <summary>Adds the source, and then those that it extends, to <paramref name="sources"/>.</summary>
    private ModelDocument Read(
        ModelSource source, SourceLocation wantedAt, List<ModelSource> sources, DiagnosticBag diagnostics)
    {
        sources.Add(source);
        var (file, text) = source.Text is null ? Convert(source, wantedAt) : (source.Path, source.Text);
        var root = YamlReader.Read(text, file, diagnostics).AsMap("a model, with the sections particles and vertices");
        ModelReader.CheckVersion(root);
        var isHandWritten = source is { Folder: not null, Text: not null } && !ModelDocument.IsConverted(root);
        var own = new ModelFile(isHandWritten, SourcesBeside(source));
        var document = new ModelDocument(root, ImmutableDictionary<string, ModelFile>.Empty.Add(file, own));
        if (root.Field("extends") is not { } name)
        {
            return document;
        }

        var basis = source.Folder is null
            ? ModelFinder.FindBundled(name.AsText())
            : finder.Find(name.AsText(), name.Location, [.. sources.Select(other => other.Path)]);
        return Read(basis, name.Location, sources, diagnostics).ExtendedBy(document);
    }

    private (string File, string Text) Convert(ModelSource source, SourceLocation wantedAt)
    {
        var converted = UfoConverter.Convert(ufo, inputs, source.Path, source.UfoFiles!, wantedAt);
        var file = Path.Combine(ufo.Folder, Path.GetFileName(source.Path) + ".yaml");
        Files.Replace(file, converted);
        return (file, TextDecoder.Decode(converted));
    }

    /// <summary>The copy of a converted model still names the UFO's tables, which need not lie beside it.</summary>
    private Func<string, string?> SourcesBeside(ModelSource source)
    {
        var isThere = new Dictionary<string, bool>();
        return name =>
        {
            var path = Path.Combine(source.Folder ?? "", name);
            if (!isThere.TryGetValue(path, out var exists))
            {
                exists = source.UfoFiles is not null || inputs.Read(path) is not null;
                isThere[path] = exists;
            }

            return exists ? path : null;
        };
    }
}
