namespace FeAmGen.Drawing;

/// <summary>Pieces in series: a line with self-energies or two-point vertices on it.</summary>
internal sealed class Chain : Piece
{
    private const double Stub = 0.7;

    private readonly Piece[] parts;
    private readonly double[] lengths;

    private Chain(int from, int to, Piece[] parts, double[] lengths)
        : base(from, to)
    {
        (this.parts, this.lengths, Length) = (parts, lengths, lengths.Sum());
        var (beads, before) = (new List<Bead>(), 0.0);
        for (var i = 0; i < parts.Length; before += lengths[i++])
        {
            if (parts[i] is Blob blob)
            {
                beads.Add(new Bead((before + (lengths[i] / 2)) / Length, blob.Beads[0].Radius, i == 0 ? [from] : i == parts.Length - 1 ? [to] : []));
            }
        }

        Beads = [.. beads];
    }

    public override double Length { get; }

    public override Bead[] Beads { get; }

    public static Chain Join(Piece first, int node, Piece second)
    {
        Piece[] parts = [.. PartsOf(first, first.Other(node)), .. PartsOf(second, node)];
        var stub = parts.OfType<Blob>().Select(blob => Math.Max(Stub, 0.3 * blob.Length)).DefaultIfEmpty(parts[0].Length).Max();
        return new Chain(first.Other(node), second.Other(node), parts, Array.ConvertAll(parts, part => part is Blob ? part.Length : stub));
    }

    /// <summary>With its first or last line longer, so that another line can cross there.</summary>
    public Chain Padded(bool atStart)
    {
        var index = atStart ? Array.FindIndex(parts, part => part is Strand) : Array.FindLastIndex(parts, part => part is Strand);
        return new Chain(From, To, parts, [.. lengths.Select((length, i) => i == index ? length + (0.55 * Length) : length)]);
    }

    protected override void Draw(Sketch sketch, Arc path, Room room)
    {
        // The lines take up spare length, so that bubbles keep their size, and no bubble takes up much of a bend.
        var (scale, lines) = (path.Length / Length, lengths.Where((_, i) => parts[i] is Strand).Sum());
        var most = Math.Min(room.Scale * (parts[0] is Blob || parts[^1] is Blob ? 1.7 : 1.1),
            1.2 * path.Radius / parts.Max(part => part is Blob ? part.Length : 0));
        var blobScale = lines > 0 ? Math.Min(scale, most) : scale;
        var lineScale = (path.Length - (blobScale * (Length - lines))) / lines;
        var (node, done) = (From, 0.0);
        for (var i = 0; i < parts.Length; node = parts[i++].Other(node))
        {
            var share = lengths[i] * (parts[i] is Blob ? blobScale : lineScale) / path.Length;
            var part = path.Part(done, done += share);
            var isInner = i > 0 && i < parts.Length - 1;
            var betweenLines = isInner && parts[i - 1] is Strand && parts[i + 1] is Strand;
            part = betweenLines && parts[i] is Blob ? Arc.Between(part.Start, part.End) : part;
            parts[i].Draw(sketch, node, part, isInner ? new Room(Math.PI / 2, Math.PI / 2, room.Scale) : room);
        }
    }

    private static IEnumerable<Piece> PartsOf(Piece piece, int start) =>
        piece is not Chain chain ? [piece] : chain.From == start ? chain.parts : Enumerable.Reverse(chain.parts);
}
