namespace FeAmGen.Drawing;

/// <summary>Pieces with their ends in place. A piece's path is straight unless <paramref name="rim"/> gives one.</summary>
internal sealed class Frame(Piece[] pieces, Dictionary<int, Point> places, Arc?[]? rim = null)
{
    public Piece[] Pieces { get; } = pieces;

    public Dictionary<int, Point> Places { get; } = places;

    /// <summary>Each crossing twice, once for either piece, with the fraction of its path.</summary>
    public List<(int Piece, int Other, double At)> Crossings { get => field ??= FindCrossings(); private init; }

    private Arc[] Paths => field ??= [.. Pieces.Select((piece, i) => rim?[i] ?? Arc.Between(Places[piece.From], Places[piece.To]))];

    /// <summary>With the beads of each crossed chain moved aside.</summary>
    public Frame Padded()
    {
        Piece[] padded = [.. Pieces];
        foreach (var (piece, _, at) in Crossings)
        {
            padded[piece] = Pieces[piece] is Chain chain ? chain.Padded(at < 0.5) : Pieces[piece];
        }

        return new Frame(padded, Places, rim) { Crossings = Crossings };
    }

    /// <summary>
    /// The factor by which the frame must grow for every piece to have its length and keep a gap from the others.
    /// Above <paramref name="enough"/> it is only a lower bound.
    /// </summary>
    public double Stretch(double gap, double enough = double.PositiveInfinity)
    {
        var (stretch, paths, crossings) = (0.0, Paths, Crossings);
        void Need(double wanted, double distance) => stretch = Math.Max(stretch, wanted / (distance + 1e-9));
        for (var i = 0; i < Pieces.Length && stretch <= enough; i++)
        {
            Need(Pieces[i].Length, paths[i].Length);
            foreach (var (node, place) in Places)
            {
                Need(Pieces[i].Meets(node) ? 0 : gap, paths[i].DistanceTo(place));
            }

            foreach (var bead in Pieces[i].Beads is [] && !crossings.Exists(c => c.Piece == i) ? [new Bead(0.5, 0, [])] : Pieces[i].Beads)
            {
                // On a bend a bead lies on its chord, somewhat off the path.
                var (centre, swell) = (paths[i].At(bead.At), paths[i].IsStraight ? 1 : 1.3);
                for (var j = 0; j < Pieces.Length; j++)
                {
                    // Where a bead meets another piece it is flattened instead.
                    if (j != i)
                    {
                        var meets = Array.Exists(bead.Touches, Pieces[j].Meets);
                        Need(meets ? (bead.Radius / 2) + (gap * Math.Min(bead.Radius, 1)) : (swell * bead.Radius) + gap, paths[j].DistanceTo(centre));
                        foreach (var other in meets ? [] : Pieces[j].Beads)
                        {
                            Need(bead.Radius + other.Radius + gap, (paths[j].At(other.At) - centre).Length);
                        }
                    }
                }
            }
        }

        return stretch;
    }

    /// <summary><paramref name="walls"/> are directions at nodes that lines outside the frame may take.</summary>
    public void Draw(Sketch sketch, IEnumerable<(int Node, double Heading)> walls)
    {
        var scale = Array.Exists(Pieces, piece => piece is not Strand) ? Math.Clamp(1 / Stretch(0.35), 0.2, 1) : 1;
        foreach (var (node, heading) in walls)
        {
            var wall = new Arc(Places[node], heading, 0, 10);
            for (var i = 0; i < Pieces.Length; i++)
            {
                scale = Pieces[i].Beads.Where(bead => bead.Touches is [])
                    .Aggregate(scale, (least, bead) => Math.Min(least, wall.DistanceTo(Paths[i].At(bead.At)) / (bead.Radius + 0.2)));
            }
        }

        for (var i = 0; i < Pieces.Length; i++)
        {
            var (start, end) = (RoomAt(i, Pieces[i].From, walls), RoomAt(i, Pieces[i].To, walls));
            var room = new Room(Math.Min(start.Left, end.Right), Math.Min(start.Right, end.Left), scale);
            Pieces[i].Draw(sketch, Pieces[i].From, Paths[i], room);
        }
    }

    private List<(int Piece, int Other, double At)> FindCrossings()
    {
        var ends = Array.ConvertAll(Pieces, piece => (From: Places[piece.From], To: Places[piece.To]));
        var crossings = new List<(int, int, double)>();
        for (var i = 0; i < ends.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                if (Point.Crossing(ends[i].From, ends[i].To, ends[j].From, ends[j].To) is { } at)
                {
                    crossings.AddRange((i, j, at), (j, i, Point.Crossing(ends[j].From, ends[j].To, ends[i].From, ends[i].To) ?? 0.5));
                }
            }
        }

        return crossings;
    }

    private double HeadingFrom(int piece, int node) => Pieces[piece].From == node ? Paths[piece].Heading : Paths[piece].HeadingAt(1) + Math.PI;

    private Room RoomAt(int piece, int node, IEnumerable<(int Node, double Heading)> walls)
    {
        var room = new Room(Math.PI, Math.PI);
        if (!Pieces[piece].IsWideAt(node))
        {
            return room;
        }

        var neighbours = Enumerable.Range(0, Pieces.Length).Where(i => i != piece && Pieces[i].Meets(node))
            .Select(i => (Heading: HeadingFrom(i, node), IsWide: Pieces[i].IsWideAt(node)))
            .Concat(walls.Where(wall => wall.Node == node).Select(wall => (wall.Heading, IsWide: false)));
        foreach (var (heading, isWide) in neighbours)
        {
            // A right angle needs 120 degrees from a line, or 180 from a piece that spreads too.
            double Share(double angle) => isWide ? Math.Max(0.3 * angle, angle - (Math.PI / 2)) : Math.Max(0.45 * angle, (1.5 * angle) - (Math.PI / 2));
            var left = Math.PI + Math.IEEERemainder(heading - HeadingFrom(piece, node) - Math.PI, Math.Tau);
            room = new Room(Math.Min(room.Left, Share(left)), Math.Min(room.Right, Share(Math.Tau - left)));
        }

        return room;
    }
}
