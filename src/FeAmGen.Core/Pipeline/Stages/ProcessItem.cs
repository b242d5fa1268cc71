using FeAmGen.Diagnostics;
using FeAmGen.Diagrams;
using FeAmGen.IO;
using FeAmGen.Loading;
using FeAmGen.Processes;

namespace FeAmGen.Pipeline;

/// <summary>
/// A process as it passes from stage to stage. Its item says how to read it again from its card, and has a key for each
/// stage, which covers what that stage takes from the card and the model.
/// </summary>
internal static class ProcessItem
{
    // From DigestSeeds
    public const string Name = nameof(Name);
    public const string Folder = nameof(Folder);
    public const string Card = nameof(Card);
    public const string Loops = nameof(Loops);
    public const string FamilyFolder = nameof(FamilyFolder);
    public const string IsShifted = nameof(IsShifted);
    public const string ForDiagrams = nameof(ForDiagrams);
    public const string ForAmplitudes = nameof(ForAmplitudes);
    public const string ForFamilies = nameof(ForFamilies);
    public const string Definition = nameof(Definition);
    public const string Bytes = nameof(Bytes);

    // From GenerateDiagrams
    public const string Graphs = nameof(Graphs);
    public const string SumInverseSymmetry = nameof(SumInverseSymmetry);

    // From GenerateAmplitudes
    public const string Amplitudes = nameof(Amplitudes);
    public const string Dropped = nameof(Dropped);
    public const string AmplitudeHash = nameof(AmplitudeHash);
    public const string DenominatorHash = nameof(DenominatorHash);

    // From ConstructTopologies
    public const string Families = nameof(Families);
    public const string FamilyHash = nameof(FamilyHash);

    /// <summary>The keys of a card that no amplitude depends on. Any other key makes the amplitudes' stage run.</summary>
    private static readonly string[] LaterKeys =
    [
        "mode", "check_momentum_shifts", "find_external_momentum_shifts", "recheck_momentum_shifts", "family_effort",
        "family_seed", "shifted_amplitudes", "shared_families", "projector", "interference", "gamma5",
        "form_factors", "reference_momenta",
    ];

    /// <summary>An item without metadata, to which a stage adds its results.</summary>
    public static Item Results(Item process) => new(Items.Process, process.Include);

    /// <summary><paramref name="bytes"/> covers the files as they are, with the lines that a warning may name.</summary>
    public static Item Of(PartContext part, LoadedProcess loaded, Key bytes)
    {
        var process = loaded.Process;
        var definition = DefinitionOf(loaded);
        var generator = new DiagramGenerator(process);
        var freeOrders = process.Theory.MaxOrders.ExceptBy(process.Orders.Select(limit => limit.Name), most => most.Key)
            .Select(most => $"{most}");
        part.Stores.Memory.Keep(definition, new ReadyProcess(loaded, generator));
        return new Item(Items.Process, loaded.Stem)
            .With(Name, process.Name)
            .With(Folder, loaded.Folder)
            .With(Loops, process.Loops)
            .With(FamilyFolder, FamilyStage.FolderOf(loaded) ?? "")
            .With(IsShifted, process.Families.ShiftedAmplitudes)
            .With(Card, loaded.Card.Card.Location.File)
            .With("Line", process.Location?.Line ?? 0)
            .With("Column", process.Location?.Column ?? 0)
            .With("IsSeed", loaded.Card.IsSeed)
            .WithList("ModelPaths", ModelStage.ModelPathsOf(part.Settings))
            .WithList("Defaults", Stage.Seeds.Options.Select(name => $"{name}={part.Settings.Properties[name]}"))
            .With(Definition, definition)
            .With(Bytes, bytes)
            .With(ForDiagrams, Key.Of([generator.Input(), .. freeOrders.Order(StringComparer.Ordinal)]))
            .With(ForAmplitudes, KeyOf(loaded.Card, Processes.Card.Keys.Except(LaterKeys)))
            .With(ForFamilies, Key.Of([$"{process.Families}", .. process.Theory.Parameters.Keys]));
    }

    public static SourceLocation PlaceOf(Item item) => new(item[Card], item.Number("Line"), item.Number("Column"));

    /// <summary>The process of an item. Its card is read again if the stage of the seeds has been skipped.</summary>
    public static ReadyProcess Load(PartContext part, Item item)
    {
        var memory = part.Stores.Memory;
        var definition = Key.Parse(item[Definition]);
        if (memory.Recall<ReadyProcess>(definition) is null)
        {
            // The item's keys stand for these files, and the earlier stage has given their warnings.
            var inputs = new InputFiles();
            var loader = new CardLoader(inputs, part.Stores.Models(item.List("ModelPaths"), inputs, new()), new());
            var cards = loader.Load([new CardFile(item[Card], bool.Parse(item["IsSeed"]))], part.Settings.Project);
            var defaults = item.List("Defaults").Select(option => option.Split('=', 2))
                .Aggregate(part.Settings.Properties, (project, option) => project.With(option[0], option[1]));
            foreach (var loaded in loader.Expand(cards, new BuildSettings(defaults, []).Families))
            {
                memory.Keep(DefinitionOf(loaded), new ReadyProcess(loaded));
            }
        }

        return memory.Recall<ReadyProcess>(definition) ?? throw BuildErrors.ChangedMeanwhile(item[Card]).ToException();
    }

    private static Key DefinitionOf(LoadedProcess loaded) => Key.Of(
        KeyOf(loaded.Card, Processes.Card.Keys),
        Key.Of(loaded.Card.Card.Location.File, loaded.Stem, $"{loaded.Process.Families}"));

    /// <summary>
    /// Covers the model, and what the card says under these keys, but neither comments nor their order.
    /// </summary>
    private static Key KeyOf(LoadedCard card, IEnumerable<string> keys) =>
        Key.Of([card.Sources.With(card.IsSeed ? 1 : 0), .. keys.Select(key => YamlContent.Of(card.Card[key]))]);
}

/// <summary>A process with its generator, which is made once, because it sorts out the whole model's vertices.</summary>
internal sealed class ReadyProcess(LoadedProcess loaded, DiagramGenerator? generator = null)
{
    public LoadedProcess Loaded => loaded;

    public Process Process => loaded.Process;

    public string Stem => loaded.Stem;

    public DiagramGenerator Generator => generator ??= new DiagramGenerator(Process);
}
