using FeAmGen.Algebra;
using FeAmGen.Diagrams;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>The diagrams of a process in the generator's order, encoded in batches of a few hundred.</summary>
internal sealed record DiagramSet(FieldTable Table, DiagramCodec Codec, ImmutableArray<byte[]> Batches);

/// <summary>Generates the diagrams of a process, unless the cache has them.</summary>
internal static class DiagramStage
{
    /// <summary>Smaller batches are joined.</summary>
    private const int BytesPerBatch = 4096;

    public static void Run(BuildContext build, ProcessWork work)
    {
        var generator = new DiagramGenerator(work.Process);
        var codec = new DiagramCodec(work.Process, generator.Table);
        using var reader = Binary.Reader(build.Cache.GetOrAdd($"diagrams/{Key.Of(Key.Tool, Key.Of(generator.Input()))}", () =>
        {
            build.Explain(work.Process.Name, "the cache has no diagrams for these legs, vertices and filters");
            var batches = new List<byte[]>();
            var (graphs, weight) = Generate(build, work, generator, codec.Encode, batch =>
            {
                if (batches is [.., var previous] && previous.Length + batch.Length <= BytesPerBatch)
                {
                    batches[^1] = [.. previous, .. batch];
                }
                else
                {
                    batches.Add(batch);
                }
            });
            return Binary.Write(writer =>
            {
                writer.Write(graphs);
                writer.WriteRational(weight);
                writer.WriteList(batches, writer.WriteBlock);
            });
        }));
        Record(build, work, reader.ReadInt64(), reader.ReadRational());
        work.Diagrams = new DiagramSet(generator.Table, codec, reader.ReadList(reader.ReadBlock));
    }

    public static void Count(BuildContext build, ProcessWork work)
    {
        var (graphs, weight) = Generate(build, work, new DiagramGenerator(work.Process), _ => [], _ => { });
        Record(build, work, graphs, weight);
    }

    private static (long Graphs, Rational Weight) Generate(
        BuildContext build, ProcessWork work, DiagramGenerator generator, Func<List<Diagram>, byte[]> encode, Action<byte[]> store)
    {
        var (graphs, weight) = (0L, Rational.Zero);
        generator.Generate(
            diagrams => (diagrams.Count, Weight: WeightOf(diagrams), Batch: encode(diagrams)),
            result =>
            {
                (graphs, weight) = (graphs + result.Count, weight + result.Weight);
                store(result.Batch);
                build.Progress(work.Process.Name, "diagrams", graphs);
            },
            build.Parallel,
            build.Settings.MaxDiagrams);
        return (graphs, weight);
    }

    private static Rational WeightOf(List<Diagram> diagrams) =>
        diagrams.CountBy(diagram => diagram.SymmetryFactor).Aggregate(Rational.Zero, (sum, same) => sum + new Rational(same.Value, same.Key));

    private static void Record(BuildContext build, ProcessWork work, long graphs, Rational weight)
    {
        if (graphs > build.Settings.MaxDiagrams)
        {
            throw DiagramErrors.TooMany(work.Process, graphs, null, build.Settings.MaxDiagrams).ToException();
        }

        (work.Report.Graphs, work.Report.SumInverseSymmetry) = (graphs, weight.ToString());
        if (graphs == 0)
        {
            build.Diagnostics.Add(EmptyProcess.Explain(work.Process, build.Cancellation));
        }

        ExcessOrders.Warnings(work.Process, build.Cancellation).ForEach(build.Diagnostics.Add);
    }
}
