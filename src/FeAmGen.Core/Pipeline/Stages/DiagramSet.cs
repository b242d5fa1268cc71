using FeAmGen.Algebra;
using FeAmGen.Diagrams;
using FeAmGen.IO;
using FeAmGen.Processes;

namespace FeAmGen.Pipeline;

/// <summary>How many graphs a process has, and the sum of their inverse symmetry factors.</summary>
internal readonly record struct DiagramCount(long Graphs, Rational Weight)
{
    /// <summary>
    /// Refuses too many graphs, warns of none or of too high an order, and adds the count to the process's item.
    /// </summary>
    public Item Check(PartContext part, Process process, Item item)
    {
        if (Graphs > part.Settings.MaxDiagrams)
        {
            throw DiagramErrors.TooMany(process, Graphs, null, part.Settings.MaxDiagrams).ToException();
        }

        if (Graphs == 0)
        {
            part.Diagnostics.Add(EmptyProcess.Explain(process, part.Cancellation));
        }

        ExcessOrders.Warnings(process, part.Cancellation).ForEach(part.Diagnostics.Add);
        return item.With(ProcessItem.Graphs, Graphs).With(ProcessItem.SumInverseSymmetry, Weight);
    }
}

/// <summary>The diagrams of a process in the generator's order, encoded in batches of a few hundred.</summary>
internal sealed record DiagramSet(FieldTable Table, DiagramCodec Codec, ImmutableArray<byte[]> Batches, DiagramCount Count)
{
    /// <summary>Smaller batches are joined.</summary>
    private const int BytesPerBatch = 4096;

    /// <summary>From the cache, or else generated and put there. Only their own stage has a limit.</summary>
    public static DiagramSet Of(PartContext part, ReadyProcess ready, int limit = int.MaxValue)
    {
        var codec = new DiagramCodec(ready.Process, ready.Generator.Table);
        var name = $"diagrams/{Key.Of(Key.Tool, Key.Of(ready.Generator.Input()))}";
        using var reader = Binary.Reader(part.Cache.GetOrAdd(name, () => Encode(part, ready, limit, codec)));
        var count = new DiagramCount(reader.ReadInt64(), reader.ReadRational());
        return new DiagramSet(ready.Generator.Table, codec, reader.ReadList(reader.ReadBlock), count);
    }

    /// <summary>
    /// <paramref name="encode"/> runs on any thread; <paramref name="store"/> gets the batches in order.
    /// </summary>
    public static DiagramCount Generate(
        PartContext part, ReadyProcess ready, int limit, Func<List<Diagram>, byte[]> encode, Action<byte[]> store)
    {
        var count = new DiagramCount(0, Rational.Zero);
        ready.Generator.Generate(
            diagrams => (diagrams.Count, Weight: WeightOf(diagrams), Batch: encode(diagrams)),
            result =>
            {
                count = new DiagramCount(count.Graphs + result.Count, count.Weight + result.Weight);
                store(result.Batch);
                part.Progress(ready.Process.Name, "diagrams", count.Graphs);
            },
            part.Parallel,
            limit);
        return count;
    }

    private static byte[] Encode(PartContext part, ReadyProcess ready, int limit, DiagramCodec codec)
    {
        part.Explain(ready.Process.Name, "the cache has no diagrams for these legs, vertices and filters");
        var batches = new List<byte[]>();
        var count = Generate(part, ready, limit, codec.Encode, batch =>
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
            writer.Write(count.Graphs);
            writer.WriteRational(count.Weight);
            writer.WriteList(batches, writer.WriteBlock);
        });
    }

    private static Rational WeightOf(List<Diagram> diagrams) => diagrams.CountBy(diagram => diagram.SymmetryFactor)
        .Aggregate(Rational.Zero, (sum, same) => sum + new Rational(same.Value, same.Key));
}
