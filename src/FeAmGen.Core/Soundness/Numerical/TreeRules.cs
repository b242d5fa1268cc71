using System.Numerics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

internal enum Gauge
{
    Unitary,

    /// <summary>Feynman gauge for each massive vector that has a Goldstone boson with vertices, and unitary gauge for the rest.</summary>
    FeynmanWherePossible,

    Feynman,
}

/// <summary>Which trees are summed, and with which propagators.</summary>
/// <param name="Gauge">Of the massive vectors.</param>
internal sealed record TreeRules(Gauge Gauge)
{
    /// <summary>The gauge parameter of the massless vectors.</summary>
    public double Xi { get; init; } = 1;

    /// <summary>The symbols of the widths that are not set to zero.</summary>
    public ImmutableHashSet<string> Widths { get; init; } = [];

    public Predicate<Interaction> HasVertex { get; init; } = _ => true;

    /// <summary>
    /// A neutral particle of spin 2 is left out, as the trees that exchange it are gauge invariant among themselves.
    /// </summary>
    public bool HasLine(NumericTheory theory, Particle particle)
    {
        if (!particle.Propagates || particle is { Spin: Spin.Tensor, IsSelfConjugate: true, Colour: 1 })
        {
            return false;
        }

        return particle.Spin != Spin.Scalar || Gauge == Gauge.Feynman || !theory.Goldstones.IsGoldstone(particle)
            || (Gauge == Gauge.FeynmanWherePossible && theory.Goldstones.VectorOf(particle) is not null);
    }

    /// <summary>The propagator times an <see cref="NumericVertex.Open"/> vertex, as a wave for the vertex at the line's other end.</summary>
    public Wave Propagate(NumericTheory theory, Wave open)
    {
        var particle = theory.Theory.Anti(open.Particle);
        var momentum = -open.Momentum;
        var mass = theory.Mass(particle);
        var spin = open.Spin;
        if (particle.Spin == Spin.Fermion)
        {
            var column = Dirac.Column(spin);
            spin = (mass * column) - Dirac.Slash(momentum, column);
        }
        else if (particle.Spin == Spin.Vector)
        {
            var current = new Quad(spin.C0, -spin.C1, -spin.C2, -spin.C3);
            spin = (Longitudinal(theory, particle, momentum) * Quad.Dot(momentum, current) * momentum) - current;
        }

        return new Wave(particle, momentum, Complex.ImaginaryOne / Denominator(theory, particle, momentum) * spin, open.Colour);
    }

    /// <summary>Roughly the largest entry of the propagator.</summary>
    public double Size(NumericTheory theory, Particle particle, Quad momentum)
    {
        var numerator = particle.Spin switch
        {
            Spin.Fermion => momentum.Norm + theory.Mass(particle).Magnitude,
            Spin.Vector => 1 + (Longitudinal(theory, particle, momentum).Magnitude * momentum.Norm * momentum.Norm),
            _ => 1,
        };
        return numerator / Denominator(theory, particle, momentum).Magnitude;
    }

    /// <summary>The coefficient of pp in a vector's −g + pp · (…).</summary>
    private Complex Longitudinal(NumericTheory theory, Particle vector, Quad momentum)
    {
        if (!theory.IsMassive(vector))
        {
            return (1 - Xi) / Quad.Dot(momentum, momentum);
        }

        var isFeynman = Gauge == Gauge.Feynman || (Gauge == Gauge.FeynmanWherePossible && theory.Goldstones.Of(vector) is not null);
        return isFeynman ? 0 : 1 / (theory.Mass(vector) * theory.Mass(vector));
    }

    /// <summary>NaN for a propagator that is not the standard one, which leaves a test undecided.</summary>
    private Complex Denominator(NumericTheory theory, Particle particle, Quad momentum)
    {
        if (particle.Propagator is not null || particle.Spin == Spin.Tensor || theory.Index.Mixes(particle))
        {
            return Complex.NaN;
        }

        var mass = theory.Mass(particle);
        var width = Widths.Contains(particle.Width) ? theory.Values[particle.Width] : 0;
        return Quad.Dot(momentum, momentum) - (mass * mass) + (Complex.ImaginaryOne * (mass * width).Magnitude);
    }
}
