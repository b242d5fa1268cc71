using FeAmGen.Diagnostics;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Loading;
using FeAmGen.Processes;

namespace FeAmGen.Pipeline;

/// <summary>Expands the cards into processes, and writes a process card for each subprocess of a seed.</summary>
internal sealed class SeedStage : Stage
{
    public override string Name => "Seeds";

    public override Stage After => Models;

    public override IReadOnlyList<string> ItemKinds => Models.ItemKinds;

    public override IReadOnlyList<string> Options =>
    [
        "Mode", "CheckMomentumShifts", "FindExternalMomentumShifts", "RecheckMomentumShifts", "FamilyEffort", "FamilySeed",
        "ShiftedAmplitudes", "SharedFamilies",
    ];

    public static List<LoadedProcess> Expand(PartContext part)
    {
        var (loader, cards) = ModelStage.Load(part);
        return loader.Expand(cards, part.Settings.Families);
    }

    public override IEnumerable<Part> Plan(BuildSettings settings) =>
        [new Part("the cards", ModelStage.KeyOf(settings), Run)];

    private static List<Item> Run(PartContext part)
    {
        var processes = Expand(part);
        CheckFolders(part, processes);
        foreach (var loaded in processes.Where(loaded => loaded.Card.IsSeed))
        {
            var text = CardWriter.Write(loaded.Process, loaded.Card.Options, loaded.Card.Card);
            part.Output.Ensure(Key.Of(loaded.CardPath, text), () => [new OutputFile(loaded.CardPath, text)]);
        }

        var files = part.Inputs.Observations.Where(look => !look.IsFolder).Select(look => $"{look.Path} {look.Content}");
        var bytes = Key.Of([.. files.Order(StringComparer.Ordinal)]);
        return processes.ConvertAll(loaded => ProcessItem.Of(part, loaded, bytes));
    }

    /// <summary>No two cards share their families' folder, and no two processes a folder where case is ignored.</summary>
    private static void CheckFolders(PartContext part, List<LoadedProcess> processes)
    {
        foreach (var group in processes.GroupBy(FamilyStage.FolderOf).Where(group => group.Key is not null))
        {
            var owner = group.First().Card;
            if (group.FirstOrDefault(loaded => loaded.Card != owner) is { } other)
            {
                part.Diagnostics.Add(
                    CardErrors.SameFiles(other.Card.Card.Location, owner.Card.Location.File, other.Folder));
            }
        }

        foreach (var group in processes.GroupBy(loaded => loaded.Stem, StringComparer.OrdinalIgnoreCase))
        {
            if (group.ElementAtOrDefault(1) is { } twin)
            {
                var ignoresCase = File.Exists(Path.ChangeExtension(part.Settings.ProjectLock, ".LOCK"));
                var warning = BuildErrors.CaseTwins(twin.Card.Card.Location, group.Key, twin.Stem);
                part.Diagnostics.Add(ignoresCase ? warning with { Severity = Severity.Error } : warning);
            }
        }

        part.Diagnostics.ThrowIfErrors();
    }
}
