using System.Buffers;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Diagrams;

/// <summary>Diagrams as a few bytes each, by their fields' and interactions' numbers in one table. Encoded batches may be concatenated.</summary>
internal sealed class DiagramCodec(Process process, FieldTable table)
{
    private readonly Dictionary<object, int> numbers = Numbered(table.Fields).Concat(Numbered(table.Interactions))
        .ToDictionary(ReferenceEqualityComparer.Instance);
    private readonly UInt128[] fieldNames = Array.ConvertAll(table.Fields, field => HashOf(field.Name));
    private readonly UInt128[] interactionNames = Array.ConvertAll(table.Interactions, vertex => HashOf(vertex.Name));

    /// <summary>A hash of the labelled graph in its names. Lock files hold it, so it must never change.</summary>
    public UInt128 Identity(Diagram diagram)
    {
        var edges = diagram.Topology.Edges;
        Span<UInt128> words = stackalloc UInt128[edges.Length + diagram.Interactions.Length];
        for (var edge = 0; edge < edges.Length; edge++)
        {
            words[edge] = fieldNames[NumberOf(diagram.Particles[edge])] + (uint)((edges[edge].From << 8) + edges[edge].To);
        }

        for (var v = 0; v < diagram.Interactions.Length; v++)
        {
            words[edges.Length + v] = interactionNames[NumberOf(diagram.Interactions[v])];
        }

        return XxHash128.HashToUInt128(MemoryMarshal.AsBytes(words));
    }

    /// <summary>An index into the table's fields or interactions.</summary>
    public int NumberOf(object fieldOrInteraction) => numbers[fieldOrInteraction];

    /// <summary>Each diagram is a count of nodes, 0 for the same topology as before; the edges; and then what stands on them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public byte[] Encode(List<Diagram> diagrams)
    {
        var bytes = new ArrayBufferWriter<byte>((32 * diagrams.Count) + 1024);
        Topology? last = null;
        foreach (var diagram in diagrams)
        {
            var span = bytes.GetSpan(1024);
            var at = 0;
            span[at++] = (byte)(diagram.Topology == last ? 0 : diagram.Topology.Nodes);
            foreach (var edge in diagram.Topology == last ? [] : diagram.Topology.Edges)
            {
                (span[at], span[at + 1], at) = ((byte)edge.From, (byte)edge.To, at + 2);
            }

            last = diagram.Topology;
            for (var edge = last.Legs; edge < last.Edges.Length; edge++)
            {
                Put(span, ref at, NumberOf(diagram.Particles[edge]));
            }

            foreach (var vertex in diagram.Interactions)
            {
                Put(span, ref at, NumberOf(vertex));
            }

            Put(span, ref at, diagram.SymmetryFactor);
            Put(span, ref at, diagram.SummedLoops);
            bytes.Advance(at);
        }

        return bytes.WrittenSpan.ToArray();
    }

    public IEnumerable<Diagram> Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var legs = process.Legs.Length;
        Topology? topology = null;
        while (reader.BaseStream.Position < bytes.Length)
        {
            int nodes = reader.ReadByte();
            if (nodes > 0 || topology is null)
            {
                var edges = new Edge[nodes - 1 + process.Loops];
                for (var edge = 0; edge < edges.Length; edge++)
                {
                    edges[edge] = new Edge(reader.ReadByte(), reader.ReadByte());
                }

                topology = Routing.Of(edges, nodes, process.Legs);
            }

            var (particles, vertices) = (new Particle[topology.Edges.Length], new Interaction[topology.Vertices]);
            for (var edge = 0; edge < particles.Length; edge++)
            {
                particles[edge] = table.Fields[edge < legs ? table.Anti[table.LegFields[edge]] : reader.Read7BitEncodedInt()];
            }

            for (var v = 0; v < vertices.Length; v++)
            {
                vertices[v] = table.Interactions[reader.Read7BitEncodedInt()];
            }

            yield return new Diagram(topology, particles.Frozen(), vertices.Frozen(), reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt());
        }
    }

    private static IEnumerable<KeyValuePair<object, int>> Numbered(object[] items) => items.Select((item, i) => KeyValuePair.Create(item, i));

    private static UInt128 HashOf(string name) => XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(name));

    /// <summary>Seven bits to a byte, as <see cref="BinaryReader"/> reads them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(Span<byte> span, ref int at, long value)
    {
        for (; value >= 128; value >>= 7)
        {
            span[at++] = (byte)(value | 128);
        }

        span[at++] = (byte)value;
    }
}
