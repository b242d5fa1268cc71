namespace FeAmGen.Drawing;

/// <summary>A straight line or part of a circle, up to a whole one. Angles are in radians, anticlockwise.</summary>
internal sealed class Arc
{
    private readonly Point centre;
    private readonly Point middle;
    private readonly double reach;

    public Arc(Point start, double heading, double turn, double length)
    {
        (Start, Heading, Turn, Length) = (start, heading, Math.Abs(turn) < 1e-3 ? 0 : turn, length);
        End = At(1);
        if (!IsStraight)
        {
            centre = start + (length / turn * Point.Towards(heading).Left);
            (middle, reach) = (At(0.5) - centre, Radius * Math.Cos(turn / 2));
        }
    }

    public Point Start { get; }

    public Point End { get; }

    /// <summary>The direction at the start.</summary>
    public double Heading { get; }

    /// <summary>The change of direction from start to end.</summary>
    public double Turn { get; }

    public double Length { get; }

    public bool IsStraight => Turn == 0;

    public double Radius => Length / Math.Abs(Turn);

    /// <summary>The arc that leaves the chord from a to b at the angle <paramref name="bulge"/>, to its left if positive.</summary>
    public static Arc Between(Point a, Point b, double bulge = 0) => Math.Abs(bulge) < 1e-3
        ? new(a, (b - a).Angle, 0, (b - a).Length)
        : new(a, (b - a).Angle + bulge, -2 * bulge, (b - a).Length * bulge / Math.Sin(bulge));

    public Point At(double fraction)
    {
        var half = Turn * fraction / 2;
        return Start + ((IsStraight ? Length * fraction : 2 * Length / Turn * Math.Sin(half)) * Point.Towards(Heading + half));
    }

    public double HeadingAt(double fraction) => Heading + (Turn * fraction);

    public Arc Part(double from, double to) => new(At(from), HeadingAt(from), Turn * (to - from), Length * (to - from));

    public Arc Reversed() => new(End, Heading + Turn + Math.PI, -Turn, Length);

    public Arc Scaled(double factor) => new(factor * Start, Heading, Turn, factor * Length);

    /// <summary>The leftmost, rightmost, highest and lowest points of its circle, as far as they are on it.</summary>
    public IEnumerable<Point> Extremes() => ((Point[])[new(1, 0), new(0, 1), new(-1, 0), new(0, -1)])
        .Where(way => way.Dot(middle) >= reach - 1e-9).Select(way => centre + (Radius * way));

    public double DistanceTo(Point point)
    {
        if (IsStraight)
        {
            return (point - Start - (point.Along(Start, End) * (End - Start))).Length;
        }

        var distance = (point - centre).Length;
        return (point - centre).Dot(middle) >= distance * reach
            ? Math.Abs(distance - Radius)
            : Math.Min((point - Start).Length, (point - End).Length);
    }
}
