using FeAmGen.Diagrams;

namespace FeAmGen.Drawing;

/// <summary>Hangs a block without legs (a self-loop, a tadpole's stalk or its head) on a node, where there is most room.</summary>
internal static class Pendants
{
    private const double LoopDiameter = 1.0;
    private const double Gap = 0.3;

    public static void Hang(Sketch sketch, Edge[] edges, List<int> block, int node, Curve[] obstacles)
    {
        var piece = PieceOf(edges, block, node, sketch.Nodes.Length);
        var (size, width) = (piece?.Length ?? LoopDiameter, piece is Blob blob ? blob.Beads[0].Radius / blob.Length : 0.5);
        var start = sketch.Nodes[node];
        var drawn = Enumerable.Range(0, edges.Length).Where(e => sketch.Lines[e] is not null).ToList();
        var others = drawn.Where(e => edges[e].From != node && edges[e].To != node).Select(e => sketch.Lines[e]).Concat(obstacles).ToList();
        var near = drawn.Select(e => sketch.Lines[e]).Except(others).ToList();
        var middle = 1.0 / Math.Max(drawn.Count, 1) * drawn.Aggregate(default(Point), (sum, e) => sum + sketch.Lines[e].At(0.5).Place);

        var best = (Heading: 0.0, Spread: 0.0, Size: 0.0, Merit: double.MinValue);
        foreach (var (heading, opening) in Openings(sketch, edges, drawn, node).Where(gap => gap.Opening > 0.01))
        {
            var spread = opening > (piece is null ? 4 : 2.9) ? Math.PI / 2 : 0.32 * opening;
            var (way, length) = (Point.Towards(heading), size * (spread < 1 ? 1.3 : 1));

            // A stalk needs room for its head.
            double Slack(List<Curve> lines) => lines.Select(line => line.DistanceTo(start + ((piece is Strand ? 1.3 : 0.5) * length * way)))
                .Append(2 * size).Min() - (length * (piece is Strand ? 0.75 : width));
            while (length > 0.1 && (Slack(others) < Gap * length / size || Slack(near) < -length * (0.02 + width - (0.5 * Math.Sin(spread)))
                || near.Exists(line => line.DistanceTo(start + (length * way)) < (piece is Strand ? 0.4 * length : (0.4 * length) + 0.1) * Math.Sin(spread))
                || others.Exists(line => line.DistanceTo(start + (0.3 * length * way)) < 0.3 * length)))
            {
                length *= 0.85;
            }

            // A stalk's merit looks ahead to where its head will be.
            var ahead = piece is Strand ? Math.Min(near.Concat(others).Select(line => line.DistanceTo(start + (1.5 * way))).Append(1).Min(), 1) : 0;
            var merit = (4 * Math.Min(length / size, 1)) + (2 * ahead) + (0.3 * spread) + (0.1 * Slack(others))
                + (0.3 * way.Dot(start - middle)) + (0.01 * way.Y);
            best = merit > best.Merit + 1e-6 ? (heading, spread, length, merit) : best;
        }

        if (piece is null)
        {
            sketch.Lines[block[0]] = SelfLoop(start, best.Heading, best.Spread, best.Size);
        }
        else
        {
            piece.Draw(sketch, node, new Arc(start, best.Heading, 0, best.Size), new Room(best.Spread, best.Spread));
        }
    }

    /// <summary>The block as a piece from the node to the one farthest from it; null for a self-loop.</summary>
    private static Piece? PieceOf(Edge[] edges, List<int> block, int node, int nodes)
    {
        List<Piece> strands = [.. block.Select(e => new Strand(e, edges[e].From, edges[e].To))];
        List<int> reached = [node];
        for (var i = 0; i < reached.Count; i++)
        {
            reached.AddRange([.. strands.Where(strand => strand.Meets(reached[i])).Select(strand => strand.Other(reached[i])).Except(reached)]);
        }

        return reached.Count == 1 ? null : Skeleton.Of(strands, nodes, other => other == node || other == reached[^1]).Single();
    }

    /// <summary>The middle and the width of each angle between the lines at a node.</summary>
    private static IEnumerable<(double Heading, double Opening)> Openings(Sketch sketch, Edge[] edges, List<int> drawn, int node)
    {
        double[] headings = [.. drawn.Where(e => edges[e].From == node).Select(e => sketch.Lines[e].At(0).Heading)
            .Concat(drawn.Where(e => edges[e].To == node).Select(e => sketch.Lines[e].At(1).Heading + Math.PI))
            .Select(heading => Math.IEEERemainder(heading, Math.Tau)).Order()];
        return headings is [] ? [(0, Math.Tau)] : headings.Zip([.. headings[1..], headings[0] + Math.Tau], (a, b) => ((a + b) / 2, b - a));
    }

    /// <summary>A circle, or a drop whose sides leave the node at the angle <paramref name="spread"/> to its axis.</summary>
    private static Curve SelfLoop(Point start, double heading, double spread, double size)
    {
        var radius = size * Math.Sin(spread) / (1 + Math.Sin(spread));
        var (side, turn) = (radius / Math.Tan(spread), Math.PI + (2 * spread));
        var round = new Arc(start + (side * Point.Towards(heading - spread)), heading - spread, turn, radius * turn);
        return side < 1e-3 ? new Curve(round) : new Curve(Arc.Between(start, round.Start), round, Arc.Between(round.End, start));
    }
}
