namespace FeAmGen.Diagrams;

/// <summary>A connected graph whose legs are not yet told apart, in its canonical labelling. Vertices count from 0.</summary>
internal sealed class Shape
{
    /// <summary>A set of lines fits in 64 bits.</summary>
    public const int MaxEdges = 63;

    /// <summary>By vertex, how many legs it carries.</summary>
    public required byte[] Legs { get; init; }

    /// <summary>By vertex, with legs counted.</summary>
    public required byte[] Degrees { get; init; }

    /// <summary>By internal line, its two vertices, with <c>From</c> ≤ <c>To</c>. Parallel lines are next to each other.</summary>
    public required byte[] From { get; init; }

    public required byte[] To { get; init; }

    /// <summary>The lines whose removal disconnects the graph, as bits.</summary>
    public required ulong Bridges { get; init; }

    /// <summary>The permutations of the vertices that keep the graph, without the identity.</summary>
    public required byte[][] Automorphisms { get; init; }
}

/// <summary>A shape with its legs placed: the vertex of each leg, and the automorphisms that leave those vertices alone.</summary>
internal readonly record struct LabelledShape(Shape Shape, byte[] LegVertices, byte[][] Automorphisms);
