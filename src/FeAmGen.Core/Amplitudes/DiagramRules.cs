using FeAmGen.Algebra;
using FeAmGen.Diagrams;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Amplitudes;

/// <summary>The Feynman rules of one diagram, each with its Lorentz indices and momenta.</summary>
internal sealed class DiagramRules
{
    private readonly ImmutableArray<Leg> legs;

    /// <summary>Two for each half-edge.</summary>
    private readonly string[] indices;
    private int dummies;

    public DiagramRules(Diagram diagram, Wiring wiring, Momentum[] momenta, FeynmanRules rules)
    {
        (Diagram, Wiring, Momenta, Printer, legs) = (diagram, wiring, momenta, rules.Printer, rules.Process.Legs);
        indices = new string[4 * momenta.Length];
        Numerators = new (Branch, Site)?[momenta.Length];
        for (var edge = 0; edge < momenta.Length; edge++)
        {
            var particle = diagram.Particles[edge];
            var numerator = edge < legs.Length ? null : rules.Of(particle).Numerator;
            NameIndices(edge, particle, endsShare: numerator is null);
            if (numerator is not null)
            {
                // A propagator's first slot is at its head, and the momentum flows out through it.
                var head = Wiring.Head(edge, particle);
                var site = SiteOf([head, head ^ 1], numerator, -1);
                Numerators[edge] = (numerator.Branches is [var only] ? only : throw numerator.Source.Refuse("its numerator is zero"), site);
            }
        }

        VertexSites = [.. diagram.Interactions.Select((interaction, vertex) => SiteOf(wiring.HalfEdges[vertex], rules.Of(interaction), 1))];
    }

    public Diagram Diagram { get; }

    public Wiring Wiring { get; }

    /// <summary>By edge, along its direction.</summary>
    public Momentum[] Momenta { get; }

    public MomentumPrinter Printer { get; }

    public Site[] VertexSites { get; }

    /// <summary>By edge; null for a leg and for a standard numerator.</summary>
    public (Branch Branch, Site Site)?[] Numerators { get; }

    public string Spinor(int leg, bool isLeft) => legs[leg].IsOffShell ? $"SpinorIndex({leg + 1})"
        : $"{(legs[leg].IsIncoming == isLeft ? "V" : "U")}{(isLeft ? "B" : "")}({leg + 1},{MomentumAndMass(leg)})";

    /// <summary>Empty for a leg without one.</summary>
    public string Polarisation(int leg) => legs[leg] switch
    {
        { IsOffShell: false, Particle.Spin: Spin.Vector, IsIncoming: var isIncoming } =>
            $"VecEp{(isIncoming ? "" : "C")}({leg + 1},{indices[4 * leg]},{MomentumAndMass(leg)})",
        { IsOffShell: false, Particle.Spin: Spin.Tensor, IsIncoming: var isIncoming } =>
            $"TensorEp{(isIncoming ? "" : "C")}({leg + 1},{indices[4 * leg]},{indices[(4 * leg) + 1]},{MomentumAndMass(leg)})",
        _ => "",
    };

    private string MomentumAndMass(int leg) =>
        $"{Printer.Print(Momenta[leg].Normalised)},{legs[leg].Particle.SignedMass}";

    private void NameIndices(int edge, Particle particle, bool endsShare)
    {
        var rank = particle.Spin switch { Spin.Vector => 1, Spin.Tensor => 2, _ => 0 };
        for (var i = 0; i < rank; i++)
        {
            indices[(4 * edge) + i] = edge < legs.Length
                ? $"{(i == 0 ? "epMU" : "epNU")}{edge + 1}"
                : Site.DummyName(dummies++);
            indices[(4 * edge) + 2 + i] = endsShare ? indices[(4 * edge) + i] : Site.DummyName(dummies++);
        }
    }

    /// <summary>
    /// With <paramref name="direction"/> 1, each slot's momentum flows into the edge through its half-edge.
    /// </summary>
    private Site SiteOf(int[] halfEdges, VertexRule rule, int direction)
    {
        var site = new Site(new string[2 * halfEdges.Length], new Momentum[halfEdges.Length], dummies, Printer);
        dummies += rule.Dummies;
        for (var slot = 0; slot < halfEdges.Length; slot++)
        {
            var half = halfEdges[slot];
            (site.Indices[2 * slot], site.Indices[(2 * slot) + 1]) = (indices[2 * half], indices[(2 * half) + 1]);
            site.Momenta[slot] = (half % 2 == 0 ? direction : -direction) * Momenta[half / 2];
        }

        foreach (var branch in rule.Branches)
        {
            if (!branch.Poles.IsEmpty && branch.Poles.Any(pole => site.Reduced(pole).HasLoop))
            {
                throw AmplitudeErrors.PoleInLoop(rule.Source).ToException();
            }
        }

        return site;
    }
}
