using FeAmGen.Records;
using FeAmGen.Threading;

namespace FeAmGen.Drawing;

/// <summary>Text, by its centre.</summary>
internal sealed record Label(int Edge, Point Centre, Symbol[] Text)
{
    public double Width { get; } = Text.Sum(symbol => symbol.Width);
}

/// <summary>A diagram ready to be written in any format.</summary>
/// <param name="Graph">What is drawn.</param>
/// <param name="Layout">Shared by the diagrams of a topology.</param>
/// <param name="Scale">The factor by which the layout is enlarged to make room for the labels.</param>
/// <param name="Pens">By edge. The flow is along the layout's line.</param>
/// <param name="Labels">The legs' first. Their centres are in the enlarged layout.</param>
internal sealed record Picture(GraphRecord Graph, Layout Layout, double Scale, Pen[] Pens, IReadOnlyList<Label> Labels)
{
    public static Picture Of(GraphRecord graph, Legend legend)
    {
        Interruption.Check();
        var layout = Layout.Of(graph, legend.Incoming);
        var pens = new Pen[graph.Edges.Count];
        for (var e = 0; e < pens.Length; e++)
        {
            // A vector leg's label already says which way its charge goes.
            var pen = legend.Pens[graph.Edges[e].Particle];
            var sign =
                e < graph.Legs && pen.Stroke >= Stroke.Wavy ? 0 : graph.Edges[e].From <= graph.Edges[e].To ? 1 : -1;
            pens[e] = pen with { Flow = sign * pen.Flow };
        }

        var (scale, labels) = Labelling.Place(graph, layout, pens, legend);
        return new Picture(graph, layout, scale, pens, labels);
    }

    public bool IsCounterterm(int node) => node >= Graph.Legs && Graph.CountertermOrders[node - Graph.Legs] > 0;

    /// <summary>The lower left and upper right corners, with a margin.</summary>
    public (Point Low, Point High) Bounds()
    {
        var (low, high) = (Scale * Layout.Bounds.Low, Scale * Layout.Bounds.High);
        foreach (var label in Labels)
        {
            var half = new Point(label.Width / 2, Symbol.Height / 2);
            (low, high) = (Point.Min(low, label.Centre - half), Point.Max(high, label.Centre + half));
        }

        return (low - new Point(0.2, 0.2), high + new Point(0.2, 0.2));
    }
}
