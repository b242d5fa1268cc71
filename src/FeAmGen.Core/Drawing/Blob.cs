using FeAmGen.Threading;

namespace FeAmGen.Drawing;

/// <summary>
/// A piece that no single node cuts in two, from a bubble upwards. Two paths between its ends form a round rim, and
/// the rest is spanned straight inside it.
/// </summary>
internal sealed class Blob(int from, int to, Piece[] parts) : Piece(from, to)
{
    private const double LeastDiameter = 0.9;
    private const double GreatestDiameter = 12;
    private const double Gap = 0.55;

    public Piece[] Parts { get; } = parts;

    public override double Length => Best.Diameter;

    public override Bead[] Beads => field ??=
        [new Bead(0.5, (Length / 2) + Best.Left.Concat(Best.Right).SelectMany(part => part.Beads).Select(b => b.Radius).DefaultIfEmpty().Max(), [From, To])];

    private Plan Best => field ??= Choose();

    protected override void Draw(Sketch sketch, Arc path, Room room)
    {
        // On a bent path one side of a simple bubble carries the bend on, if the other has room enough.
        var bulge = -path.Turn / 2;
        var (left, right) = (Math.Min(room.Left, Math.PI / 2), Math.Min(room.Right, Math.PI / 2));
        if (Parts is [Strand, Strand])
        {
            var carries = Math.Abs(bulge) > 0.1 && (bulge > 0 ? right : left) > 0.7;
            (left, right) = !carries ? (Math.Min(left, right + 0.6), Math.Min(right, left + 0.6)) : bulge > 0 ? (0, right) : (left, 0);
        }

        var frame = Span(
            Best, Arc.Between(path.Start, path.End, bulge + left), Arc.Between(path.Start, path.End, bulge - right));
        frame.Draw(sketch, Walls(From, path.Heading, room.Left, room.Right).Concat(Walls(To, path.Heading + path.Turn + Math.PI, room.Right, room.Left)));
    }

    private static (int, double)[] Walls(int node, double heading, double left, double right) =>
        [(node, heading + Beyond(left)), (node, heading - Beyond(right))];

    /// <summary>The angle at which the line lies that left this much room.</summary>
    private static double Beyond(double room) => Math.Min(room + Math.Min(room, 0.5), 2.6);

    /// <summary>The rim with the fewest crossings and then the smallest circle.</summary>
    private Plan Choose()
    {
        var (upper, lower) =
            (Arc.Between(default, new(1, 0), Math.PI / 2), Arc.Between(default, new(1, 0), -Math.PI / 2));
        var paths = Paths(From, []).ToList();
        var (best, least) = (default(Plan), double.MaxValue);
        for (var i = 0; i < paths.Count; i++)
        {
            Interruption.Check();
            foreach (var other in paths.Skip(i + 1).Where(other => AreApart(paths[i], other)))
            {
                var (left, right) = paths[i].Sum(p => p.Length) >= other.Sum(p => p.Length)
                    ? (paths[i], other)
                    : (other, paths[i]);
                var plan = new Plan(left, right, Bundle(Parts.Except(left).Except(right)), 0, 0);
                for (var tries = 1; plan.Seed < tries; plan = plan with { Seed = plan.Seed + 1 })
                {
                    var frame = Span(plan, upper, lower);
                    var (crossings, diameter) = (frame.Crossings.Count, frame.Stretch(Gap));
                    var cost = (crossings * GreatestDiameter) + Math.Min(diameter, 1e3) + (0.2 * Math.Abs(left.Length - right.Length));
                    if (cost < least - 1e-6)
                    {
                        (best, least) =
                            (plan with { Diameter = Math.Clamp(diameter, LeastDiameter, GreatestDiameter) }, cost);
                    }

                    // Uneven weights can move an inner node off a line that it lies on or near.
                    var hasInnerNode = frame.Places.Count > left.Length + right.Length;
                    tries = hasInnerNode && least > GreatestDiameter / 2 ? 8 : tries;
                }
            }
        }

        return best!;
    }

    private Frame Span(Plan plan, Arc left, Arc right)
    {
        Interruption.Check();
        Piece[] pieces = [.. plan.Left, .. plan.Right, .. plan.Inner];
        var (paths, places) = (new Arc?[pieces.Length], new Dictionary<int, Point> { [From] = left.Start });
        var index = 0;
        foreach (var (side, rim) in (ReadOnlySpan<(Piece[], Arc)>)[(plan.Left, left), (plan.Right, right)])
        {
            var (node, done, total) = (From, 0.0, side.Sum(piece => piece.Length));
            foreach (var piece in side)
            {
                var part = rim.Part(done, done += piece.Length / total);
                paths[index++] = piece.From == node ? part : part.Reversed();
                places[node = piece.Other(node)] = part.End;
            }
        }

        if (plan.Inner is [var middle] && middle.Meets(From) && middle.Meets(To))
        {
            var path = Arc.Between(
                left.Start, left.End, 2 * Math.Atan((Math.Tan(-left.Turn / 4) + Math.Tan(-right.Turn / 4)) / 2));
            paths[^1] = middle.From == From ? path : path.Reversed();
        }

        var random = plan.Seed > 0 ? new Random(plan.Seed) : null;
        Barycentres.Place(pieces, places, Array.ConvertAll(pieces, piece => Math.Exp(1.5 * random?.NextDouble() ?? 0) / piece.Length));
        return new Frame(pieces, places, paths).Padded();
    }

    private IEnumerable<Piece[]> Paths(int node, Piece[] before)
    {
        Interruption.Check();
        return node == To ? [before] : Parts
            .Where(part => part.Meets(node) && !Array.Exists(before, earlier => earlier.Meets(part.Other(node))))
            .SelectMany(part => Paths(part.Other(node), [.. before, part]));
    }

    private bool AreApart(Piece[] first, Piece[] second) =>
        !first.Any(a => (a.From != From && a.From != To && second.Any(b => b.Meets(a.From))) || (a.To != From && a.To != To && second.Any(b => b.Meets(a.To))));

    private static Piece[] Bundle(IEnumerable<Piece> pieces)
    {
        var list = pieces.ToList();
        while (Skeleton.JoinParallel(list))
        {
        }

        return [.. list];
    }

    private sealed record Plan(Piece[] Left, Piece[] Right, Piece[] Inner, int Seed, double Diameter);
}
