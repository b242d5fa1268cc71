using FeAmGen.Algebra;

namespace FeAmGen.Diagrams;

/// <summary>A line between two nodes. Its momentum and its particle flow from <paramref name="From"/> to <paramref name="To"/>.</summary>
internal readonly record struct Edge(int From, int To);

/// <summary>
/// A connected graph without particles, in a labelling that depends on the graph alone. Nodes 0 to <see cref="Legs"/> − 1
/// are the legs' outer ends and the rest are vertices. Edge i &lt; <see cref="Legs"/> runs from leg i into the graph.
/// </summary>
internal sealed class Topology(int legs, int nodes, ImmutableArray<Edge> edges, ImmutableArray<Momentum> momenta)
{
    public int Legs { get; } = legs;

    public int Nodes { get; } = nodes;

    public ImmutableArray<Edge> Edges { get; } = edges;

    /// <summary>
    /// One routing, by edge. Edge i &lt; <see cref="Legs"/> carries plus (incoming) or minus (outgoing) leg i's momentum;
    /// a vertex conserves momentum given that the whole process does.
    /// </summary>
    public ImmutableArray<Momentum> Momenta { get; } = momenta;

    public int Vertices => Nodes - Legs;

    public int Loops => Edges.Length - Nodes + 1;
}
