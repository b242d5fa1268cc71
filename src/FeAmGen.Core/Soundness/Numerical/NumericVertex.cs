using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>
/// One summand of a <see cref="NumericVertex"/>. <paramref name="Size"/> is that of the coupling before any
/// cancellation.
/// </summary>
internal sealed record NumericTerm(Complex Coupling, double Size, ColourTensor Colour, NumericMonomial[] Lorentz);

/// <summary>
/// An interaction as a function of waves. These may come in any order, and an exchange of two fermions changes the
/// sign. The value is NaN if the rule is refused or a coupling has no value.
/// </summary>
internal sealed class NumericVertex(Interaction interaction, NumericTerm[] terms)
{
    public Interaction Interaction => interaction;

    /// <summary>True if each coupling is 0 at the values in use.</summary>
    public bool IsZero => terms.Length == 0;

    /// <summary>Roughly the largest value for waves of norm 1 whose momenta have this size.</summary>
    public double Size(double energy)
    {
        var size = 0.0;
        foreach (var term in terms)
        {
            var lorentz = 0.0;
            foreach (var monomial in term.Lorentz)
            {
                lorentz += monomial.Size(energy);
            }

            size += term.Size * lorentz;
        }

        return size;
    }

    public Complex Value(Wave[] waves)
    {
        var slots = InSlots(waves, out var sign);
        var sum = Complex.Zero;
        foreach (var term in terms)
        {
            sum += term.Colour.Contract(slots, -1)[0] * Lorentz(term, slots);
        }

        return sign * sum;
    }

    /// <summary>
    /// The vertex with its first wave taken out, for each colour structure: <c>Spin</c> has the values for the unit
    /// vectors or spinors in its place, and <c>Colour</c> those for the unit colours.
    /// </summary>
    public List<Wave> Open(Wave[] waves)
    {
        var slots = InSlots(waves, out var sign);
        var open = Array.FindIndex(slots, wave => ReferenceEquals(wave, waves[0]));
        var states = waves[0].Particle.Spin is Spin.Vector or Spin.Fermion ? 4 : 1;
        var byColour = new List<Wave>();
        for (var next = 0; next < terms.Length;)
        {
            var colour = terms[next].Colour;
            var spin = default(Quad);
            for (; next < terms.Length && terms[next].Colour == colour; next++)
            {
                for (var state = 0; state < states; state++)
                {
                    slots[open] = waves[0] with { Spin = Quad.Units[state] };
                    spin += sign * Lorentz(terms[next], slots) * Quad.Units[state];
                }
            }

            byColour.Add(waves[0] with { Spin = spin, Colour = colour.Contract(slots, open) });
        }

        return byColour;
    }

    private static Complex Lorentz(NumericTerm term, Wave[] slots)
    {
        var sum = Complex.Zero;
        foreach (var monomial in term.Lorentz)
        {
            sum += monomial.Value(slots);
        }

        foreach (var wave in slots)
        {
            sum *= wave.Particle.Spin is Spin.Scalar or Spin.Ghost ? wave.Spin.C0 : 1;
        }

        return term.Coupling * sum;
    }

    private Wave[] InSlots(Wave[] waves, out int sign)
    {
        var slots = new Wave[waves.Length];
        Span<int> fermions = stackalloc int[waves.Length];
        var count = 0;
        foreach (var wave in waves)
        {
            var slot = 0;
            while (slots[slot] is not null || interaction.Particles[slot].Name != wave.Particle.Name)
            {
                slot++;
            }

            slots[slot] = wave;
            if (wave.Particle.HasSpinorIndex)
            {
                fermions[count++] = slot;
            }
        }

        sign = Arrays.Parity(fermions[..count]);
        return slots;
    }
}
