using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Reduction;

/// <summary>
/// Checks that a wave function is its leg's in every argument. The parameters are those of <see cref="TensorCheck"/>.
/// </summary>
internal sealed class WaveFunctionCheck(ExternalLegs legs, bool isConjugate, Func<string, DiagnosticException> refuse)
{
    /// <summary>What stands for a fermion leg at one end of a chain.</summary>
    public Call Spinor(ExternalLeg leg, bool isLeft)
    {
        var isAntiparticle = leg.IsIncoming == (isLeft != isConjugate);
        var name = (isAntiparticle ? "V" : "U") + (isLeft ? "B" : "");
        return leg.IsOnShell
            ? new Call(name, [leg.Number, leg.Momentum, leg.Mass])
            : new Call("SpinorIndex", [leg.Number]);
    }

    public ExternalLeg LegOfSpinor(Call spinor, bool isLeft)
    {
        var leg = LegOf(spinor, leg => leg.IsFermion, "a fermion");
        var expected = Spinor(leg, isLeft);

        // Without a mass, u and v have the same spin sum.
        var isAtItsEnd = isLeft ? spinor.Name is "UB" or "VB" : spinor.Name is "U" or "V";
        var isAlike = isConjugate && leg.IsOnShell && leg.Mass.IsZero && isAtItsEnd;
        var fits = (spinor.Name == expected.Name || isAlike) && (!leg.IsOnShell || HasKinematicsOf(spinor, leg));
        return fits
            ? leg
            : throw refuse($"{spinor} is not the spinor of leg {leg.Number}. At this end of a chain, write {expected}");
    }

    public ExternalLeg LegOfPolarisation(Call vector)
    {
        var leg = LegOf(vector, leg => leg.Polarisation is not null, "an on-shell vector");
        var name = leg.IsIncoming != isConjugate ? "VecEp" : "VecEpC";
        var expected = Expr.Apply(name, leg.Number, new Symbol("mu"), leg.Momentum, leg.Mass);
        return vector.Name == name && HasKinematicsOf(vector, leg) && Vocabulary.IndexAt(vector, 1) is not null
            ? leg
            : throw refuse($"{vector} is not the polarisation vector of leg {leg.Number}. Write {expected}");
    }

    private ExternalLeg LegOf(Call waveFunction, Func<ExternalLeg, bool> fits, string kind) =>
        legs.FirstOrDefault(leg => waveFunction.Arguments[0] == (Expr)leg.Number && fits(leg))
        ?? throw refuse($"{waveFunction} must start with the number of a leg that is {kind}");

    private bool HasKinematicsOf(Call waveFunction, ExternalLeg leg) =>
        legs.IsMomentumOf(leg, waveFunction.Arguments[^2]) && legs.IsZero(waveFunction.Arguments[^1] - leg.Mass);
}
