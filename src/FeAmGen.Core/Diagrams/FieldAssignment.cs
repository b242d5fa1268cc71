using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FeAmGen.Algebra;
using FeAmGen.Models;
using FeAmGen.Processes;
using FeAmGen.Threading;

namespace FeAmGen.Diagrams;

/// <summary>
/// Puts fields on the lines of one topology in every way, always at the line with the fewest candidates.
/// Parallel lines take their fields in ascending order, and a self-loop takes the lesser of a field and its antifield.
/// One instance serves one thread.
/// </summary>
internal sealed partial class FieldAssignment(Process process, VertexBudget budget, FieldTable table)
{
    private const int Size = Shape.MaxEdges + 1;

    private readonly CancellationToken cancel = Interruption.Token;
    private readonly int[] states = new int[Size];
    private readonly int[] fields = new int[Size];
    private readonly int[] interactions = new int[Size];
    private readonly int[] sums = new int[budget.Sums.Length];
    private readonly Vector128<short> lowest = FieldTable.Lanes(budget.Sums.Select(sum => sum.Bounds.Min));
    private readonly Vector128<short> highest = FieldTable.Lanes(budget.Sums.Select(sum => sum.Bounds.Max));
    private readonly bool[] barredFromBridges = Array.ConvertAll(
        table.Fields, field => process.Filters.Bridges.Any(count => count.Bounds.Max == 0 && count.Includes(field)));

    private LabelledShape labelled;
    private byte[] from = [];
    private byte[] to = [];

    /// <summary>The lines that are parallel to the line before them, as bits.</summary>
    private ulong repeats;
    private Topology? topology;
    private Action<Diagram> found = _ => { };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(LabelledShape shape, Action<Diagram> onDiagram)
    {
        (labelled, from, to, found, topology, repeats) = (shape, shape.Shape.From, shape.Shape.To, onDiagram, null, 0);
        if (process.Filters is { DropSelfEnergies: true } or { PlanarOnly: true }
            && !GraphFilters.Pass(process.Filters, topology = Routing.Of(shape, process.Legs)))
        {
            return;
        }

        var degrees = shape.Shape.Degrees;
        for (var v = 0; v < degrees.Length; v++)
        {
            states[v] = table.Start(degrees[v]);
        }

        for (var leg = 0; leg < shape.LegVertices.Length; leg++)
        {
            states[shape.LegVertices[leg]] = table.Next(states[shape.LegVertices[leg]], table.LegFields[leg]);
        }

        for (var line = 1; line < from.Length; line++)
        {
            repeats |= from[line] == from[line - 1] && to[line] == to[line - 1] ? 1UL << line : 0;
        }

        var (least, most) = (Vector128<short>.Zero, Vector128<short>.Zero);
        for (var v = 0; v < degrees.Length; v++)
        {
            (least, most) = (least + table.Least[states[v]], most + table.Most[states[v]]);
        }

        Assign((1UL << from.Length) - 1, least, most);
    }

    /// <summary>
    /// <paramref name="least"/> and <paramref name="most"/> bound the sums that the vertices can still reach.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assign(ulong open, Vector128<short> least, Vector128<short> most)
    {
        cancel.ThrowIfCancellationRequested();
        if (Vector128.GreaterThanAny(least, highest) || Vector128.LessThanAny(most, lowest))
        {
            return;
        }

        if (open == 0)
        {
            ChooseInteractions(0);
            return;
        }

        var line = MostConstrained(open & ~(repeats & (open << 1)));
        if (line < 0)
        {
            return;
        }

        int u = from[line], v = to[line], atU = states[u], atV = states[v];
        var first = (repeats >> line & 1) != 0 ? fields[line - 1] : 0;
        var isBridge = (labelled.Shape.Bridges >> line & 1) != 0;
        least -= table.Least[atU] + (u == v ? default : table.Least[atV]);
        most -= table.Most[atU] + (u == v ? default : table.Most[atV]);
        for (var word = 0; word < table.Words; word++)
        {
            for (var set = table.Leaving[(atU * table.Words) + word] & table.Arriving[(atV * table.Words) + word]; set != 0; set &= set - 1)
            {
                var field = (word * 64) + BitOperations.TrailingZeroCount(set);
                var newU = table.Next(atU, field);
                var newV = table.Next(u == v ? newU : atV, table.Anti[field]);
                if (field >= first && newV >= 0 && (u != v || field <= table.Anti[field]) && !(isBridge && barredFromBridges[field]))
                {
                    (fields[line], states[u], states[v]) = (field, newU, newV);
                    Assign(
                        open & ~(1UL << line),
                        least + table.Least[newV] + (u == v ? default : table.Least[newU]),
                        most + table.Most[newV] + (u == v ? default : table.Most[newU]));
                }
            }
        }

        (states[u], states[v]) = (atU, atV);
    }

    /// <summary>Negative if some line has no candidate left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MostConstrained(ulong lines)
    {
        var (best, fewest, words) = (-1, int.MaxValue, table.Words);
        for (; lines != 0 && fewest > 1; lines &= lines - 1)
        {
            var line = BitOperations.TrailingZeroCount(lines);
            int atU = states[from[line]] * words, atV = states[to[line]] * words, count = 0;
            for (var word = 0; word < words; word++)
            {
                count += BitOperations.PopCount(table.Leaving[atU + word] & table.Arriving[atV + word]);
            }

            (best, fewest) = count < fewest ? (line, count) : (best, fewest);
        }

        return fewest == 0 ? -1 : best;
    }

    /// <summary>The same particles may meet at several orders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseInteractions(int vertex)
    {
        cancel.ThrowIfCancellationRequested();
        var vertices = labelled.Shape.Degrees.Length;
        for (; vertex < vertices && table.Reachable[states[vertex]] is [var only]; vertex++)
        {
            interactions[vertex] = only;
        }

        if (vertex < vertices)
        {
            foreach (var choice in table.Reachable[states[vertex]])
            {
                interactions[vertex] = choice;
                ChooseInteractions(vertex + 1);
            }
        }
        else if (MeetsBounds(vertices) && SymmetryFactor() is > 0 and var symmetryFactor)
        {
            Emit(symmetryFactor);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MeetsBounds(int vertices)
    {
        sums.AsSpan().Clear();
        for (var v = 0; v < vertices; v++)
        {
            var powers = table.Powers[interactions[v]];
            for (var i = 0; i < powers.Length; i++)
            {
                sums[i] += powers[i];
            }
        }

        for (var i = 0; i < sums.Length; i++)
        {
            if (!budget.Sums[i].Bounds.Contains(sums[i]))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Emit(long symmetryFactor)
    {
        var legs = table.LegFields.Length;
        var particles = new Particle[legs + from.Length];
        for (var edge = 0; edge < particles.Length; edge++)
        {
            particles[edge] = table.Fields[edge < legs ? table.Anti[table.LegFields[edge]] : fields[edge - legs]];
        }

        var vertices = new Interaction[labelled.Shape.Degrees.Length];
        for (var v = 0; v < vertices.Length; v++)
        {
            vertices[v] = table.Interactions[interactions[v]];
        }

        var diagram = new Diagram(
            topology ??= Routing.Of(labelled, process.Legs), particles.Frozen(), vertices.Frozen(), symmetryFactor);
        if (GraphFilters.Pass(process, diagram) && budget.Flavours.Apply(diagram) is { } kept)
        {
            found(kept);
        }
    }
}
