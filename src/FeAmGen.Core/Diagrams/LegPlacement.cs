using System.Runtime.CompilerServices;
using FeAmGen.Threading;

namespace FeAmGen.Diagrams;

/// <summary>
/// Puts the numbered legs on a shape in every way that differs. Each leg goes only to the first vertex of an orbit,
/// and the group then shrinks to the automorphisms that keep that vertex.
/// </summary>
internal sealed class LegPlacement(FieldTable table, Action<LabelledShape> found)
{
    private readonly CancellationToken cancel = Interruption.Token;
    private readonly byte[] legVertices = new byte[table.LegFields.Length];
    private readonly int[] states = new int[Shape.MaxEdges + 1];
    private readonly int[] room = new int[Shape.MaxEdges + 1];

    public void Run(Shape shape)
    {
        for (var v = 0; v < shape.Legs.Length; v++)
        {
            (states[v], room[v]) = (table.Start(shape.Degrees[v]), shape.Legs[v]);
        }

        Place(shape, 0, shape.Automorphisms);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(Shape shape, int leg, byte[][] group)
    {
        cancel.ThrowIfCancellationRequested();
        if (leg == legVertices.Length)
        {
            found(new LabelledShape(shape, [.. legVertices], group));
            return;
        }

        for (var v = 0; v < shape.Legs.Length; v++)
        {
            var before = states[v];
            if (room[v] > 0 && table.Next(before, table.LegFields[leg]) is >= 0 and var after && Stabiliser(group, v) is { } stabiliser)
            {
                (legVertices[leg], states[v]) = ((byte)v, after);
                room[v]--;
                Place(shape, leg + 1, stabiliser);
                room[v]++;
                states[v] = before;
            }
        }
    }

    /// <summary>Null unless the vertex is the first of its orbit.</summary>
    private static byte[][]? Stabiliser(byte[][] group, int vertex)
    {
        var kept = 0;
        foreach (var automorphism in group)
        {
            if (automorphism[vertex] < vertex)
            {
                return null;
            }

            kept += automorphism[vertex] == vertex ? 1 : 0;
        }

        return kept == group.Length ? group : kept == 0 ? [] : Keeping(group, vertex);
    }

    private static byte[][] Keeping(byte[][] group, int vertex) =>
        Array.FindAll(group, automorphism => automorphism[vertex] == vertex);
}
