using FeAmGen.Processes;
using FeAmGen.Threading;

namespace FeAmGen.Amplitudes;

/// <summary>The colour factors of one process. Diagrams that differ only in flavours or colourless lines share the work. Thread-safe.</summary>
internal sealed class DiagramColour(Process process)
{
    /// <summary>Edge e is index e, and each vertex numbers its summed indices from a multiple of this.</summary>
    private const int IndicesPerVertex = 256;

    private readonly Memo<ColourFactor?> remembered = new(100_000);
    private readonly int[] legIndices = Contract(process);

    /// <summary>Null for zero. <paramref name="branches"/> goes by vertex.</summary>
    public ColourFactor? Of(Wiring wiring, Branch[] branches)
    {
        Span<char> key = stackalloc char[branches.Sum(branch => branch.Colour.Sum(tensor => tensor.Arguments.Length + 2))];
        var length = 0;
        for (var vertex = 0; vertex < branches.Length; vertex++)
        {
            foreach (var tensor in branches[vertex].Colour)
            {
                key[length++] = (char)(char.MaxValue - tensor.Name[0]);
                key[length++] = (char)tensor.Name.Length;
                foreach (var argument in tensor.Arguments)
                {
                    key[length++] = (char)Index(wiring, vertex, argument);
                }
            }
        }

        return remembered.TryGet(key, out var known) ? known : remembered.GetOrAdd(key.ToString(), _ => ColourNetwork.Reduce(
            [.. branches.SelectMany((branch, vertex) => branch.Colour.Select(tensor => tensor.Rename(i => Index(wiring, vertex, i))))],
            leg => $"{(process.Legs[leg].IsIncoming ? "clb" : "cla")}{leg + 1}"));
    }

    private static int[] Contract(Process process)
    {
        var indices = Enumerable.Range(0, process.Legs.Length).ToArray();
        foreach (var (first, second) in process.ColourSymmetry)
        {
            indices[second] = first;
        }

        return indices;
    }

    private int Index(Wiring wiring, int vertex, int argument) => argument < 0 ? (IndicesPerVertex * (vertex + 1)) - argument
        : wiring.HalfEdges[vertex][argument - 1] / 2 is var edge && edge < legIndices.Length ? legIndices[edge] : edge;
}
