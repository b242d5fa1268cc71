using FeAmGen.Diagrams;
using FeAmGen.Drawing;
using FeAmGen.Records;

namespace FeAmGen.Tests.Drawing;

/// <summary>Judges a picture from points sampled along its lines, without the layout's own measures.</summary>
internal static class Flaws
{
    public static IEnumerable<string> Of(Picture picture, int incoming)
    {
        var (graph, left) = (picture.Graph, Layout.LeftLegs(picture.Graph.Legs, incoming));
        var nodes = Array.ConvertAll(picture.Layout.Nodes, node => picture.Scale * node);
        var lines = Array.ConvertAll(picture.Layout.Lines, line => Sample(line.Scaled(picture.Scale)));
        var mayCross = !KeepsSidesInPlane(graph, left);
        for (var n = 0; n < nodes.Length; n++)
        {
            if (nodes[..n].Any(other => !((other - nodes[n]).Length > 0.25)))
            {
                yield return $"coinciding: node {n}";
            }

            if (graph.Legs > 1 && n < graph.Legs && (n < left ? nodes[left].X - nodes[n].X : nodes[n].X - nodes[0].X) < 1)
            {
                yield return $"side: leg {n}";
            }
        }

        for (var e = 0; e < lines.Length; e++)
        {
            var (from, to) = (Math.Min(graph.Edges[e].From, graph.Edges[e].To) - 1, Math.Max(graph.Edges[e].From, graph.Edges[e].To) - 1);
            if (!((lines[e][0] - nodes[from]).Length + (lines[e][^1] - nodes[to]).Length < 0.01))
            {
                yield return $"loose: line {e}";
            }

            if (nodes.Where((_, n) => n != from && n != to).Any(node => lines[e].Any(point => (point - node).Length < 0.12)))
            {
                yield return $"through a vertex: line {e}";
            }

            if (!mayCross && lines[..e].Any(other => Cross(lines[e], other)))
            {
                yield return $"crossing: line {e}";
            }

            if (lines[..e].Any(other => lines[e].Count(point => other.Any(near => (near - point).Length < 0.06)) > 0.6 * lines[e].Length))
            {
                yield return $"overlap: line {e}";
            }

            if (picture.Labels.Any(label => lines[e].Any(point =>
                Math.Abs(point.X - label.Centre.X) < label.Width / 2 && Math.Abs(point.Y - label.Centre.Y) < Symbol.Height / 2)))
            {
                yield return $"label: line {e}";
            }
        }
    }

    /// <summary>Whether some drawing has no crossing and the first legs all on one side.</summary>
    public static bool KeepsSidesInPlane(GraphRecord graph, int left)
    {
        int Joined(int node) => node > graph.Legs ? node : node <= left ? 0 : 1;
        List<Edge> edges = [.. graph.Edges.Select(edge => new Edge(Joined(edge.From), Joined(edge.To)))];
        return PlanarEmbedding.Faces(graph.Nodes + 1, graph.Legs < 2 ? [.. edges] : [.. edges, new Edge(0, 1)]) is not null;
    }

    private static Point[] Sample(Curve line)
    {
        var steps = Math.Clamp((int)(line.Length / 0.09), 8, 80);
        return [.. Enumerable.Range(0, steps + 1).Select(i => line.At((double)i / steps).Place)];
    }

    private static bool Cross(Point[] a, Point[] b)
    {
        for (var i = 1; i < a.Length; i++)
        {
            for (var j = 1; j < b.Length; j++)
            {
                if (Point.Crossing(a[i - 1], a[i], b[j - 1], b[j]) is > 1e-3 and < 1 - 1e-3)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
