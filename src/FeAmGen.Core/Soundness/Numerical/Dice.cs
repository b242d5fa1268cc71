using System.Numerics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>
/// Random momenta and wave functions, the same in every run. They are complex, so that any legs can be on shell, even
/// three. A tree is linear in each wave function, so one random state tests all spins and colours at once.
/// </summary>
internal sealed class Dice
{
    private const int Seed = 1967;

    private readonly Random random = new(Seed);

    public Complex Number() => Complex.FromPolarCoordinates(0.5 + random.NextDouble(), Math.Tau * random.NextDouble());

    public Quad AnyQuad(double norm = 1) => WithNorm(new Quad(Number(), Number(), Number(), Number()), norm);

    public Complex[] Colour(Particle particle)
    {
        var colour = new Complex[Math.Abs(particle.Colour)];
        for (var i = 0; i < colour.Length; i++)
        {
            colour[i] = colour.Length == 1 ? 1 : Number() / Math.Sqrt(colour.Length);
        }

        return colour;
    }

    /// <summary>
    /// Momenta that add up to zero, with components of about <paramref name="energy"/>. There must be three or more.
    /// </summary>
    public Quad[] OnShell(IReadOnlyList<Complex> masses, double energy)
    {
        var momenta = new Quad[masses.Count];
        var rest = default(Quad);
        for (var leg = 0; leg < masses.Count - 2; leg++)
        {
            momenta[leg] = OnShell(AnyQuad(energy), AnyQuad(), masses[leg]);
            rest -= momenta[leg];
        }

        // The last two share the rest, which fixes the product of each with it.
        var product = (Quad.Dot(rest, rest) + (masses[^2] * masses[^2]) - (masses[^1] * masses[^1])) / 2;
        momenta[^2] = OnShell(WithProduct(rest, product, energy), WithProduct(rest, 0, 1), masses[^2]);
        momenta[^1] = rest - momenta[^2];
        return momenta;
    }

    /// <summary>A physical state of an outgoing particle.</summary>
    public Wave Physical(Particle particle, Quad momentum, Complex mass)
    {
        var spin = particle.Spin switch
        {
            Spin.Fermion => WithNorm(Spinor(momentum, mass), 1),
            Spin.Vector => WithProduct(momentum, 0, 1),
            Spin.Tensor => OnShell(WithProduct(momentum, 0, 1), WithProduct(momentum, 0, 1), 0),
            _ => Wave.Scalar(1),
        };
        return new Wave(particle, momentum, spin, Colour(particle));
    }

    /// <summary>Any states of any momenta that add up to zero.</summary>
    public Wave[] OffShell(ImmutableArray<Particle> particles, double energy)
    {
        var waves = new Wave[particles.Length];
        var rest = default(Quad);
        foreach (var (leg, particle) in particles.Index())
        {
            waves[leg] =
                new Wave(particle, leg == waves.Length - 1 ? rest : AnyQuad(energy), AnyQuad(), Colour(particle));
            rest -= waves[leg].Momentum;
        }

        return waves;
    }

    private static Quad WithNorm(Quad quad, double norm) => norm / quad.Norm * quad;

    /// <summary>The nearer point of the mass shell on the line through <paramref name="start"/>.</summary>
    private static Quad OnShell(Quad start, Quad direction, Complex mass)
    {
        var linear = Quad.Dot(start, direction);
        var constant = Quad.Dot(start, start) - (mass * mass);
        var root = Complex.Sqrt((linear * linear) - (Quad.Dot(direction, direction) * constant));
        var larger = (linear + root).Magnitude > (linear - root).Magnitude ? linear + root : linear - root;
        return start - (constant / larger * direction);
    }

    /// <summary>Solves (p̸ + m) s = 0, as v(p) and u(−p) do.</summary>
    private Quad Spinor(Quad momentum, Complex mass)
    {
        var any = AnyQuad();
        return Dirac.Slash(momentum, any) - (mass * any);
    }

    private Quad WithProduct(Quad momentum, Complex product, double norm)
    {
        var any = AnyQuad(norm);
        var dual = new Quad(momentum.C0, -momentum.C1, -momentum.C2, -momentum.C3).Conjugate;
        return any + ((product - Quad.Dot(any, momentum)) / Quad.Dot(dual, momentum) * dual);
    }
}
