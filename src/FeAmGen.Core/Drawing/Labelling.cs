using FeAmGen.Records;

namespace FeAmGen.Drawing;

/// <summary>
/// Names each leg beyond its end, and each run of one particle once, beside whichever of its lines has room.
/// The picture grows until every label is clear of lines and of other labels.
/// </summary>
internal sealed class Labelling(GraphRecord graph, Layout layout, Pen[] pens, double scale)
{
    private const double Margin = 0.07;

    /// <summary>With this much room, a label clearly belongs to its own line.</summary>
    private const double Ample = 0.25;

    private static readonly double[] Scales = [1, 1.15, 1.35, 1.6, 2, 2.6, 3.4];
    private static readonly double[] Fractions = [0.5, 0.3, 0.7];

    private readonly List<Label> labels = [];

    public static (double Scale, List<Label> Labels) Place(GraphRecord graph, Layout layout, Pen[] pens, Legend legend)
    {
        var runs = Runs(graph, pens);
        for (var i = 0; ; i++)
        {
            var labelling = new Labelling(graph, layout, pens, Scales[i]);
            if (labelling.TryPlace(legend, runs) || i == Scales.Length - 1)
            {
                return (Scales[i], labelling.labels);
            }
        }
    }

    /// <summary>Internal lines that take a label, in groups. A run goes on through a vertex at which just two lines have its name.</summary>
    private static List<List<int>> Runs(GraphRecord graph, Pen[] pens)
    {
        var runs = new List<List<int>>();
        var seen = new bool[pens.Length];
        for (var first = graph.Legs; first < pens.Length; first++)
        {
            if (seen[first] || pens[first].Name is not { } name)
            {
                continue;
            }

            seen[first] = true;
            runs.Add([first]);
            for (var i = 0; i < 2 * runs[^1].Count; i++)
            {
                var edge = runs[^1][i / 2];
                var (node, ends, next) = (i % 2 == 0 ? graph.Edges[edge].From : graph.Edges[edge].To, 0, edge);
                for (var e = 0; e < pens.Length; e++)
                {
                    var here = ReferenceEquals(pens[e].Name, name) ? (graph.Edges[e].From == node ? 1 : 0) + (graph.Edges[e].To == node ? 1 : 0) : 0;
                    (ends, next) = (ends + here, here > 0 && e != edge ? e : next);
                }

                if (ends == 2 && next >= graph.Legs && !seen[next])
                {
                    seen[next] = true;
                    runs[^1].Add(next);
                }
            }
        }

        return runs;
    }

    private bool TryPlace(Legend legend, List<List<int>> runs)
    {
        for (var leg = 0; leg < graph.Legs; leg++)
        {
            var side = leg < Layout.LeftLegs(graph.Legs, legend.Incoming) ? -1 : 1;
            var label = new Label(leg, default, legend.Legs[leg]);
            labels.Add(label with { Centre = (scale * layout.Nodes[leg]) + new Point(side * ((label.Width / 2) + 0.14), 0) });
        }

        var isClear = true;
        foreach (var run in runs)
        {
            var (label, room) = Best(run);
            labels.Add(label);
            isClear &= room >= Margin;
        }

        return isClear;
    }

    private (Label Label, double Room) Best(List<int> run)
    {
        var blank = new Label(run[0], default, [pens[run[0]].Name!]);
        var best = (Label: blank, Room: double.MinValue);
        var middle = 0.5 * (layout.Bounds.Low + layout.Bounds.High);
        foreach (var fraction in Fractions)
        {
            for (var i = 0; i < run.Count; i++)
            {
                // From the middle of the run outwards, and on the outer side of a line first.
                var edge = run[((run.Count / 2) + i) % run.Count];
                var (place, heading) = layout.Lines[edge].At(fraction);
                var normal = Point.Towards(heading).Left;
                var turn = layout.Lines[edge].Arcs[0].Turn;
                var outwards = (turn != 0 ? -turn : normal.Dot(place - middle + new Point(0, 0.1))) >= 0 ? 1 : -1;
                var offset = pens[edge].Reach + 0.08 + (Symbol.Height / 2) + (Math.Abs(normal.X) * Math.Max(blank.Width - Symbol.Height, 0) / 2);
                foreach (var side in (ReadOnlySpan<int>)[outwards, -outwards])
                {
                    var label = blank with { Edge = edge, Centre = (scale * place) + (side * offset * normal) };
                    var room = RoomOf(label, best.Room);
                    best = room > best.Room + 0.01 ? (label, room) : best;
                    if (room >= Ample)
                    {
                        return best;
                    }
                }
            }
        }

        return best;
    }

    /// <summary>The label's distance from other lines and labels, taken as a row of discs; not exact below <paramref name="floor"/>.</summary>
    private double RoomOf(Label label, double floor)
    {
        var room = Ample;
        foreach (var other in labels)
        {
            var way = other.Centre - label.Centre;
            room = Math.Min(room, Math.Max(Math.Abs(way.X) - ((label.Width + other.Width) / 2), Math.Abs(way.Y) - Symbol.Height));
        }

        var (spare, discs) = (Math.Max(label.Width - Symbol.Height, 0), (int)Math.Ceiling(label.Width / Symbol.Height));
        for (var disc = 0; disc < discs; disc++)
        {
            var centre = 1 / scale * (label.Centre + new Point(discs == 1 ? 0 : spare * ((disc / (discs - 1.0)) - 0.5), 0));
            for (var e = 0; e < pens.Length && room > floor; e++)
            {
                var distance = (scale * layout.Lines[e].DistanceTo(centre)) - pens[e].Reach - (Symbol.Height / 2);
                room = e == label.Edge && distance > 0.01 ? room : Math.Min(room, distance);
            }
        }

        return room;
    }
}
