using System.Globalization;
using System.Net;
using System.Text;

namespace FeAmGen.Drawing;

/// <summary>Writes a picture as SVG that needs no TeX and no style sheet. The gallery's <c>gallery-picture.js</c> draws the same strokes.</summary>
internal static class Svg
{
    /// <summary>User units in a centimetre.</summary>
    public const double Unit = 40;

    private const double FontSize = 15;
    private const string Fonts = "'Latin Modern Roman','CMU Serif','STIX Two Text','Times New Roman',serif";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string Write(Picture picture, string title)
    {
        var (low, high) = picture.Bounds();
        var (corner, size) = (Pair(new Point(low.X, high.Y)), Unit * (high - low));
        var svg = new StringBuilder();
        svg.Append(Invariant, $"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="{corner} {size.X:0} {size.Y:0}"
             width="{1.5 * size.X:0}" height="{1.5 * size.Y:0}" role="img" style="background:#fff">
            <title>{Escape(title)}</title>
            <g fill="none" stroke="#000" stroke-width="0.9" stroke-linecap="round" stroke-linejoin="round">

            """);
        for (var e = 0; e < picture.Pens.Length; e++)
        {
            WriteLine(svg, picture.Layout.Lines[e].Scaled(picture.Scale), picture.Pens[e], picture.Layout.Arrows[e]);
        }

        for (var node = picture.Graph.Legs; node < picture.Graph.Nodes; node++)
        {
            svg.Append(Invariant, $"<g transform=\"translate({Pair(picture.Scale * picture.Layout.Nodes[node])})\">").Append(picture.IsCounterterm(node)
                ? "<circle r=\"6\" fill=\"#fff\"/><path d=\"M-4.2-4.2l8.4 8.4m0-8.4l-8.4 8.4\"/>"
                : "<circle r=\"1.5\" fill=\"#000\"/>").Append("</g>\n");
        }

        svg.Append("</g>\n");
        foreach (var label in picture.Labels)
        {
            svg.Append(Invariant, $"<g transform=\"translate({Pair(label.Centre)})\">{Markup(label.Text)}</g>\n");
        }

        return svg.Append("</svg>\n").ToString();
    }

    /// <summary>Text centred on the origin. Every part has its own place, so that bars and scripts sit right in any font.</summary>
    public static string Markup(Symbol[] text)
    {
        var svg = new StringBuilder($"<g font-family=\"{Fonts}\">");
        void Write(string part, double x, double y, double size, bool italic, string more) => svg.Append(part == "" ? "" : string.Create(Invariant,
            $"<text x=\"{x:0.#}\" y=\"{y:0.#}\" font-size=\"{size:0.#}\"{(italic ? " font-style=\"italic\"" : "")}{more}>{Escape(part)}</text>"));
        static bool IsLetter(string part) => part is [var letter] && char.IsLetter(letter) && letter is not (>= 'Α' and <= 'Ω');

        var left = -Unit * text.Sum(symbol => symbol.Width) / 2;
        foreach (var symbol in text)
        {
            var (middle, right) = (left + (Unit * symbol.BodyWidth / 2), left + (Unit * symbol.BodyWidth));
            Write(symbol.Body, middle, 4, symbol.IsVerbatim ? 13 : FontSize, IsLetter(symbol.Body),
                symbol.IsVerbatim ? " text-anchor=\"middle\" font-family=\"monospace\"" : " text-anchor=\"middle\"");
            Write(symbol.Sub, right, 7, Symbol.ScriptSize * FontSize, IsLetter(symbol.Sub), "");
            Write(symbol.Sup, right + 1, -2, Symbol.ScriptSize * FontSize, IsLetter(symbol.Sup), "");
            var top = symbol.Body.All("acegmnopqrsuvwxyzαγεηικμνπρστυφχω".Contains) ? -5 : -8.3;
            var half = Math.Max((Unit * symbol.BodyWidth / 2) - 1, 2.8);
            var accents = (symbol.Tilde ? string.Create(Invariant, $"M{middle - 2:0.#} {top:0.#}q1.5-2 3-.6t3-.6") : "")
                + (symbol.Bar ? string.Create(Invariant, $"M{middle + 1 - half:0.#} {top - (symbol.Tilde ? 3 : 0):0.#}h{2 * half:0.#}") : "");
            svg.Append(accents == "" ? "" : $"<path d=\"{accents}\" fill=\"none\" stroke=\"currentColor\" stroke-width=\"0.7\"/>");
            left += Unit * symbol.Width;
        }

        return svg.Append("</g>").ToString();
    }

    /// <summary>XML cannot hold control characters, even as references.</summary>
    private static string Escape(string text) => WebUtility.HtmlEncode(string.Concat(text.Select(c => char.IsControl(c) || c >= '\uFFFE' ? '\uFFFD' : c)));

    private static string Pair(Point point) => string.Create(Invariant, $"{Math.Round(Unit * point.X, 1) + 0.0} {Math.Round(-Unit * point.Y, 1) + 0.0}");

    private static void WriteLine(StringBuilder svg, Curve line, Pen pen, double arrow)
    {
        svg.Append("<path d=\"").Append(pen.Stroke switch
        {
            Stroke.Wavy => Wave(line, 0.065, 0),
            Stroke.Braided => Wave(line, 0.075, 0) + Wave(line, -0.075, 0),
            Stroke.Curly => Wave(line, 0.085, 0.07),
            Stroke.CurlyPlain => Wave(line, 0.085, 0.07) + Plain(line),
            _ => Plain(line),
        }).Append(pen.Stroke switch
        {
            Stroke.Dashed => "\" stroke-dasharray=\"4.5 4\"/>\n",
            Stroke.Dotted => "\" stroke-dasharray=\"0 3.8\" stroke-width=\"1.6\"/>\n",
            _ => "\"/>\n",
        });
        if (pen.Flow != 0)
        {
            var (place, heading) = line.At(arrow);
            var way = pen.Flow * Point.Towards(heading);
            var back = place - (0.08 * way);
            var (tip, wing) = (place + (0.12 * way), 0.075 * way.Left);
            svg.Append(Invariant, $"<path d=\"M{Pair(tip)}L{Pair(back + wing)} {Pair(back - wing)}z\" fill=\"#000\" stroke=\"none\"/>\n");
        }
    }

    /// <summary>An arc goes in two halves, because SVG cannot draw a whole circle from its ends.</summary>
    private static string Plain(Curve line) => $"M{Pair(line.Arcs[0].Start)}" + string.Concat(line.Arcs.SelectMany(arc => arc.IsStraight
        ? [$"L{Pair(arc.End)}"]
        : ((Point[])[arc.At(0.5), arc.End]).Select(end =>
            string.Create(Invariant, $"A{Unit * arc.Radius:0.#} {Unit * arc.Radius:0.#} 0 0 {(arc.Turn < 0 ? 1 : 0)} {Pair(end)}"))));

    /// <summary>A sine along the line, which curls if it also sways back and forth. It begins and ends on the line, with an outward arch.</summary>
    private static string Wave(Curve line, double height, double sway)
    {
        var travel = Math.Max(line.Length - (2 * sway), 0.01);
        var halves = (2 * Math.Max((int)Math.Round((travel / (sway > 0 ? 0.185 : 0.25)) - 0.5), 1)) + 1;
        var side = line.Arcs[0].Turn > 0 ? -height : height;
        Point At(double quarter)
        {
            var (sin, cos) = Math.SinCos(quarter * Math.PI / 2);
            var (place, heading) = line.At(((travel * quarter / (2 * halves)) + (sway * (1 - cos))) / line.Length);
            return place + (side * sin * Point.Towards(heading).Left);
        }

        Point Handle(int quarter) => 17.5 * (At(quarter + 0.01) - At(quarter - 0.01));
        var path = new StringBuilder($"M{Pair(At(0))}C{Pair(At(0) + Handle(0))} ");
        for (var quarter = 1; quarter <= 2 * halves; quarter++)
        {
            var end = At(quarter);
            path.Append(quarter > 1 ? "S" : "").Append(Pair(end - Handle(quarter))).Append(' ').Append(Pair(end));
        }

        return path.ToString();
    }
}
