using System.Text;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Reduction;

namespace FeAmGen.Steps;

/// <summary>Keeps the files of a unit of output, or else makes and writes them. Its key must cover all that they are made from.</summary>
internal delegate void EnsureFiles(Key unit, Func<IEnumerable<OutputFile>> make);

/// <summary>The files in the output folder that hold the results of steps.</summary>
internal sealed class StepFiles(StepStore store, StepHost host, CancellationToken cancel)
{
    private const int LargeResultBytes = 1 << 20;

    public void Write(StepResult result)
    {
        var work = result.Work;
        var folder = $"{work.Process.Output.Stem}_{work.Step.Name}";
        foreach (var (done, diagram) in work.Diagrams.Index())
        {
            Write(work.Step, $"{folder}/amp{diagram.Number}", diagram.Job);
            host.Progress($"Step {work.Step.Name}", $"results of {work.Process.Record.Name} written", done + 1, work.Diagrams.Count);
        }

        if (result.Sum is { } sum)
        {
            Write(work.Step, $"{folder}/sum", sum.Job);
        }

        if (work.Step is not CommandStep)
        {
            var declarations = $"{work.Prelude}\n{result.Sum?.Declarations ?? work.Declarations}";
            host.Ensure(Key.Of(folder, declarations), () => [new OutputFile($"{folder}/declarations.h", declarations)]);
        }
    }

    private void Write(Step step, string stem, Job job)
    {
        cancel.ThrowIfCancellationRequested();
        var unit = Key.Of(Key.Tool, Key.Of(stem, step.GetType().Name), store.Checksum(job.Key));
        host.Ensure(unit, () =>
        {
            var bytes = store.Read(job.Key);
            var text = new OutputFile($"{stem}.txt", bytes);
            return step is ReduceStep ? [text, new OutputFile($"{stem}.json", JsonOf(bytes))] : [text];
        });
    }

    /// <summary>A large sum takes long to read, and a cancelled build does not wait for that.</summary>
    private byte[] JsonOf(byte[] result)
    {
        byte[] Convert() => ReducedSum.Json(Encoding.UTF8.GetString(result));
        return result.Length < LargeResultBytes ? Convert() : Task.Run(Convert, cancel).WaitAsync(cancel).GetAwaiter().GetResult();
    }
}
