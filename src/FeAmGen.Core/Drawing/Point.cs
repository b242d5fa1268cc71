namespace FeAmGen.Drawing;

/// <summary>A place or a vector, in centimetres, with y upwards.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    public double Angle => Math.Atan2(Y, X);

    /// <summary>Turned a quarter anticlockwise.</summary>
    public Point Left => new(-Y, X);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y);

    public static Point Towards(double angle) => new(Math.Cos(angle), Math.Sin(angle));

    public static Point Min(Point a, Point b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y));

    public static Point Max(Point a, Point b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y));

    public double Dot(Point other) => (X * other.X) + (Y * other.Y);

    public double Cross(Point other) => (X * other.Y) - (Y * other.X);

    /// <summary>The fraction of the way from a to b that is nearest to this point.</summary>
    public double Along(Point a, Point b) => Math.Clamp((this - a).Dot(b - a) / ((b - a).Dot(b - a) + 1e-18), 0, 1);

    /// <summary>The fraction of the way from a to b at which the segment from c to d crosses; null if it does not.</summary>
    public static double? Crossing(Point a, Point b, Point c, Point d)
    {
        var (sideA, sideB) = ((d - c).Cross(a - c), (d - c).Cross(b - c));
        return sideA * sideB < -1e-12 && (b - a).Cross(c - a) * (b - a).Cross(d - a) < -1e-12 ? sideA / (sideA - sideB) : null;
    }
}
