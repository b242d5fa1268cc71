using System.Numerics;

namespace FeAmGen.Soundness;

/// <summary>Four complex numbers: a vector with its index up, or a Dirac spinor (see <see cref="Dirac"/>).</summary>
internal readonly record struct Quad(Complex C0, Complex C1, Complex C2, Complex C3)
{
    public static ImmutableArray<Quad> Units { get; } =
        [new(1, 0, 0, 0), new(0, 1, 0, 0), new(0, 0, 1, 0), new(0, 0, 0, 1)];

    /// <summary>The Euclidean length.</summary>
    public double Norm => Math.Sqrt(Squared(C0) + Squared(C1) + Squared(C2) + Squared(C3));

    public Quad Conjugate =>
        new(Complex.Conjugate(C0), Complex.Conjugate(C1), Complex.Conjugate(C2), Complex.Conjugate(C3));

    public static Quad operator +(Quad a, Quad b) => new(a.C0 + b.C0, a.C1 + b.C1, a.C2 + b.C2, a.C3 + b.C3);

    public static Quad operator -(Quad a, Quad b) => new(a.C0 - b.C0, a.C1 - b.C1, a.C2 - b.C2, a.C3 - b.C3);

    public static Quad operator -(Quad a) => new(-a.C0, -a.C1, -a.C2, -a.C3);

    public static Quad operator *(Complex factor, Quad a) =>
        new(factor * a.C0, factor * a.C1, factor * a.C2, factor * a.C3);

    /// <summary>The diagonal entry of the metric (+,−,−,−).</summary>
    public static int Metric(int index) => index == 0 ? 1 : -1;

    /// <summary>Minkowski's product, without conjugation.</summary>
    public static Complex Dot(in Quad a, in Quad b) => (a.C0 * b.C0) - (a.C1 * b.C1) - (a.C2 * b.C2) - (a.C3 * b.C3);

    /// <summary>With ε^{0123} = −1, which makes it the determinant of the upper components.</summary>
    public static Complex Levi(in Quad a, in Quad b, in Quad c, in Quad d) =>
        (((a.C0 * b.C1) - (a.C1 * b.C0)) * ((c.C2 * d.C3) - (c.C3 * d.C2)))
        - (((a.C0 * b.C2) - (a.C2 * b.C0)) * ((c.C1 * d.C3) - (c.C3 * d.C1)))
        + (((a.C0 * b.C3) - (a.C3 * b.C0)) * ((c.C1 * d.C2) - (c.C2 * d.C1)))
        + (((a.C1 * b.C2) - (a.C2 * b.C1)) * ((c.C0 * d.C3) - (c.C3 * d.C0)))
        - (((a.C1 * b.C3) - (a.C3 * b.C1)) * ((c.C0 * d.C2) - (c.C2 * d.C0)))
        + (((a.C2 * b.C3) - (a.C3 * b.C2)) * ((c.C0 * d.C1) - (c.C1 * d.C0)));

    private static double Squared(Complex z) => (z.Real * z.Real) + (z.Imaginary * z.Imaginary);
}
