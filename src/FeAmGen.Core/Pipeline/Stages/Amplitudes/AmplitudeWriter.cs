using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Records;
using FeAmGen.Threading;

namespace FeAmGen.Pipeline;

/// <summary>
/// Writes the files of a process and of its amplitudes, chunk by chunk, where their inputs have changed.
/// </summary>
internal sealed class AmplitudeWriter(PartContext part, AmplitudeSet amplitudes)
{
    private readonly ProcessOutput process = amplitudes.Output;

    public void Write()
    {
        var processKey = Key.Of(part.FormatsKey, amplitudes.OutputKey);
        part.Output.Ensure(processKey, () => part.Formats.SelectMany(format => format.Process(process)));
        var diagramKey = SharedKey("diagram", format => format.WritesDiagrams);
        var chunkKey = SharedKey("chunk", format => format.WritesChunks);
        var done = 0;
        using var workers = new OrderedWorkers<int>(part.Parallel, count =>
        {
            done += count;
            part.Progress(amplitudes.Process.Name, "amplitudes written", done, amplitudes.Entries.Length);
        });
        foreach (var chunk in amplitudes.Entries.GroupBy(entry => OutputFormat.ChunkOf(entry.Number)))
        {
            var contents = chunk.Select(entry => amplitudes.ContentOf(entry).With(entry.Number)).ToArray();
            var chunkUnit = Outdated(chunkKey, Key.Of(contents));
            var wanted = new List<Wanted>();
            foreach (var (entry, content) in chunk.Zip(contents))
            {
                var unit = Outdated(diagramKey, content);
                if (unit is not null || chunkUnit is not null)
                {
                    wanted.Add(new Wanted(amplitudes.Fetch(entry), unit));
                }
            }

            workers.Add(() =>
            {
                WriteChunk(chunk.Key, chunkUnit, wanted);
                return contents.Length;
            });
        }

        workers.Finish();
    }

    private void WriteChunk(int chunk, Key? chunkUnit, List<Wanted> wanted)
    {
        var records = new List<AmplitudeRecord>();
        foreach (var (load, unit) in wanted)
        {
            part.Cancellation.ThrowIfCancellationRequested();
            var record = load();
            if (chunkUnit is not null)
            {
                records.Add(record);
            }

            if (unit is not null)
            {
                part.Output.Write(unit.Value, part.Formats.SelectMany(format => format.Diagram(process, record)));
            }
        }

        if (chunkUnit is not null)
        {
            part.Output.Write(chunkUnit.Value, part.Formats.SelectMany(format => format.Chunk(process, chunk, records)));
        }
    }

    /// <summary>What the units of one kind have in common. Null if no format writes files of that kind.</summary>
    private Key? SharedKey(string kind, Func<OutputFormat, bool> writes)
    {
        var inputs = part.Formats.Where(writes).Select(format => format.SharedInput(process)).ToList();
        return inputs.Count > 0 ? Key.Of(part.FormatsKey, Key.Of([kind, process.Stem, .. inputs])) : null;
    }

    /// <summary>The unit's key if its files must be made again.</summary>
    private Key? Outdated(Key? shared, Key content)
    {
        Key? unit = shared is null ? null : Key.Of(shared.Value, content);
        return unit is null || part.Output.Keep(unit.Value) ? null : unit;
    }

    /// <summary>An amplitude without a <paramref name="Unit"/> is needed only for its chunk's files.</summary>
    private sealed record Wanted(Func<AmplitudeRecord> Load, Key? Unit);
}
