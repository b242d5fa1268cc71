using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Reduction;
using FeAmGen.Steps;

namespace FeAmGen.Pipeline;

/// <summary>Runs the project's steps on every diagram, and writes their results and the exports that list the reduced integrals.</summary>
internal static class StepStage
{
    private const string StoreName = "feamgen-steps";

    public static void EmptyStore(string cacheFolder)
    {
        if (Directory.Exists(Path.Combine(cacheFolder, StoreName)))
        {
            Directory.Delete(Path.Combine(cacheFolder, StoreName), recursive: true);
        }
    }

    public static List<StepReport> Run(BuildContext build, List<ProcessWork> processes)
    {
        if (build.Settings.Steps.Steps.IsEmpty)
        {
            return [];
        }

        var store = new StepStore(Path.Combine(build.Settings.CachePath, StoreName));
        var ledger = new StepLedger(build, store);
        var runner = new StepRunner(build.Settings.Steps, store, build.Inputs, build.Log, build.Progress);
        try
        {
            Run(build, processes, store, runner);
            return runner.Reports;
        }
        finally
        {
            if (!build.Settings.DryRun)
            {
                ledger.Close(runner.Used);
            }
        }
    }

    private static void Run(BuildContext build, List<ProcessWork> processes, StepStore store, StepRunner runner)
    {
        var groups = processes.Where(work => work.Families is not null).GroupBy(work => work.Families!.Folder).Select(group => group.ToList()).ToList();
        var families = groups.ToDictionary(group => group[0].Families!.Folder, group => FamilyWriter.OutputOf(build, group));
        var results = runner.Run(processes.ConvertAll(work => ProcessOf(work, families)), build.Cancellation).GetAwaiter().GetResult();
        if (build.Settings.DryRun)
        {
            return;
        }

        results.ForEach(result => StepFiles.Write((unit, make) => build.Output.Ensure(Stage.Steps, unit, make), store, result));
        foreach (var group in groups.Where(_ => build.Settings.Reduces && build.Settings.Steps.Shard is null))
        {
            var reduced = results.Where(result => result.Work.Step is ReduceStep && group.Exists(work => work.Output == result.Work.Process.Output)).ToList();
            var keys = reduced.SelectMany(result => result.Work.Diagrams, (_, diagram) => diagram.Job.Key).ToList();
            var output = families[group[0].Families!.Folder];
            build.Output.Ensure(Stage.Steps, Key.Of(FamilyWriter.UnitOf(build, group), Key.Of([.. keys.Select(key => Key.OfFile(store.Result(key)))])), () =>
            {
                output = reduced.Count == 0 ? output : output with { Integrals = StepFiles.IntegralsIn(store, keys) };
                return output.Families.Count == 0 ? [] : build.Formats.Where(format => format.ListsIntegrals).SelectMany(format => format.Families(output));
            });
        }
    }

    private static StepProcess ProcessOf(ProcessWork work, Dictionary<string, FamilyOutput> families)
    {
        var amplitudes = work.Amplitudes.Entries.ConvertAll(entry => work.Amplitudes.Fetch(entry)());
        work.Amplitudes.Release();
        return new StepProcess(
            work.Output, work.Card.Card.Location.File, amplitudes, work.Families is { } set ? families[set.Folder].Families : [], work.Card.Projection);
    }
}
