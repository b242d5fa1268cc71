using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Loading;

namespace FeAmGen.Pipeline;

/// <summary>Reads the cards' models, and converts those in UFO format.</summary>
internal sealed class ModelStage : Stage
{
    public override string Name => "Models";

    public override Stage? After => null;

    public override IReadOnlyList<string> ItemKinds =>
        [Items.SeedCard, Items.ProcessCard, Items.FoundCard, Items.ModelPath];

    public static IEnumerable<string> ModelPathsOf(BuildSettings settings) =>
        settings.Items.Of(Items.ModelPath).Select(item => item.Include);

    /// <summary>Covers which cards and model paths there are. What the files hold is observed as they are read.</summary>
    public static Key KeyOf(BuildSettings settings) => Key.Of([
        .. settings.Items.Where(item => Models.ItemKinds.Contains(item.Kind)).Select(item => $"{item.Kind} {item.Include}"),
    ]);

    /// <summary>
    /// The cards with their models, as the worker has them from the last stage if no file has changed since.
    /// </summary>
    public static (CardLoader Loader, List<LoadedCard> Cards) Load(PartContext part)
    {
        var settings = part.Settings;
        var library = part.Stores.Models(ModelPathsOf(settings), part.Inputs, part.Diagnostics);
        var loader = new CardLoader(part.Inputs, library, part.Diagnostics);
        if (part.Stores.Memory.Recall<Reading>(KeyOf(settings)) is { } earlier && InputFiles.StillHold(earlier.Looks))
        {
            part.Inputs.Include(earlier.Looks);
            earlier.Warnings.ForEach(part.Diagnostics.Add);
            return (loader, earlier.Cards);
        }

        IEnumerable<CardFile> Files(string kind, bool? isSeed) =>
            settings.Items.Of(kind).Select(item => new CardFile(item.Include, isSeed));
        var cards = loader.Load(
            [.. Files(Items.SeedCard, true), .. Files(Items.ProcessCard, false), .. Files(Items.FoundCard, null)],
            settings.Project);
        part.Stores.Memory.Keep(
            KeyOf(settings), new Reading(cards, [.. part.Inputs.Observations], [.. part.Diagnostics.Items]));
        return (loader, cards);
    }

    public override IEnumerable<Part> Plan(BuildSettings settings) => [new Part("the cards", KeyOf(settings), Run)];

    private static List<Item> Run(PartContext part)
    {
        var settings = part.Settings;
        var results = Load(part).Cards.Select(card => card.Model).Distinct()
            .Select(model => ItemOf(model, settings)).ToList();
        foreach (var name in part.Inputs.List(settings.ConvertedModels) ?? [])
        {
            // Observed, so that one that is deleted comes back.
            var converted = Path.Combine(settings.ConvertedModels, name);
            part.Inputs.Read(converted);
            results.Add(new Item(Items.Output, converted));
        }

        return results;
    }

    private static Item ItemOf(LoadedModel model, BuildSettings settings)
    {
        var origins = model.Origins.Select(origin =>
            Path.IsPathRooted(origin) ? Path.GetRelativePath(settings.Folder, origin).Replace('\\', '/') : origin).ToList();
        return new Item(Items.Model, origins[0]).With("Name", model.Model.Name).WithList("Origins", origins);
    }

    private sealed record Reading(List<LoadedCard> Cards, List<Observation> Looks, List<Diagnostic> Warnings);
}
