using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Records;
using FeAmGen.Reduction;
using FeAmGen.Steps;

namespace FeAmGen.Pipeline;

/// <summary>Runs the project's steps on every diagram, and writes their results and the exports that list the reduced integrals.</summary>
internal static class StepStage
{
    public static void EmptyStore(string cacheFolder) => StepStore.Empty(cacheFolder);

    public static List<StepReport> Run(BuildContext build, List<ProcessWork> processes)
    {
        var settings = build.Settings;
        if (settings.Steps.Steps.IsEmpty)
        {
            return [];
        }

        void Ensure(Key unit, Func<IEnumerable<OutputFile>> make) => build.Output.Ensure(Stage.Steps, unit, make);
        var groups = processes.Where(work => work.Families is not null).GroupBy(work => work.Families!.Folder).ToList();
        var families = groups.ToDictionary(group => group.Key, group => FamilyWriter.OutputOf(build, [.. group]));
        var host = new StepHost(settings.CachePath, settings.CacheBytes, build.Inputs, Ensure, build.Log.Report, build.Log, build.Progress);
        using var steps = new StepRunner(settings.Steps, host, build.Cancellation);
        var reports = steps.Run(processes.ConvertAll(work => ProcessOf(work, families)));
        foreach (var group in groups.Where(_ => settings.Reduces && settings.Steps.Shard is null && !settings.DryRun))
        {
            var integrals = steps.IntegralsOf(group.Select(work => work.Output.Stem));
            Ensure(Key.Of(FamilyWriter.UnitOf(build, [.. group]), integrals.Key), () =>
            {
                var output = families[group.Key] with { Integrals = integrals.Read() };
                return output.Families.Count == 0 ? [] : build.Formats.Where(format => format.ListsIntegrals).SelectMany(format => format.Families(output));
            });
        }

        return reports;
    }

    private static StepProcess ProcessOf(ProcessWork work, Dictionary<string, FamilyOutput> families) => new(
        work.Output, work.Card.Card.Location.File, Loaders(work.Amplitudes), work.Families is { } set ? families[set.Folder].Families : [], work.Card.Projection);

    private static IEnumerable<Func<AmplitudeRecord>> Loaders(AmplitudeSet amplitudes)
    {
        foreach (var entry in amplitudes.Entries)
        {
            yield return amplitudes.Fetch(entry);
        }

        amplitudes.Release();
    }
}
