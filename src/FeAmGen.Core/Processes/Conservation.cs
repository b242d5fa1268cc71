using FeAmGen.Algebra;
using FeAmGen.Models;

namespace FeAmGen.Processes;

/// <summary>The conservation laws that rule out a process before any diagram is drawn.</summary>
internal sealed class Conservation(Theory theory, bool leptonFamilies, bool quarkGenerations)
{
    /// <summary>Some models leave their charges unset, and are not judged by them.</summary>
    private readonly bool conservesCharge = theory.Interactions.All(vertex => vertex.Particles.Aggregate(Rational.Zero, (sum, p) => sum + p.Charge).IsZero);

    /// <summary>Null if the legs break no law.</summary>
    public string? Broken(IReadOnlyList<Leg> legs)
    {
        return conservesCharge && !Holds(particle => particle.Charge) ? "electric charge is not conserved"
            : legs.Count(leg => leg.Particle.HasSpinorIndex) % 2 != 0 ? "the number of fermions is odd"
            : legs.Sum(leg => (leg.IsIncoming ? 1 : -1) * Triality(leg.Particle)) % 3 != 0 || legs.Count(leg => leg.Particle.Colour != 1) == 1
                ? "colour is not conserved"
            : leptonFamilies && !HoldsForEachFamily(11) ? "a lepton family number is not conserved"
            : quarkGenerations && !HoldsForEachFamily(1) ? "a quark generation number is not conserved"
            : null;

        bool Holds(Func<Particle, Rational> charge) =>
            legs.Aggregate(Rational.Zero, (sum, leg) => leg.IsIncoming ? sum + charge(leg.Particle) : sum - charge(leg.Particle)).IsZero;

        // A family is two consecutive PDG codes.
        bool HoldsForEachFamily(int firstCode) => Enumerable.Range(0, 4).All(family => Holds(particle =>
            !particle.IsSelfConjugate && Math.Abs(particle.Pdg) - firstCode - (2 * family) is 0 or 1 ? Math.Sign(particle.Pdg) : 0));
    }

    private static int Triality(Particle particle) => Math.Abs(particle.Colour) is 3 or 6 ? particle.Colour / 3 : 0;
}
