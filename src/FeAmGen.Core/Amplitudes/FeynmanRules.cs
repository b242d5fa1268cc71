using System.Collections.Concurrent;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Amplitudes;

/// <summary>The vertices and propagators of one process. Each is prepared, and so can be refused, when a diagram first needs it. Thread-safe.</summary>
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

    /// <summary>What a user should know about diagrams with these interactions and internal lines.</summary>
    public IEnumerable<Diagnostic> Warnings(IEnumerable<Interaction> interactions, IEnumerable<Particle> lines)
    {
        var theory = Process.Theory;
        return interactions.SelectMany(interaction => interaction.Vertices)
            .Where(vertex => vertex.Term.Lorentz.Parts().Any(part => part is Call { Name: "Sigma" }))
            .Take(1).Select(vertex => AmplitudeErrors.SigmaConvention(vertex.Location))
            .Concat(lines.Select(line => line.IsAnti ? theory.Anti(line) : line).Distinct()
                .Where(line => !theory.UnitaryGauge && line is { Spin: Spin.Vector, IsMassless: false, Propagator: null })
                .Where(vector => !theory.Particles.Any(particle => particle.IsGoldstone && particle.Mass == vector.Mass))
                .Select(AmplitudeErrors.NoGoldstone))
            .Concat(GaugeWarnings.Of(Process, lines))
            .Concat(interactions.Where(interaction => Process.Loops > 0 && LacksGhosts(interaction)).Take(1).Select(AmplitudeErrors.NoGhost));
    }

    /// <summary>A vertex of three gauge bosons comes with one of ghosts. In unitary gauge only the gluon needs it.</summary>
    private bool LacksGhosts(Interaction interaction) =>
        interaction.Particles is [{ Spin: Spin.Vector }, { Spin: Spin.Vector }, { Spin: Spin.Vector }] and var vectors
        && (!Process.Theory.UnitaryGauge || vectors.All(vector => vector.IsMassless))
        && !Process.Theory.Interactions.Any(other => other.Particles.Any(p => p.Spin == Spin.Ghost) && other.Particles.Any(vectors.Contains));
}
