using System.Globalization;
using System.Text;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Steps;

namespace FeAmGen.Pipeline;

/// <summary>Runs the project's steps on every diagram, and writes their results and the exports that list the reduced integrals.</summary>
internal static class StepStage
{
    public static string StoreIn(string cacheFolder) => Path.Combine(cacheFolder, "feamgen-steps");

    public static List<StepReport> Run(BuildContext build, List<ProcessWork> processes)
    {
        if (build.Settings.Steps.Steps.IsEmpty)
        {
            return [];
        }

        var store = new StepStore(StoreIn(build.Settings.CachePath));
        var ledger = new StepLedger(build, store);
        var groups = processes.Where(work => work.Families is not null).GroupBy(work => work.Families!.Folder).Select(group => group.ToList()).ToList();
        var families = groups.ToDictionary(group => group[0].Families!.Folder, group => FamilyWriter.OutputOf(build, group));
        var runner = new StepRunner(build.Settings.Steps, store, build.Inputs, build.Log, build.Progress);
        var results = runner.Run(processes.ConvertAll(work => ProcessOf(work, families)), build.Cancellation).GetAwaiter().GetResult();
        if (build.Settings.DryRun)
        {
            return runner.Reports;
        }

        results.ForEach(result => Write(build, store, result));
        foreach (var group in groups.Where(_ => build.Settings.Reduces && build.Settings.Steps.Shard is null))
        {
            var reduced = results.Where(result => result.Work.Step is ReduceStep && group.Exists(work => work.Output == result.Work.Process.Output)).ToList();
            var keys = reduced.SelectMany(result => result.Work.Diagrams, (_, diagram) => diagram.Job.Key).ToList();
            var output = families[group[0].Families!.Folder];
            build.Output.Ensure(Stage.Steps, Key.Of(FamilyWriter.UnitOf(build, group), Key.Of([.. keys])), () =>
            {
                output = reduced.Count == 0 ? output : output with { Integrals = IntegralsIn(store, keys) };
                return output.Families.Count == 0 ? [] : build.Formats.Where(format => format.ListsIntegrals).SelectMany(format => format.Families(output));
            });
        }

        ledger.Close(runner.Used);
        return runner.Reports;
    }

    private static StepProcess ProcessOf(ProcessWork work, Dictionary<string, FamilyOutput> families)
    {
        var amplitudes = work.Amplitudes.Entries.ConvertAll(entry => work.Amplitudes.Fetch(entry)());
        work.Amplitudes.Release();
        return new StepProcess(
            work.Output, work.Card.Card.Location.File, amplitudes, work.Families is { } set ? families[set.Folder].Families : [], work.Card.Projection);
    }

    private static void Write(BuildContext build, StepStore store, StepResult result)
    {
        var (step, folder) = (result.Work.Step, $"{result.Work.Process.Output.Stem}_{result.Work.Step.Name}");
        foreach (var diagram in result.Sum is null ? result.Work.Diagrams : [.. result.Work.Diagrams, result.Sum])
        {
            var stem = $"{folder}/{(diagram.Number == 0 ? "sum" : $"amp{diagram.Number}")}";
            build.Output.Ensure(Stage.Steps, Key.Of(Key.Tool, Key.Of(stem, diagram.Job.Key)), () =>
            {
                var text = new OutputFile($"{stem}.txt", File.ReadAllBytes(store.Result(diagram.Job.Key)));
                return step is ReduceStep ? [text, new($"{stem}.json", ReducedSum.Json(Encoding.UTF8.GetString(text.Content.Span)))] : [text];
            });
        }

        if (step is not CommandStep)
        {
            var declarations = $"{result.Work.Prelude}\n{result.Sum?.Declarations ?? result.Work.Declarations}";
            build.Output.Ensure(Stage.Steps, Key.Of(folder, declarations), () => [new OutputFile($"{folder}/declarations.h", declarations)]);
        }
    }

    private static Dictionary<int, IReadOnlyList<int[]>> IntegralsIn(StepStore store, List<string> keys) =>
        keys.SelectMany(key => ReducedSum.Integrals(File.ReadAllText(store.Result(key)))).Distinct().GroupBy(integral => integral.Family).ToDictionary(
            family => family.Key,
            IReadOnlyList<int[]> (family) => [.. family.Select(integral =>
                Array.ConvertAll(integral.Indices.Split(','), index => int.Parse(index, CultureInfo.InvariantCulture)))]);
}
