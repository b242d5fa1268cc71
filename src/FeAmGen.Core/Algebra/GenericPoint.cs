using System.Numerics;

namespace FeAmGen.Algebra;

/// <summary>
/// Values between 1 and 2 without any relation among them. What holds at a few such points is an identity.
/// </summary>
internal sealed class GenericPoint(int seed)
{
    /// <summary>Far above rounding errors, and far below any difference of unrelated numbers near 1.</summary>
    private const double Tolerance = 1e-10;

    private const int Points = 3;

    private readonly Dictionary<Expr, double> values = [];

    public static GenericPoint[] Several() => [.. Enumerable.Range(1, Points).Select(seed => new GenericPoint(seed))];

    /// <summary>Whether two finite numbers differ by rounding alone.</summary>
    public static bool AreClose(Complex a, Complex b) =>
        Complex.IsFinite(a) && Complex.IsFinite(b) && Complex.Abs(a - b) <= Tolerance * Complex.Abs(a);

    /// <summary>The same for the same <paramref name="unknown"/>, such as a symbol.</summary>
    public Complex ValueOf(Expr unknown)
    {
        values.TryAdd(unknown, 1 + (Math.Sqrt(Math.PI * (values.Count + 1) + (Math.E * seed)) * 100 % 1));
        return values[unknown];
    }
}
