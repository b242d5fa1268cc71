namespace FeAmGen.Drawing;

/// <summary>The course of one line: a single arc, except for a self-loop that is pinched to fit between other lines.</summary>
internal sealed class Curve(params Arc[] arcs)
{
    public Arc[] Arcs { get; } = arcs;

    public double Length { get; } = arcs.Sum(arc => arc.Length);

    public (Point Place, double Heading) At(double fraction)
    {
        var (i, rest) = (0, fraction * Length);
        for (; i < Arcs.Length - 1 && rest > Arcs[i].Length; i++)
        {
            rest -= Arcs[i].Length;
        }

        return (Arcs[i].At(rest / Arcs[i].Length), Arcs[i].HeadingAt(rest / Arcs[i].Length));
    }

    public Curve Reversed() => new([.. Enumerable.Reverse(Arcs).Select(arc => arc.Reversed())]);

    public Curve Scaled(double factor) => new(Array.ConvertAll(Arcs, arc => arc.Scaled(factor)));

    public double DistanceTo(Point point)
    {
        var least = double.MaxValue;
        foreach (var arc in Arcs)
        {
            least = Math.Min(least, arc.DistanceTo(point));
        }

        return least;
    }
}
