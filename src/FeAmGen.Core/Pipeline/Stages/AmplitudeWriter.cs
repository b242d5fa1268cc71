using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Records;
using FeAmGen.Threading;

namespace FeAmGen.Pipeline;

/// <summary>Writes the files of a process and of its amplitudes, chunk by chunk, where their inputs have changed.</summary>
internal static class AmplitudeWriter
{
    public static void Write(BuildContext build, ProcessWork work)
    {
        var (process, amplitudes, formats) = (work.Output, work.Amplitudes, build.Formats);
        build.Output.Ensure(Stage.Amplitudes, Key.Of(build.FormatsKey, KeyOf(process)), () => formats.SelectMany(format => format.Process(process)));
        var (diagramKey, chunkKey) = (SharedKey("diagram", format => format.WritesDiagrams), SharedKey("chunk", format => format.WritesChunks));
        var done = 0;
        using var workers = new OrderedWorkers<int>(build.Parallel, count =>
            build.Progress(work.Process.Name, "amplitudes written", done += count, amplitudes.Entries.Count));
        foreach (var chunk in amplitudes.Entries.GroupBy(entry => OutputFormat.ChunkOf(entry.Number)))
        {
            var contents = chunk.Select(entry => amplitudes.ContentOf(entry).With(entry.Number)).ToArray();
            var chunkUnit = Stale(chunkKey, Key.Of(contents));
            var wanted = chunk.Zip(contents, (entry, content) => (Entry: entry, Unit: Stale(diagramKey, content)))
                .Where(item => item.Unit is not null || chunkUnit is not null).Select(item => (Record: amplitudes.Fetch(item.Entry), item.Unit)).ToList();
            workers.Add(() =>
            {
                var records = wanted.ConvertAll(item => item.Record());
                foreach (var (record, unit) in records.Zip(wanted, (record, item) => (record, item.Unit)).Where(item => item.Unit is not null))
                {
                    build.Cancellation.ThrowIfCancellationRequested();
                    build.Output.Write(Stage.Amplitudes, unit!.Value, formats.SelectMany(format => format.Diagram(process, record)));
                }

                if (chunkUnit is { } whole)
                {
                    build.Output.Write(Stage.Amplitudes, whole, formats.SelectMany(format => format.Chunk(process, chunk.Key, records)));
                }

                return contents.Length;
            });
        }

        workers.Finish();
        amplitudes.Release();

        // Null if no format writes files of this kind.
        Key? SharedKey(string kind, Func<OutputFormat, bool> writes) => formats.Any(writes)
            ? Key.Of(build.FormatsKey, Key.Of([kind, work.Stem, .. formats.Where(writes).Select(format => format.SharedInput(process))]))
            : null;

        // The unit's key if its files must be made again.
        Key? Stale(Key? shared, Key content) => shared is { } common && Key.Of(common, content) is var unit && !build.Output.Keep(unit) ? unit : null;
    }

    public static Key KeyOf(ProcessOutput process) => Key.Of(
        Key.Of(process.Stem), Key.Of(Json.Compact(process.Record)), Key.Of(Binary.Write(writer => writer.WriteList(process.Numbers, writer.Write))));
}
