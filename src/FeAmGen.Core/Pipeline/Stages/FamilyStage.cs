using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Loading;
using FeAmGen.Processes;
using FeAmGen.Steps;

namespace FeAmGen.Pipeline;

/// <summary>
/// Finds and writes the families of each process, or of each group that shares them, and the project's page.
/// </summary>
internal sealed class FamilyStage : Stage
{
    public override string Name => "Families";

    public override Stage After => Amplitudes;

    /// <summary>The exports that list integrals wait for a reduction if there is one.</summary>
    public override IReadOnlyList<string> ItemKinds => [nameof(ReduceStep)];

    public override IReadOnlyList<string> Options => ["Formats", "Layout", "MinimizeFamilies"];

    /// <summary>Null for a tree. Shared families are named after their legs' masses, and equal momenta.</summary>
    public static string? FolderOf(LoadedProcess loaded)
    {
        var process = loaded.Process;
        var masses = process.Legs.ToLookup(leg => leg.IsIncoming, leg => leg.IsOffShell ? "off" : leg.Particle.Mass);
        var equalMomenta = process.Kinematics.Symmetry.Select(pair => $"{pair.Key + 1}is{pair.Value + 1}");
        var name = process.Families.Shared
            ? string.Join('_', ["shared", .. masses[true], "TO", .. masses[false], .. equalMomenta, $"{process.Loops}Loop"])
            : process.Name;
        var mode = process.Families.Mode == FamilyMode.PakAlgorithm ? "Pak" : "Canonicalization";
        return process.Loops == 0 ? null : $"{loaded.Folder}/{name}_{mode}_topologies";
    }

    /// <summary>The processes with loops, by the folder of their families.</summary>
    public static IEnumerable<IGrouping<string, Item>> GroupsOf(IEnumerable<Item> items) =>
        items.Of(Items.Process).GroupBy(item => item[ProcessItem.FamilyFolder]).Where(group => group.Key != "");

    public override IEnumerable<Part> Plan(BuildSettings settings) =>
        from sharing in GroupsOf(settings.Items)
        let key = Key.Of([$"{settings.Reduces}", .. sharing.SelectMany(InputsOf)])
        select new Part(sharing.Key, key, part => Run(part, [.. sharing])) { LockSection = sharing.Key };

    public override IEnumerable<Part> PlanOverview(ImmutableArray<Item> results)
    {
        var processes = results.Of(Items.Process).ToList();
        var summaries = processes.ConvertAll(SummaryOf);
        var key = Key.Of([.. summaries.Select(summary => summary.ToString())]);
        return processes.Count == 0 ? [] : [new Part("the project's page", key, WritePage)];

        IEnumerable<Item> WritePage(PartContext part)
        {
            part.Output.Ensure(
                Key.Of(part.FormatsKey, key), () => part.Formats.SelectMany(format => format.Project(summaries)));

            // A tree has no families, and is in no other part.
            return processes.Select(
                item => ProcessItem.Results(item).With(ProcessItem.Families, item.Number(ProcessItem.Families)));
        }
    }

    private static string[] InputsOf(Item item) =>
    [
        item[ProcessItem.ForFamilies],
        item[bool.Parse(item[ProcessItem.IsShifted]) ? ProcessItem.AmplitudeHash : ProcessItem.DenominatorHash],
    ];

    private static ProcessSummary SummaryOf(Item item) => new(
        item[ProcessItem.Name],
        item.Include,
        item.Number(ProcessItem.Loops),
        item.Number(ProcessItem.Amplitudes),
        item.Number(ProcessItem.Families) > 0 ? item[ProcessItem.FamilyFolder] : null,
        item.Number(ProcessItem.Families));

    private static IEnumerable<Item> Run(PartContext part, List<Item> items)
    {
        var group = new FamilyGroup(
            part, items[0][ProcessItem.FamilyFolder], items.ConvertAll(item => AmplitudeSet.Of(part, item)));
        new FamilyWriter(part, group).Write();
        return items.Zip(group.Processes, (item, amplitudes) => ProcessItem.Results(item)
            .With(ProcessItem.Families, group.CountFamilies(amplitudes))
            .With(ProcessItem.FamilyHash, group.Hash));
    }
}
