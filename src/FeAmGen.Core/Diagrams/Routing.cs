using System.Runtime.CompilerServices;
using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Diagrams;

/// <summary>Gives a graph its momenta: a loop momentum for each line outside its breadth-first tree, and what then follows for the rest.</summary>
internal static class Routing
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Topology Of(LabelledShape labelled, ImmutableArray<Leg> legs)
    {
        var shape = labelled.Shape;
        var edges = new Edge[legs.Length + shape.From.Length];
        for (var edge = 0; edge < edges.Length; edge++)
        {
            edges[edge] = edge < legs.Length
                ? new Edge(edge, legs.Length + labelled.LegVertices[edge])
                : new Edge(legs.Length + shape.From[edge - legs.Length], legs.Length + shape.To[edge - legs.Length]);
        }

        return Of(edges, legs.Length + shape.Degrees.Length, legs);
    }

    /// <summary>The edges are in the generator's order, where each vertex but the first is reached from an earlier one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Topology Of(Edge[] edges, int nodes, ImmutableArray<Leg> legs)
    {
        var momenta = new Momentum[edges.Length];
        Span<Momentum> inflow = stackalloc Momentum[nodes];
        Span<int> treeEdges = stackalloc int[nodes];
        var (reached, loops) = (legs.Length, 0);
        for (var edge = 0; edge < edges.Length; edge++)
        {
            var (from, to) = edges[edge];
            if (edge >= legs.Length && to > reached)
            {
                treeEdges[reached = to] = edge;
                continue;
            }

            momenta[edge] = edge >= legs.Length ? Momentum.OfLoop(loops++) : legs[edge].IsIncoming ? Momentum.OfLeg(edge) : -Momentum.OfLeg(edge);
            inflow[to] += momenta[edge];
            inflow[from] -= momenta[edge];
        }

        for (var node = nodes - 1; node > legs.Length; node--)
        {
            momenta[treeEdges[node]] = -inflow[node];
            inflow[edges[treeEdges[node]].From] += inflow[node];
        }

        return new Topology(legs.Length, nodes, edges.Frozen(), momenta.Frozen());
    }
}
