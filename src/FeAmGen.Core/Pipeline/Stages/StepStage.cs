using FeAmGen.IO;
using FeAmGen.Logging;
using FeAmGen.Records;
using FeAmGen.Reduction;
using FeAmGen.Steps;

namespace FeAmGen.Pipeline;

/// <summary>
/// Runs the project's steps on every diagram, and writes their results and the exports that list reduced integrals. It has
/// one part, because the jobs of all processes share a queue and one process may be the tree of another.
/// </summary>
internal sealed class StepStage : Stage
{
    public override string Name => "Steps";

    public override Stage After => Families;

    public override IReadOnlyList<string> ItemKinds => StepItem.Kinds;

    public override IReadOnlyList<string> Options =>
    [
        "Formats", "Layout", "Executor", "SlurmPartition", "SlurmTime", "SlurmMemory", "SlurmOptions", "SlurmRetries",
        "SlurmBatchSize", "Shard", "ShardPath", "MergeShards",
    ];

    public override bool ForeseesFiles => false;

    public override IEnumerable<Part> Plan(BuildSettings settings)
    {
        string[] hashes = [ProcessItem.Definition, ProcessItem.AmplitudeHash, ProcessItem.FamilyHash];
        var processes = settings.Items.Of(Items.Process).SelectMany(item => hashes, (item, name) => item[name]).ToList();
        var steps = settings.Items.Where(item => ItemKinds.Contains(item.Kind)).Select(item => $"{item.Key}").ToList();
        var environment = StepInputs.Variables.Select(name => settings.Steps.Environment(name) ?? "");
        return processes.Count == 0 || steps.Count == 0
            ? []
            : [new Part("the steps", Key.Of([.. processes, .. steps, .. environment]), Run) { LockSection = MasterPins.Section }];
    }

    private static IEnumerable<Item> Run(PartContext part)
    {
        var settings = part.Settings;
        WarnOfUnusedMetadata(part);
        var items = settings.Items.Of(Items.Process).ToList();
        var amplitudes = items.ToDictionary(item => item.Include, item => AmplitudeSet.Of(part, item));
        var writers = FamilyStage.GroupsOf(items).Select(sharing =>
            new FamilyWriter(part, new FamilyGroup(part, sharing.Key, [.. sharing.Select(item => amplitudes[item.Include])]))).ToList();
        var families = writers.ToDictionary(writer => writer.Output.Folder, writer => writer.Output.Families);
        var host = new StepHost(
            settings.CachePath, settings.CacheBytes, part.Inputs, part.Output.Ensure, part.Log.Report, part.Log, part.Progress)
        {
            Findings = part.Diagnostics,
            Pins = new MasterPins(part),
        };
        using var steps = new StepRunner(settings.Steps, host, part.Cancellation);
        var reports = steps.Run(items.ConvertAll(item =>
            ProcessOf(amplitudes[item.Include], families.GetValueOrDefault(item[ProcessItem.FamilyFolder], []))));
        if (settings is { Reduces: true, DryRun: false, Steps.Shard: null })
        {
            writers.ForEach(writer => WriteIntegralLists(part, writer, steps));
        }

        return reports.Select(report => new Item(Items.Step, report.Name)
            .With("Jobs", report.Computed + report.Reused)
            .With(Items.Computed, report.Computed));
    }

    private static void WarnOfUnusedMetadata(PartContext part)
    {
        foreach (var item in part.Settings.Items.Where(item => StepItem.Kinds.Contains(item.Kind)))
        {
            var reader = new StepItem(item, part.Settings.Project);
            reader.ToStep();
            foreach (var name in reader.Unused)
            {
                part.Diagnostics.Add(BuildErrors.UnknownMetadata(part.Settings.Project, item, name, reader.Known));
            }
        }
    }

    private static void WriteIntegralLists(PartContext part, FamilyWriter writer, StepRunner steps)
    {
        var integrals = steps.IntegralsOf(writer.Output.Processes.Select(process => process.Stem));
        part.Output.Ensure(Key.Of(writer.UnitKey, integrals.Key), () =>
        {
            var output = writer.Output with { Integrals = integrals.Read() };
            var formats = part.Formats.Where(format => format.ListsIntegrals && output.Families.Count > 0);
            return formats.SelectMany(format => format.Families(output));
        });
    }

    private static StepProcess ProcessOf(AmplitudeSet amplitudes, IReadOnlyList<FamilyRecord> families)
    {
        var card = amplitudes.Ready.Loaded.Card;
        return new StepProcess(
            amplitudes.Output, card.Card.Location.File, Loaders(amplitudes), families, card.Projection);
    }

    private static IEnumerable<Func<AmplitudeRecord>> Loaders(AmplitudeSet amplitudes)
    {
        foreach (var entry in amplitudes.Entries)
        {
            yield return amplitudes.Fetch(entry);
        }

        amplitudes.Release();
    }
}
