using FeAmGen.Algebra;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Soundness;

/// <summary>
/// The part of a theory that the diagrams of one process touch. A particle stands for its antiparticle as well.
/// </summary>
internal sealed class RulesInUse
{
    private readonly HashSet<string> lineNames;
    private readonly HashSet<string> legNames;
    private readonly HashSet<string> loopMasses = [];
    private readonly HashSet<(string Mass, string Width)> treeLines = [];

    public RulesInUse(
        Process process,
        IEnumerable<Interaction> interactions,
        IEnumerable<Particle> lines,
        IEnumerable<Denominator> denominators)
    {
        Process = process;
        Interactions = [.. interactions];
        Lines = [.. lines.Select(line => line.IsAnti ? process.Theory.Anti(line) : line).Distinct()];
        Legs = [.. process.Legs.Select(leg => leg.IsIncoming ? process.Theory.Anti(leg.Particle) : leg.Particle)];
        lineNames = NamesOf(Lines);
        legNames = NamesOf(Legs);
        foreach (var denominator in denominators)
        {
            if (denominator.Momentum.HasLoop)
            {
                loopMasses.Add(denominator.Mass);
            }
            else
            {
                treeLines.Add((denominator.Mass, denominator.Width));
            }
        }
    }

    public Process Process { get; }

    public List<Interaction> Interactions { get; }

    /// <summary>The particles of internal lines, without antiparticles.</summary>
    public List<Particle> Lines { get; }

    /// <summary>All outgoing.</summary>
    public ImmutableArray<Particle> Legs { get; }

    public bool IsLine(Particle particle) => lineNames.Contains(particle.Name);

    public bool IsLeg(Particle particle) => legNames.Contains(particle.Name);

    public bool Has(Particle particle) => IsLine(particle) || IsLeg(particle);

    /// <summary>Goes by the mass, so it is also true for a tree line whose mass a loop has.</summary>
    public bool IsInLoop(Particle particle) => IsLine(particle) && loopMasses.Contains(particle.Mass);

    /// <summary>Only tree lines have widths.</summary>
    public bool HasWidth(Particle line) => line.Width != Denominator.None && treeLines.Contains((line.Mass, line.Width));

    public bool IsExcluded(Particle particle) => Process.Filters.ExcludedParticles.Contains(particle.Name);

    public bool MayHave(Particle particle) => IsLeg(particle) || !IsExcluded(particle);

    /// <summary>False if the card sets one of the interaction's orders to 0.</summary>
    public bool Allows(Interaction interaction) =>
        Process.Orders.All(limit => limit.Bounds.Max != 0 || limit.PowerOf(interaction) <= 0);

    private static HashSet<string> NamesOf(IEnumerable<Particle> particles) =>
        [.. particles.SelectMany(particle => new[] { particle.Name, particle.AntiName })];
}
