using FeAmGen.Diagrams;
using FeAmGen.Threading;

namespace FeAmGen.Drawing;

/// <summary>
/// Finds a rough drawing of a skeleton with few crossings, by trying orders of the legs down either side and weights
/// for <see cref="Barycentres"/>. It has none if a planar embedding keeps the left legs together.
/// </summary>
internal sealed class Untangling(Piece[] pieces, int nodes, int legs, int leftLegs)
{
    private const int Trials = 60;

    private (Frame? Frame, int[] Order, double[] Weights, double Cost) best = (null, [], [], double.MaxValue);
    private bool isPlanar;

    public Frame Run()
    {
        var planarOrder = PlanarOrder();
        isPlanar = planarOrder is not null;
        var (order, even) =
            (planarOrder ?? [.. Enumerable.Range(0, legs)], Array.ConvertAll(pieces, piece => 1 / piece.Length));
        Try(order, even);
        Try(Flipped(Flipped(order, 0, leftLegs), leftLegs, legs), even);
        List<(int From, int To)> flips = [.. from a in Enumerable.Range(0, legs)
                                             from b in Enumerable.Range(0, legs + 1)
                                             where b > a + 1 && (b <= leftLegs || a >= leftLegs)
                                             select (a, b)];
        while (flips.Exists(flip => Try(Flipped(best.Order, flip.From, flip.To), even)))
        {
        }

        var random = new Random(0);
        for (var trial = 0; !isPlanar && trial < Trials; trial++)
        {
            var (from, to) = flips.Count > 0 && trial % 2 == 0 ? flips[random.Next(flips.Count)] : (0, 0);
            Try(Flipped(best.Order, from, to),
                Array.ConvertAll(trial % 3 == 0 ? even : best.Weights, w => w * Math.Exp((trial % 3 == 0 ? 3 : 1.2) * (random.NextDouble() - 0.5))));
        }

        return best.Frame!.Padded();
    }

    private static int[] Flipped(int[] order, int from, int to)
    {
        int[] flipped = [.. order];
        Array.Reverse(flipped, from, to - from);
        return flipped;
    }

    /// <summary>An order lists the left legs from the top down, and then the right ones.</summary>
    private bool Try(int[] order, double[] weights)
    {
        Interruption.Check();
        var (places, inversions) = (new Dictionary<int, Point>(), 0);
        for (var i = 0; i < legs; i++)
        {
            var (side, rank, count) = i < leftLegs ? (-1, i, leftLegs) : (1, i - leftLegs, legs - leftLegs);
            var way = Point.Towards(1.9 * (((count - 1) / 2.0) - rank) / Math.Max(count - 0.6, 1));
            places[order[i]] = (1.5 + (0.25 * pieces.Length)) * new Point(side * way.X, way.Y);
            inversions += order.Skip(i).Count(later => later < order[i]);
        }

        Barycentres.Place(pieces, places, weights);
        var frame = new Frame(pieces, places);
        var cost = frame.Crossings.Sum(
            crossing => isPlanar ? 1e3 : pieces[crossing.Piece] switch { Strand => 0.7, Chain => 0.9, _ => 3 });
        if (cost < best.Cost)
        {
            // A wrong order can fold lines onto each other without a crossing.
            var stretch = frame.Padded().Stretch(0.4, isPlanar ? 1e5 : Math.Exp(best.Cost - cost - (0.05 * inversions)));
            cost += isPlanar ? inversions + (stretch > 1e5 ? 1e3 : 0) : Math.Log(stretch) + (0.05 * inversions);
        }

        var isBetter = cost < best.Cost - 1e-6;
        best = isBetter ? (frame, order, weights, cost) : best;
        return isBetter;
    }

    /// <summary>
    /// Joins the legs of each side at one node, and those two nodes by edge 0, and reads the order round them.
    /// </summary>
    private int[]? PlanarOrder()
    {
        int Joined(int node) => node >= legs ? node : node < leftLegs ? 0 : leftLegs;
        Edge[] edges = [new(0, leftLegs), .. pieces.Select(piece => new Edge(Joined(piece.From), Joined(piece.To)))];
        if (PlanarEmbedding.Faces(nodes, edges) is not { } blocks)
        {
            return null;
        }

        var next = new int[2 * edges.Length];
        foreach (var face in blocks.SelectMany(faces => faces))
        {
            for (var i = 0; i < face.Count; i++)
            {
                next[face[i] ^ 1] = face[(i + 1) % face.Count];
            }
        }

        IEnumerable<int> Round(int start)
        {
            for (var dart = next[start]; dart != start; dart = next[dart])
            {
                yield return dart % 2 == 0 ? pieces[(dart / 2) - 1].From : pieces[(dart / 2) - 1].To;
            }
        }

        return [.. Round(0), .. Round(1).Reverse()];
    }
}
