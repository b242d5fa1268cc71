using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>The identities that gauge invariance imposes on tree amplitudes. Legs are outgoing and on shell.</summary>
internal sealed class TreeIdentities(NumericTheory theory)
{
    /// <summary>
    /// A massless vector decouples when its momentum replaces its polarisation, and a massive one then acts as its
    /// Goldstone boson. That still holds with the same replacement in further legs (Gounaris, Kögerler and Neufeld). So
    /// it is mixed into each leg that <paramref name="isGauged"/>, which tests the vertices of several Goldstone bosons
    /// as well.
    /// </summary>
    public Trial Ward(ImmutableArray<Particle> legs, Particle vector, TreeRules rules, Predicate<Particle> isGauged)
    {
        var dice = new Dice();
        var physical = Physical(dice, legs.Remove(vector).Insert(0, vector));
        var waves = physical.Select((wave, leg) =>
            leg == 0 ? WithUnphysical(wave with { Spin = default })
            : wave.Particle.Spin == Spin.Vector && isGauged(wave.Particle) ? WithUnphysical(wave)
            : [wave]);
        return new Trial(Identity.Ward, legs, vector, new Balance(TreeSum.Of(theory, rules, [.. waves])));
    }

    /// <summary>
    /// The amplitude by the <paramref name="rules"/>, less that in unitary gauge with this ξ for the massless vectors.
    /// </summary>
    public Balance Gauges(ImmutableArray<Particle> legs, TreeRules rules, double xi)
    {
        var waves = Array.ConvertAll(Physical(new Dice(), legs), wave => new[] { wave });
        var unitary = rules with { Gauge = Gauge.Unitary, Xi = xi };
        return Balance.OfDifference(TreeSum.Of(theory, rules, waves), TreeSum.Of(theory, unitary, waves));
    }

    private Wave[] Physical(Dice dice, ImmutableArray<Particle> legs)
    {
        var momenta = dice.OnShell([.. legs.Select(theory.Mass)], theory.Energy(legs));
        return [.. legs.Select((leg, i) => dice.Physical(leg, momenta[i], theory.Mass(leg)))];
    }

    private Wave[] WithUnphysical(Wave wave)
    {
        var scale = 1 / wave.Momentum.Norm;
        var vector = wave with { Spin = wave.Spin + (scale * wave.Momentum) };
        return theory.Goldstones.Of(wave.Particle) is var (scalar, phase)
            ? [vector, wave with { Particle = scalar, Spin = Wave.Scalar(scale * theory.Mass(wave.Particle) * phase) }]
            : [vector];
    }
}
