using System.Globalization;
using System.Text;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Reduction;

namespace FeAmGen.Steps;

/// <summary>Keeps the files of a unit of output, or else makes and writes them. Its key must cover all that they are made from.</summary>
internal delegate void EnsureFiles(Key unit, Func<IEnumerable<OutputFile>> make);

/// <summary>The files in the output folder that hold the results of steps.</summary>
internal static class StepFiles
{
    public static void Write(EnsureFiles ensure, StepStore store, StepResult result)
    {
        var (step, folder) = (result.Work.Step, $"{result.Work.Process.Output.Stem}_{result.Work.Step.Name}");
        foreach (var diagram in result.Sum is null ? result.Work.Diagrams : [.. result.Work.Diagrams, result.Sum])
        {
            var stem = $"{folder}/{(diagram.Number == 0 ? "sum" : $"amp{diagram.Number}")}";
            var text = new OutputFile($"{stem}.txt", File.ReadAllBytes(store.Result(diagram.Job.Key)));
            ensure(Key.Of(Key.Tool, Key.Of(stem, $"{step is ReduceStep}"), Key.Of(text.Content.Span)), () =>
                step is ReduceStep ? [text, new($"{stem}.json", ReducedSum.Json(Encoding.UTF8.GetString(text.Content.Span)))] : [text]);
        }

        if (step is not CommandStep)
        {
            var declarations = $"{result.Work.Prelude}\n{result.Sum?.Declarations ?? result.Work.Declarations}";
            ensure(Key.Of(folder, declarations), () => [new OutputFile($"{folder}/declarations.h", declarations)]);
        }
    }

    public static Dictionary<int, IReadOnlyList<int[]>> IntegralsIn(StepStore store, List<string> keys) =>
        keys.SelectMany(key => ReducedSum.Integrals(File.ReadAllText(store.Result(key)))).Distinct().GroupBy(integral => integral.Family).ToDictionary(
            family => family.Key,
            IReadOnlyList<int[]> (family) => [.. family.Select(integral =>
                Array.ConvertAll(integral.Indices.Split(','), index => int.Parse(index, CultureInfo.InvariantCulture)))]);
}
