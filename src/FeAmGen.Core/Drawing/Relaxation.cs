using System.Runtime.CompilerServices;
using FeAmGen.Threading;

namespace FeAmGen.Drawing;

/// <summary>
/// Evens out a rough drawing of a skeleton: distances approach those along the graph, nodes and beads keep off lines, legs
/// end in two columns, and lines that come out nearly level or upright are made exactly so. No step is long enough to
/// take a node across a line, so the crossings stay as they are.
/// </summary>
internal sealed class Relaxation
{
    private const double LineLength = 1.25;
    private const double Gap = 0.75;

    private readonly int[] names;
    private readonly int legs;
    private readonly int leftLegs;
    private readonly (int From, int To)[] lines;
    private readonly (int From, int To, double At, double Range, int[] Lines)[] discs;
    private readonly (double Length, double Weight)[] springs;
    private readonly Point[] places;
    private readonly Point[] forces;
    private readonly Point[] steps;
    private readonly double[] stiffness;

    /// <summary>By node, the first node that shares its x, or its y.</summary>
    private readonly int[] column, row;

    private Relaxation(Frame frame, int legs, int leftLegs)
    {
        (this.legs, this.leftLegs, names) = (legs, leftLegs, [.. frame.Places.Keys.Order()]);
        var n = names.Length;
        (places, forces, steps, stiffness) =
            (Array.ConvertAll(names, name => frame.Places[name]), new Point[n], new Point[n], new double[n]);
        (column, row) =
            ([.. names.Select((_, i) => i >= legs ? i : i < leftLegs ? 0 : leftLegs)], [.. Enumerable.Range(0, n)]);
        lines = Array.ConvertAll(
            frame.Pieces, piece => (Array.IndexOf(names, piece.From), Array.IndexOf(names, piece.To)));
        int[] Apart(int own, int[] nodes) =>
            [.. Enumerable.Range(0, lines.Length).Where(i => i != own && !Array.Exists(nodes, frame.Pieces[i].Meets))];
        discs =
        [
            .. names.Select((name, i) => (i, i, 0.0, Gap, Apart(-1, [name]))),
            .. frame.Pieces.SelectMany((piece, i) => piece.Beads.Select(b => (lines[i].From, lines[i].To, b.At, b.Radius + Gap, Apart(i, b.Touches)))),

            // A bead at the end of a piece opens the angles there.
            .. frame.Pieces.SelectMany((piece, i) => piece.Beads.Where(b => b.Touches.Length > 0).Select(b =>
                (lines[i].From, lines[i].To, b.At, Math.Min(b.At, 1 - b.At) * piece.Length, Apart(i, []).Except(Apart(i, b.Touches)).ToArray()))),
        ];
        springs = Springs(frame);
    }

    public static Frame Of(Frame rough, int legs, int leftLegs)
    {
        var relaxation = new Relaxation(rough, legs, leftLegs);
        relaxation.Settle(70);
        Frame Now() => new(rough.Pieces, relaxation.names.Zip(relaxation.places).ToDictionary());
        var free = Now();
        relaxation.Align();
        relaxation.Settle(30);
        var aligned = Now();
        return aligned.Stretch(0.35) < Math.Max(1.2 * free.Stretch(0.35), 1) ? aligned : free;
    }

    /// <summary>
    /// For each pair of nodes, the length of a shortest path, less a quarter of all but its longest piece for the
    /// bends.
    /// </summary>
    private (double, double)[] Springs(Frame frame)
    {
        var (n, crossings) = (names.Length, frame.Crossings);
        var paths = new (double Length, double Longest)[n * n];
        Array.Fill(paths, (double.PositiveInfinity, 0));
        for (var i = 0; i < lines.Length; i++)
        {
            var length = Math.Max(LineLength * (crossings.Exists(c => c.Piece == i) ? 1.5 : 1), frame.Pieces[i].Length);
            paths[(lines[i].From * n) + lines[i].To] = paths[(lines[i].To * n) + lines[i].From] = (length, length);
        }

        for (var via = 0; via < n; via++)
        {
            for (var i = 0; i < n * n; i++)
            {
                var (first, second) = (paths[(i / n * n) + via], paths[(via * n) + (i % n)]);
                if (first.Length + second.Length < paths[i].Length)
                {
                    paths[i] = (first.Length + second.Length, Math.Max(first.Longest, second.Longest));
                }
            }
        }

        return Array.ConvertAll(
            paths, p => ((0.75 * p.Length) + (0.25 * p.Longest), 1 / (p.Length * (p.Length - p.Longest + LineLength))));
    }

    private void Align()
    {
        foreach (var (from, to) in lines)
        {
            var way = places[to] - places[from];
            var shared = Math.Abs(way.Y) < 0.25 * Math.Abs(way.X) ? row : Math.Abs(way.X) < 0.25 * Math.Abs(way.Y) && from >= legs ? column : null;
            if (shared is not null && !lines.Any(line => Spoils(shared, from, to, line)))
            {
                shared.AsSpan().Replace(Math.Max(shared[from], shared[to]), Math.Min(shared[from], shared[to]));
            }
        }
    }

