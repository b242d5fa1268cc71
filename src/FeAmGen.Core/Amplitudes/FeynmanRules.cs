using System.Collections.Concurrent;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Amplitudes;

/// <summary>
/// The vertices and propagators of one process. Each is prepared, and so can be refused, when a diagram first needs it.
/// Thread-safe.
/// </summary>
internal sealed class FeynmanRules(Process process)
{
    private readonly ConcurrentDictionary<Interaction, VertexRule> vertices = new();
    private readonly ConcurrentDictionary<Particle, Propagator> propagators = new(ReferenceEqualityComparer.Instance);

    public Process Process { get; } = process;

    public MomentumPrinter Printer { get; } = new(process.Kinematics);

    /// <summary>Throws if a particle of the interaction has a spin or a colour for which there are no rules.</summary>
    public static void RefuseUnsupported(Interaction interaction)
    {
        foreach (var particle in interaction.Particles)
        {
            if (particle.Spin == Spin.ThreeHalves || particle.Colour is not (1 or 3 or -3 or 6 or -6 or 8))
            {
                var property = particle.Spin == Spin.ThreeHalves ? "spin 3/2" : $"colour {particle.Colour}";
                throw AmplitudeErrors.UnsupportedParticle(particle, property).ToException();
            }
        }
    }

    public static VertexRule Prepare(Interaction interaction)
    {
        RefuseUnsupported(interaction);
        return VertexRule.Of(interaction);
    }

    public VertexRule Of(Interaction interaction) => vertices.GetOrAdd(interaction, Prepare);

    public Propagator Of(Particle particle) => propagators.GetOrAdd(particle, Propagator.Of, Process);
}
