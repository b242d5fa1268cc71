using System.Numerics;
using FeAmGen.Diagnostics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>
/// What every vertex that comes from a real Lagrangian obeys: it is symmetric in identical particles, and has a
/// conjugate.
/// </summary>
/// <param name="theory">At its own values.</param>
/// <param name="generic">With a value for each parameter that is 0 only by default.</param>
internal sealed class VertexLaws(NumericTheory theory, NumericTheory generic)
{
    public Diagnostic? Asymmetry(Interaction interaction)
    {
        var particles = interaction.Particles;
        for (var second = 1; second < particles.Length; second++)
        {
            var first = second - 1;
            if (particles[first].Name != particles[second].Name)
            {
                continue;
            }

            var waves = new Dice().OffShell(particles, theory.Scale);
            Wave[] exchanged = [.. waves[..first], waves[second], waves[first], .. waves[(second + 1)..]];
            var sign = particles[first].HasSpinorIndex ? -1 : 1;
            var other = Term(generic, interaction, exchanged);
            var expected = other with { Value = sign * other.Value };
            if (Balance.OfDifference([Term(generic, interaction, waves)], [expected]).Fails)
            {
                return SoundnessErrors.NotSymmetric(interaction, particles[first]);
            }
        }

        return null;
    }

    public Diagnostic? MissingConjugate(Interaction interaction)
    {
        var conjugate = interaction.Particles.Select(theory.Theory.Anti);
        var isMissing = !HasGhost(interaction) && theory.Index.Of(conjugate).Count == 0
            && !generic.Of(interaction).IsZero;
        return isMissing ? SoundnessErrors.NoConjugate(interaction, conjugate) : null;
    }

    /// <summary>
    /// A vertex is i times a Hermitian term. All orders are added up, and each pair is reported at the same one of the
    /// two.
    /// </summary>
    public Diagnostic? WrongConjugate(Interaction interaction)
    {
        var own = theory.Index.Of(interaction.Particles);
        var conjugate = theory.Index.Of(interaction.Particles.Select(theory.Theory.Anti));
        if (HasGhost(interaction) || conjugate.Count == 0)
        {
            return null;
        }

        var isFirst = string.CompareOrdinal(own[0].Name, conjugate[0].Name) <= 0;
        return IsHermitian(own, conjugate) ? null
            : isFirst ? SoundnessErrors.NotHermitian(own[0], conjugate[0])
            : SoundnessErrors.NotHermitian(conjugate[0], own[0]);
    }

    private static bool HasGhost(Interaction interaction) =>
        interaction.Particles.Any(particle => particle.Spin == Spin.Ghost);

    private static Tree Term(NumericTheory values, Interaction interaction, Wave[] waves)
    {
        var vertex = values.Of(interaction);
        var energy = waves.Max(wave => wave.Momentum.Norm);
        var size = waves.Aggregate(vertex.Size(energy), (product, wave) => product * wave.Norm);
        return new Tree(vertex.Value(waves), size, [interaction]);
    }

    private bool IsHermitian(List<Interaction> own, List<Interaction> conjugate)
    {
        var waves = new Dice().OffShell(own[0].Particles, theory.Scale);
        Wave[] mirrored = [.. waves.Select(wave => wave.Conjugate(theory.Theory)).Reverse()];
        var terms = own.Select(interaction => Term(theory, interaction, waves))
            .Select(term => term with { Value = Complex.Conjugate(term.Value) });
        return !new Balance(terms.Concat(conjugate.Select(interaction => Term(theory, interaction, mirrored)))).Fails;
    }
}