    /// <summary>Whether aligning two nodes would lay a further line along theirs.</summary>
    private static bool Spoils(int[] shared, int from, int to, (int From, int To) line) => line != (from, to)
        && ((shared[line.From] == shared[from] && shared[line.To] == shared[to]) || (shared[line.From] == shared[to] && shared[line.To] == shared[from]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(int rounds)
    {
        for (var moved = 1.0; rounds > 0 && moved > 1e-3; rounds--)
        {
            Interruption.Check();
            Array.Clear(forces);
            Array.Clear(stiffness);
            PullPairs();
            PullLegs();
            moved = Move(PushDiscs() / 2.2);
        }
    }

    private void Pull(int node, Point force, double weight)
    {
        forces[node] += weight * force;
        stiffness[node] += weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PullPairs()
    {
        for (var i = 0; i < places.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var (way, (wanted, weight)) = (places[i] - places[j], springs[(i * places.Length) + j]);
                var length = way.Length + 1e-9;

                // A leg stretches readily to reach its column.
                weight *= j >= legs ? 1 : length > wanted ? 0.1 : 0.5;
                Pull(i, ((wanted / length) - 1) * way, weight);
                Pull(j, (1 - (wanted / length)) * way, weight);
            }
        }
    }

    /// <summary>A leg's part in the mean of its column, negative on the left.</summary>
    private double Share(int leg) => leg < leftLegs ? -1.0 / leftLegs : 1.0 / (legs - leftLegs);

    /// <summary>
    /// Legs tend to the level, most of all one alone on its side. The columns face each other, with the vertices
    /// between.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PullLegs()
    {
        foreach (var (from, to) in lines)
        {
            var (leg, vertex) = (Math.Min(from, to), Math.Max(from, to));
            if (leg < legs)
            {
                var (rise, weight) = (places[vertex].Y - places[leg].Y, Math.Abs(Share(leg)) == 1 ? 0.6 : 0.03);
                Pull(leg, new Point(0, rise), weight);
                Pull(vertex, new Point(0, -rise), weight);
            }
        }

        var tilt = 0.0;
        for (var leg = 0; leg < legs; leg++)
        {
            tilt += Share(leg) * places[leg].Y;
        }

        for (var leg = 0; leg < legs; leg++)
        {
            Pull(leg, new Point(0, -Math.Sign(Share(leg)) * tilt), 0.5 * Math.Abs(Share(leg)));
        }

        foreach (var (from, to, at, range, _) in discs.AsSpan(legs))
        {
            var x = places[from].X + (at * (places[to].X - places[from].X));
            foreach (var (leg, side) in (ReadOnlySpan<(int, int)>)[(0, 1), (leftLegs, -1)])
            {
                if (range + (from == to ? 0.15 : -0.35) - (side * (x - places[leg].X)) is > 0 and var lack)
                {
                    Pull(from, new Point(side * lack, 0), 1 - at);
                    Pull(to, new Point(side * lack, 0), at);
                    Pull(leg, new Point(-side * lack, 0), 1);
                }
            }
        }
    }

    /// <summary>Returns the least distance of a node from a line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PushDiscs()
    {
        var least = Gap;
        foreach (var (from, to, at, range, others) in discs)
        {
            var centre = places[from] + (at * (places[to] - places[from]));
            foreach (var other in others)
            {
                var (a, b) = lines[other];
                var along = centre.Along(places[a], places[b]);
                var way = centre - places[a] - (along * (places[b] - places[a]));
                if (way.Dot(way) < range * range)
                {
                    var distance = way.Length + 1e-9;
                    var (push, weight) = (((range / distance) - 1) * way, 1.5 * range / (distance + 0.05));
                    Pull(from, push, (1 - at) * weight);
                    Pull(to, push, at * weight);
                    Pull(a, -1 * push, (1 - along) * weight);
                    Pull(b, -1 * push, along * weight);
                    least = from == to ? Math.Min(least, distance) : least;
                }
            }
        }

        return least;
    }

    /// <summary>
    /// Takes a step with momentum, of at most <paramref name="limit"/>, and returns the length it would have had.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Move(double limit)
    {
        Span<(double X, double XWeight, double Y, double YWeight)> sums =
            stackalloc (double, double, double, double)[places.Length];
        for (var i = 0; i < places.Length; i++)
        {
            var goal = (stiffness[i] * (places[i] + (0.7 * steps[i]))) + forces[i];
            (sums[column[i]].X, sums[column[i]].XWeight) =
                (sums[column[i]].X + goal.X, sums[column[i]].XWeight + stiffness[i]);
            (sums[row[i]].Y, sums[row[i]].YWeight) = (sums[row[i]].Y + goal.Y, sums[row[i]].YWeight + stiffness[i]);
        }

        var longest = 0.0;
        for (var i = 0; i < places.Length; i++)
        {
            steps[i] = new Point(sums[column[i]].X / sums[column[i]].XWeight, sums[row[i]].Y / sums[row[i]].YWeight) - places[i];
            longest = Math.Max(longest, steps[i].Length);
        }

        for (var i = 0; i < places.Length; i++)
        {
            places[i] += steps[i] = Math.Min(1, limit / (longest + 1e-12)) * steps[i];
        }

        return longest;
    }
}
