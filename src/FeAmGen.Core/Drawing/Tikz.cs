using System.Globalization;
using System.Text;

namespace FeAmGen.Drawing;

/// <summary>Writes a picture as a <c>tikzpicture</c> with coordinates, in TikZ-Feynman's own styles only, so that it can be pasted anywhere.</summary>
internal static class Tikz
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static void Write(StringBuilder tex, Picture picture)
    {
        var graph = picture.Graph;
        tex.Append("\\begin{tikzpicture}\n\\begin{feynman}\n");
        for (var node = 0; node < graph.Nodes; node++)
        {
            tex.Append(Invariant, $"  \\vertex (v{node + 1}) at {Pair(picture.Scale * picture.Layout.Nodes[node])};\n");
        }

        for (var e = 0; e < graph.Edges.Count; e++)
        {
            var (pen, line, arrow) = (picture.Pens[e], picture.Layout.Lines[e], picture.Layout.Arrows[e]);
            var (from, to) = (Math.Min(graph.Edges[e].From, graph.Edges[e].To), Math.Max(graph.Edges[e].From, graph.Edges[e].To));

            // Lines are written along their arrow, and otherwise so that curls lie inside a bend.
            if (pen.Flow < 0 || (pen.Flow == 0 && line.Arcs[0].Turn < 0))
            {
                (line, arrow, from, to) = (line.Reversed(), 1 - arrow, to, from);
            }

            tex.Append(Invariant, $"  \\draw[{Style(pen, arrow)}] (v{from})");
            foreach (var arc in line.Arcs)
            {
                WriteArc(tex, arc, picture.Scale, arc == line.Arcs[^1] ? to : null);
            }

            tex.Append(";\n");
        }

        for (var node = graph.Legs; node < graph.Nodes; node++)
        {
            tex.Append(Invariant,
                $"  \\node[{(picture.IsCounterterm(node) ? "crossed dot, fill=white" : "dot, minimum size=0.9mm")}] at (v{node + 1}) {{}};\n");
        }

        foreach (var label in picture.Labels)
        {
            tex.Append(Invariant, $"  \\node at {Pair(label.Centre)} {{${string.Concat(label.Text.Select(Tex.Of))}$}};\n");
        }

        tex.Append("\\end{feynman}\n\\end{tikzpicture}");
    }

    private static string Style(Pen pen, double arrow)
    {
        var (bare, charged) = pen.Stroke switch
        {
            Stroke.Plain => ("plain", "fermion"),
            Stroke.Dashed => ("scalar", "charged scalar"),
            Stroke.Dotted => ("ghost", null),
            Stroke.Wavy => ("boson", "charged boson"),
            Stroke.Curly => ("gluon", null),
            Stroke.CurlyPlain => ("gluon, plain", null),
            _ => ("boson, double", (string?)null),
        };
        return pen.Flow == 0 ? bare : charged is not null && arrow == 0.5 ? charged : string.Create(Invariant, $"{bare}, with arrow={arrow:0.#}");
    }

    /// <summary>
    /// An arc becomes equal Bézier curves of up to half a circle. TikZ's own <c>arc</c> leaves a short remainder, on which the
    /// <c>boson</c> style divides by zero.
    /// </summary>
    private static void WriteArc(StringBuilder tex, Arc arc, double scale, int? node)
    {
        var parts = (int)Math.Max(Math.Ceiling(Math.Abs(arc.Turn) / 3.3), 1);
        var handle = scale * 4 / 3 * arc.Radius * Math.Tan(Math.Abs(arc.Turn) / parts / 4);
        for (var i = 1.0; i <= parts; i++)
        {
            var (start, end) = (scale * arc.At((i - 1) / parts), scale * arc.At(i / parts));
            tex.Append(arc.IsStraight ? " -- " : $" .. controls {Pair(start + (handle * Point.Towards(arc.HeadingAt((i - 1) / parts))))}"
                + $" and {Pair(end - (handle * Point.Towards(arc.HeadingAt(i / parts))))} .. ");
            tex.Append(i == parts && node is { } name ? string.Create(Invariant, $"(v{name})") : Pair(end));
        }
    }

    /// <summary>Adding zero turns −0 into 0.</summary>
    private static string Pair(Point point) => string.Create(Invariant, $"({Math.Round(point.X, 2) + 0.0:F2}, {Math.Round(point.Y, 2) + 0.0:F2})");
}
