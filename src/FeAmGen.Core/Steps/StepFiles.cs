using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Reduction;

namespace FeAmGen.Steps;

/// <summary>
/// Keeps the files of a unit of output, or else makes and writes them. Its key must cover all that they are made from.
/// </summary>
internal delegate void EnsureFiles(Key unit, Func<IEnumerable<OutputFile>> make);

/// <summary>The files in the output folder that hold the results of steps.</summary>
internal sealed class StepFiles(StepStore store, StepHost host, CancellationToken cancel)
{
    public void Write(StepResult result)
    {
        var work = result.Work;
        var folder = $"{work.Process.Output.Stem}_{work.Step.Name}";
        var basis = work.Reduction?.Basis;
        var basisFile = basis is null ? [] : ReducedFiles.Basis(basis);
        var basisKey = Key.Of(basisFile.AsSpan());
        foreach (var (done, diagram) in work.Diagrams.Index())
        {
            Write(work.Step, $"{folder}/amp{diagram.Number}", diagram.Job, basis, basisKey);
            host.Progress($"Step {work.Step.Name}", $"results of {work.Process.Record.Name} written", done + 1, work.Diagrams.Count);
        }

        if (result.Sum is { } sum)
        {
            var hasFormFactors = work.Reduction is { IsLoopProduct: false };
            Write(work.Step, $"{folder}/sum", sum.Job, hasFormFactors ? basis : null, basisKey);
        }

        if (basis is not null)
        {
            var path = $"{folder}/basis.json";
            host.Ensure(Key.Of(Key.Of(path), basisKey), () => [new OutputFile(path, basisFile)]);
        }

        Func<byte[]>? readSum = result.Sum is null ? null : () => store.Read(result.Sum.Job.Key);
        if (work.Reduction?.Incompleteness(work.Process.Record.Name, readSum) is { } warning)
        {
            host.Findings.Add(warning);
        }

        if (work.Step is not CommandStep)
        {
            var declarations = $"{work.Prelude}\n{result.Sum?.Declarations ?? work.Declarations}";
            host.Ensure(Key.Of(folder, declarations), () => [new OutputFile($"{folder}/declarations.h", declarations)]);
        }
    }

    private void Write(Step step, string stem, Job job, BasisDescription? basis, Key basisKey)
    {
        cancel.ThrowIfCancellationRequested();
        var unit = Key.Of(Key.Tool, Key.Of(stem, step.GetType().Name), store.Checksum(job.Key), basisKey);
        host.Ensure(unit, () =>
        {
            var bytes = store.Read(job.Key);
            var text = new OutputFile($"{stem}.txt", bytes);
            return step is ReduceStep
                ? [text, new OutputFile($"{stem}.json", ReducedFiles.Result(bytes, basis, cancel))]
                : [text];
        });
    }
}
