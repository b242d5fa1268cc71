namespace FeAmGen.Drawing;

/// <summary>A <see cref="Layout"/> being filled in; a line is null until it is drawn.</summary>
internal sealed record Sketch(Point[] Nodes, Curve[] Lines);

/// <summary>
/// The angles by which a piece may spread to the left and right of its path where it meets other pieces,
/// and the factor by which its beads must shrink.
/// </summary>
internal readonly record struct Room(double Left, double Right, double Scale = 1);

/// <summary>A disc that a piece fills, centred at a fraction of its path.</summary>
/// <param name="At">Counted from the piece's <see cref="Piece.From"/>.</param>
/// <param name="Radius">In centimetres.</param>
/// <param name="Touches">The piece's ends that lie on the disc's edge.</param>
internal readonly record struct Bead(double At, double Radius, int[] Touches);

/// <summary>A part of a graph that meets the rest at two nodes only, and so is drawn along one path like a single line.</summary>
internal abstract class Piece(int from, int to)
{
    public int From { get; } = from;

    public int To { get; } = to;

    /// <summary>How long its path should be at least.</summary>
    public abstract double Length { get; }

    public abstract Bead[] Beads { get; }

    public bool Meets(int node) => From == node || To == node;

    public int Other(int node) => From + To - node;

    public bool IsWideAt(int node) => Array.Exists(Beads, bead => bead.Touches.Contains(node));

    /// <summary>Sets the nodes and lines of the piece along a path that begins at the node <paramref name="start"/>.</summary>
    public void Draw(Sketch sketch, int start, Arc path, Room room)
    {
        (path, room) = start == From ? (path, room) : (path.Reversed(), room with { Left = room.Right, Right = room.Left });
        (sketch.Nodes[From], sketch.Nodes[To]) = (path.Start, path.End);
        Draw(sketch, path, room);
    }

    protected abstract void Draw(Sketch sketch, Arc path, Room room);
}

/// <summary>One edge.</summary>
internal sealed class Strand(int edge, int from, int to) : Piece(from, to)
{
    public override double Length => 0.95;

    public override Bead[] Beads => [];

    protected override void Draw(Sketch sketch, Arc path, Room room) => sketch.Lines[edge] = new Curve(path);
}
