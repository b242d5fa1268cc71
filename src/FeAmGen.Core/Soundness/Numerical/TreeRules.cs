using System.Numerics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

internal enum Gauge
{
    Unitary,

    /// <summary>
    /// Feynman gauge for each massive vector that has a Goldstone boson with vertices, and unitary gauge for the rest.
    /// </summary>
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

    /// <summary>
    /// The propagator times an <see cref="NumericVertex.Open"/> vertex: the wave for the line's other end.
    /// </summary>
    public Wave Propagate(NumericTheory theory, Wave open)
    {
        var particle = theory.Theory.Anti(open.Particle);
        var momentum = -open.Momentum;
        var source = new Wave(particle, momentum, Dual(particle, open.Spin), open.Colour);
        if (particle.Propagator is not null)
        {
            return source with { Spin = Custom(theory, source) };
        }

        var spin = particle.Spin switch
        {
            Spin.Fermion => (theory.Mass(particle) * source.Spin) - Dirac.Slash(momentum, source.Spin),
            Spin.Vector =>
                (Longitudinal(theory, particle, momentum) * Quad.Dot(momentum, source.Spin) * momentum) - source.Spin,
            _ => source.Spin,
        };
        return source with { Spin = Complex.ImaginaryOne / Denominator(theory, particle, momentum) * spin };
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

    /// <summary>The spinor or vector whose products with the unit ones are the <paramref name="values"/>.</summary>
    private static Quad Dual(Particle particle, Quad values) => particle.Spin switch
    {
        Spin.Fermion => Dirac.Column(values),
        Spin.Vector => new Quad(values.C0, -values.C1, -values.C2, -values.C3),
        _ => values,
    };

    /// <summary>
    /// A model's own propagator is read with its first slot at the end where the particle, not its antiparticle,
    /// arrives. That of a massive vector is in an unknown gauge, and so has no value here.
    /// </summary>
    private Quad Custom(NumericTheory theory, Wave source)
    {
        var particle = source.Particle;
        if (particle.Spin == Spin.Tensor || (particle.Spin == Spin.Vector && theory.IsMassive(particle)))
        {
            return Wave.Scalar(Complex.NaN);
        }

        var monomials = theory.CustomPropagator(particle, hasWidth: Widths.Contains(particle.Width));
        var isScalar = particle.Spin is Spin.Scalar or Spin.Ghost;
        var isReadBackwards = particle.HasSpinorIndex && !particle.IsAnti;
        var factor = isScalar ? source.Spin.C0 : isReadBackwards ? -1 : 1;
        var values = default(Quad);
        foreach (var unit in Quad.Units.Take(isScalar ? 1 : 4))
        {
            var other = source with { Momentum = -source.Momentum, Spin = unit };
            Wave[] slots = particle.IsAnti ? [other, source] : [source, other];
            values += monomials.Aggregate(Complex.Zero, (sum, monomial) => sum + monomial.Value(slots)) * unit;
        }

        return Complex.ImaginaryOne * factor * Dual(particle, values);
    }

    /// <summary>The coefficient of pp in a vector's −g + pp · (…).</summary>
    private Complex Longitudinal(NumericTheory theory, Particle vector, Quad momentum)
    {
        if (!theory.IsMassive(vector))
        {
            return (1 - Xi) / Quad.Dot(momentum, momentum);
        }

        var isFeynman = Gauge == Gauge.Feynman
            || (Gauge == Gauge.FeynmanWherePossible && theory.Goldstones.Of(vector) is not null);
        return isFeynman ? 0 : 1 / (theory.Mass(vector) * theory.Mass(vector));
    }

    /// <summary>NaN for a line that has no rule here, which leaves a test undecided.</summary>
    private Complex Denominator(NumericTheory theory, Particle particle, Quad momentum)
    {
        if (particle.Spin == Spin.Tensor || theory.Index.Mixes(particle))
        {
            return Complex.NaN;
        }

        var mass = theory.Mass(particle);
        var width = Widths.Contains(particle.Width) ? theory.Values[particle.Width] : 0;
        return Quad.Dot(momentum, momentum) - (mass * mass) + (Complex.ImaginaryOne * (mass * width).Magnitude);
    }
}
