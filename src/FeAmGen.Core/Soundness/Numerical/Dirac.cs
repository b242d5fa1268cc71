using System.Numerics;

namespace FeAmGen.Soundness;

/// <summary>
/// Dirac algebra in Weyl's representation, with the left-handed components first. Every fermion is a column spinor, and
/// the one at the left end of a chain is barred by transposing it with C. So Dirac and Majorana lines are alike, and no
/// line needs a direction.
/// </summary>
internal static class Dirac
{
    public static Quad Left(in Quad spinor) => new(spinor.C0, spinor.C1, 0, 0);

    public static Quad Right(in Quad spinor) => new(0, 0, spinor.C2, spinor.C3);

    public static Quad Gamma5(in Quad spinor) => new(-spinor.C0, -spinor.C1, spinor.C2, spinor.C3);

    /// <summary>a̸ times the spinor.</summary>
    public static Quad Slash(in Quad a, in Quad spinor)
    {
        var plus = a.C0 + a.C3;
        var minus = a.C0 - a.C3;
        var raising = a.C1 + (Complex.ImaginaryOne * a.C2);
        var lowering = a.C1 - (Complex.ImaginaryOne * a.C2);
        return new Quad(
            (minus * spinor.C2) - (lowering * spinor.C3),
            (plus * spinor.C3) - (raising * spinor.C2),
            (plus * spinor.C0) + (lowering * spinor.C1),
            (minus * spinor.C1) + (raising * spinor.C0));
    }

    /// <summary>rowᵀ C column.</summary>
    public static Complex Chain(in Quad row, in Quad column) =>
        (row.C0 * column.C1) - (row.C1 * column.C0) - (row.C2 * column.C3) + (row.C3 * column.C2);

    /// <summary>The column whose <see cref="Chain"/> with the unit rows has these values.</summary>
    public static Quad Column(in Quad chains) => new(-chains.C1, chains.C0, chains.C3, -chains.C2);

    /// <summary>The row that stands for spinor† γ⁰.</summary>
    public static Quad ChargeConjugate(in Quad spinor) =>
        new Quad(spinor.C3, -spinor.C2, -spinor.C1, spinor.C0).Conjugate;
}
