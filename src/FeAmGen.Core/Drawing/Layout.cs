using FeAmGen.Diagrams;
using FeAmGen.Records;
using FeAmGen.Threading;

namespace FeAmGen.Drawing;

/// <summary>
/// Where the nodes and lines of a graph lie, whatever its particles. Self-energies and other two-point parts are contracted
/// (<see cref="Skeleton"/>), what is left is drawn with straight lines (<see cref="Untangling"/>, <see cref="Relaxation"/>),
/// the contracted parts are drawn along them, and parts without legs are hung on last (<see cref="Pendants"/>).
/// </summary>
internal sealed class Layout
{
    private const double LeastWidth = 3.6;

    private static readonly Memo<Layout> Known = new(20_000);

    private Layout(string shape, Sketch sketch, double scale)
    {
        Shape = shape;
        Nodes = Array.ConvertAll(sketch.Nodes, node => scale * node);
        Lines = Array.ConvertAll(sketch.Lines, line => line.Scaled(scale));
        Arrows = Array.ConvertAll(Lines, ArrowOn);
        Point[] outline = [.. Nodes, .. Lines.SelectMany(line => line.Arcs).Where(arc => !arc.IsStraight).SelectMany(arc => arc.Extremes())];
        Bounds = (outline.Aggregate(Point.Min), outline.Aggregate(Point.Max));
    }

    /// <summary>Equal for equal layouts.</summary>
    public string Shape { get; }

    /// <summary>By node, counted from 0.</summary>
    public Point[] Nodes { get; }

    /// <summary>By edge, each from its lower node to its higher one.</summary>
    public Curve[] Lines { get; }

    /// <summary>By edge, the fraction of its line at which an arrow is clear of crossings.</summary>
    public double[] Arrows { get; }

    public (Point Low, Point High) Bounds { get; }

    /// <summary>Graphs that differ only in particles and in the direction of edges get the same object, which must not be changed.</summary>
    public static Layout Of(GraphRecord graph, int incoming)
    {
        Edge[] edges = [.. graph.Edges.Select(edge => new Edge(Math.Min(edge.From, edge.To) - 1, Math.Max(edge.From, edge.To) - 1))];
        var leftLegs = LeftLegs(graph.Legs, incoming);
        var shape = new string([(char)graph.Legs, (char)leftLegs, .. edges.Select(e => (char)e.From), .. edges.Select(e => (char)e.To)]);
        return Known.GetOrAdd(shape, _ => Compute(shape, edges, graph.Nodes, graph.Legs, leftLegs));
    }

    /// <summary>How many legs, from the first on, end on the left: the incoming ones, or half if all or none are incoming.</summary>
    public static int LeftLegs(int legs, int incoming) => incoming > 0 && incoming < legs ? incoming : (legs + 1) / 2;

    private double ArrowOn(Curve line)
    {
        foreach (var fraction in (ReadOnlySpan<double>)[0.5, 0.3, 0.7])
        {
            var place = line.At(fraction).Place;
            if (Array.TrueForAll(Lines, other => other == line || other.DistanceTo(place) > 0.2))
            {
                return fraction;
            }
        }

        return 0.5;
    }

    private static Layout Compute(string shape, Edge[] edges, int nodes, int legs, int leftLegs)
    {
        var sketch = new Sketch(new Point[nodes], new Curve[edges.Length]);
        var blocks = Blocks.Of(nodes, Array.ConvertAll(edges, edge => new Edge(edge.From < legs ? 0 : edge.From, edge.To < legs ? 0 : edge.To)));
        HashSet<int> placed = [0];
        void Done(List<int> block) => placed.UnionWith(block.SelectMany(e => (int[])[edges[e].From, edges[e].To]));

        List<int> core = legs < 2 ? [] : [.. blocks.Where(block => block.Exists(e => e < legs)).SelectMany(block => block).Order()];
        if (legs >= 2)
        {
            var pieces = Skeleton.Of(core.Select(e => new Strand(e, edges[e].From, edges[e].To)), nodes, node => node < legs);
            var frame = Relaxation.Of(new Untangling(pieces, nodes, legs, leftLegs).Run(), legs, leftLegs);
            var stretch = Math.Clamp(frame.Stretch(0.35), 1, 2.5);
            new Frame(frame.Pieces, frame.Places.ToDictionary(place => place.Key, place => stretch * place.Value)).Draw(sketch, []);
            blocks.RemoveAll(block => core.Contains(block[0]));
            Done(core);
        }

        // Keeps the places of the legs' labels free.
        Curve[] labels = [.. sketch.Nodes.Take(legs).Select((end, leg) => new Curve(new Arc(end, leg < leftLegs ? Math.PI : 0, 0, 1.2)))];
        while (blocks.Where(block => block.Exists(e => placed.Contains(edges[e].From) || placed.Contains(edges[e].To))).MaxBy(b => b.Count) is { } block)
        {
            Pendants.Hang(sketch, edges, block, block.SelectMany(e => (int[])[edges[e].From, edges[e].To]).First(placed.Contains), legs > 1 ? labels : []);
            blocks.Remove(block);
            Done(block);
        }

        var width = sketch.Nodes.Max(node => node.X) - sketch.Nodes.Min(node => node.X);
        var shortest = sketch.Lines.Select(line => line.Length).Append(1).Min();
        return new Layout(shape, sketch, Math.Clamp(Math.Max(legs > 2 ? 1 : Math.Min(LeastWidth / width, 1.5), 0.6 / shortest), 1, 2));
    }
}
