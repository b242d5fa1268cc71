using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Formats.Exports;

/// <summary>
/// The sum over the physical polarisations of a vector leg, with the indices <c>dum1</c> and <c>dum2</c>. Legs count
/// from 0.
/// </summary>
internal static class PolarisationSum
{
    /// <summary>
    /// The first leg, a massless one if possible, whose product with this one's momentum is not zero; or else null.
    /// </summary>
    public static Expr? Reference(Kinematics kinematics, int leg, Func<LinearForm, bool> isZero) => kinematics.Names.Legs
        .Select((name, other) => (Name: new Symbol(name), Momentum: Momentum.OfLeg(other)))
        .Where(other => !isZero(kinematics.Dot(Momentum.OfLeg(leg), other.Momentum)))
        .OrderBy(other => !kinematics.Dot(other.Momentum, other.Momentum).IsZero)
        .Select(other => other.Name)
        .FirstOrDefault();

    /// <summary>
    /// A massless vector without a <paramref name="reference"/> gets −g. What a reference would add is proportional to the
    /// vector's momentum, and vanishes in the sum of diagrams by the Ward identity.
    /// </summary>
    public static Expr Of(Kinematics kinematics, int leg, Expr mass, Expr? reference)
    {
        var k = new Symbol(kinematics.Names.Legs[leg]);
        var mu = new Symbol("dum1");
        var nu = new Symbol("dum2");
        Expr Outer(Expr a, Expr b) => Expr.Apply("FV", a, mu) * Expr.Apply("FV", b, nu);
        var metric = Expr.Apply("LMT", mu, nu);
        if (!mass.IsZero)
        {
            return (Outer(k, k) / Expr.Pow(mass, 2)) - metric;
        }

        if (reference is null)
        {
            return -metric;
        }

        var n = kinematics.Names.TryRead(reference)!.Value;
        var kn = kinematics.Dot(Momentum.OfLeg(leg), n).ToExpr();
        var nn = kinematics.Dot(n, n).ToExpr();
        return ((Outer(k, reference) + Outer(reference, k)) / kn) - (nn * Outer(k, k) / Expr.Pow(kn, 2)) - metric;
    }
}
