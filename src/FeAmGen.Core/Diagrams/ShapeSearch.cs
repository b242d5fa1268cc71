using System.Runtime.CompilerServices;
using FeAmGen.Processes;

namespace FeAmGen.Diagrams;

/// <summary>
/// Orderly generation of the shapes with given vertex degrees. Vertices are labelled breadth first, and a graph is the list of its
/// lines' far ends in that order: its code. Only the labelling with the least code is completed, so each shape comes exactly once.
/// </summary>
internal sealed partial class ShapeSearch(int legs, DiagramFilters filters, Func<int, int> mostLegsAt, Action<Shape> found, CancellationToken cancellation)
{
    private const int Size = 64;

    /// <summary>
    /// In a code, a line to a vertex not yet labelled is this plus the vertex's kind; any other line is its far end's
    /// label.
    /// </summary>
    private const int NewVertex = Size;

    private readonly int[] kinds = new int[Size];
    private readonly int[] free = new int[Size];
    private readonly int[] treeLines = new int[Size];
    private readonly byte[] from = new byte[Size];
    private readonly byte[] to = new byte[Size];
    private readonly int[] code = new int[Size];
    private readonly byte[] multiplicities = new byte[Size * Size];
    private readonly ulong[] neighbours = new ulong[Size];
    private int[] degreesLeft = [];
    private int[] mostLegs = [];
    private int total;
    private int vertices;
    private int lines;
    private int legsLeft;
    private int openEnds;

    /// <summary><paramref name="verticesByDegree"/>[d] is the number of vertices of degree d.</summary>
    public void Run(int[] verticesByDegree)
    {
        degreesLeft = [.. verticesByDegree];
        mostLegs = [.. Enumerable.Range(0, degreesLeft.Length).Select(mostLegsAt)];
        (total, legsLeft) = (degreesLeft.Sum(), legs);
        AddVertex(-1);
    }

    /// <summary>More legs come first, so the root carries the most legs and few vertices can rival it.</summary>
    private static int Kind(int legCount, int degree) => ((31 - legCount) << 5) | degree;

    private static int LegsOf(int kind) => 31 - (kind >> 5);

    /// <summary>Tries each kind of new vertex, as the root or joined to <paramref name="parent"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddVertex(int parent)
    {
        cancellation.ThrowIfCancellationRequested();
        var v = vertices++;
        for (var degree = 0; degree < degreesLeft.Length; degree++)
        {
            var most = degreesLeft[degree] == 0
                ? -1
                : Math.Min(Math.Min(legsLeft, mostLegs[degree]), total == 1 ? degree : degree - 1);
            for (var legCount = most; legCount >= 0; legCount--)
            {
                kinds[v] = Kind(legCount, degree);
                if (kinds[v] < kinds[0] || legsLeft - legCount > (total - vertices) * LegsOf(kinds[0]))
                {
                    continue;
                }

                degreesLeft[degree]--;
                (legsLeft, free[v], openEnds) = (legsLeft - legCount, degree - legCount, openEnds + degree - legCount);
                if (parent < 0)
                {
                    Extend(0, 0);
                }
                else
                {
                    treeLines[v] = lines;
                    Join(parent, v, NewVertex + kinds[v]);
                }

                degreesLeft[degree]++;
                (legsLeft, openEnds) = (legsLeft + legCount, openEnds - degree + legCount);
            }
        }

        vertices--;
    }

    /// <summary>
    /// Uses the next free end of vertex <paramref name="u"/>, for a line to <paramref name="least"/> or a later vertex.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int u, int least)
    {
        if (free[u] == 0)
        {
            FinishRow(u);
            return;
        }

        for (var v = least; v < vertices; v++)
        {
            if (v == u ? free[u] >= 2 && !filters.DropSelfLoops : free[v] > 0)
            {
                Join(u, v, v);
            }
        }

        if (vertices < total)
        {
            AddVertex(u);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(int u, int v, int entry)
    {
        (from[lines], to[lines], code[lines]) = ((byte)u, (byte)v, entry);
        Count(u, v, 1);
        if (openEnds > 0 || vertices == total)
        {
            Extend(u, v);
        }

        Count(u, v, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(int u, int v, int step)
    {
        free[u] -= step;
        free[v] -= step;
        (lines, openEnds) = (lines + step, openEnds - (2 * step));
        var multiplicity = multiplicities[(v * Size) + u] = (byte)(multiplicities[(u * Size) + v] + step);
        multiplicities[(u * Size) + v] = multiplicity;
        neighbours[u] = multiplicity > 0 ? neighbours[u] | (1UL << v) : neighbours[u] & ~(1UL << v);
        neighbours[v] = multiplicity > 0 ? neighbours[v] | (1UL << u) : neighbours[v] & ~(1UL << u);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FinishRow(int u)
    {
        while (u < vertices && free[u] == 0)
        {
            u++;
        }

        cancellation.ThrowIfCancellationRequested();
        if (!BridgesPass(out var bridges) || !IsLeast())
        {
            return;
        }

        if (u < vertices)
        {
            Extend(u, u);
        }
        else
        {
            found(new Shape
            {
                Legs = Array.ConvertAll(kinds[..vertices], kind => (byte)LegsOf(kind)),
                Degrees = Array.ConvertAll(kinds[..vertices], kind => (byte)(kind & 31)),
                From = from[..lines],
                To = to[..lines],
                Bridges = bridges,
                Automorphisms = [.. automorphisms],
            });
        }
    }

    /// <summary>Judges the bridges that are already certain: those with no free end on one side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BridgesPass(out ulong bridges)
    {
        // By vertex, summed over its subtree: the cycles that leave it, its free ends and its legs.
        Span<(ulong Cycles, int Free, int Legs)> below = stackalloc (ulong, int, int)[vertices];
        for (var line = 0; line < lines; line++)
        {
            if (code[line] < NewVertex)
            {
                below[from[line]].Cycles ^= 1UL << line;
                below[to[line]].Cycles ^= 1UL << line;
            }
        }

        bridges = 0;
        for (var v = vertices - 1; v > 0; v--)
        {
            var (cycles, ends, legCount) = (below[v].Cycles, below[v].Free + free[v], below[v].Legs + LegsOf(kinds[v]));
            if (cycles == 0 && (ends == 0 || ends == openEnds))
            {
                var side = ends == 0 ? legCount : legs - legsLeft - legCount;
                if (filters.OneParticleIrreducible
                    || (filters.DropTadpoles && (side == 0 || side == legs))
                    || (filters.DropLegCorrections && (side == 1 || side == legs - 1)))
                {
                    return false;
                }

                bridges |= 1UL << treeLines[v];
            }

            ref var parent = ref below[from[treeLines[v]]];
            parent = (parent.Cycles ^ cycles, parent.Free + ends, parent.Legs + legCount);
        }

        return true;
    }
}
