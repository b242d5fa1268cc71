using FeAmGen.Algebra;
using FeAmGen.Diagrams;
using FeAmGen.Processes;
using FeAmGen.Threading;

namespace FeAmGen.Amplitudes;

/// <summary>Applies the Feynman rules to the diagrams of one process. Thread-safe.</summary>
internal sealed class AmplitudeBuilder(Process process)
{
    /// <summary>The diagrams of a topology come one after another, and on one thread.</summary>
    [ThreadStatic]
    private static (AmplitudeBuilder Builder, TopologyMomenta Momenta)? recent;

    private readonly DiagramColour colours = new(process);
    private readonly CouplingPower[] divisor = Inverse(process.CouplingFactor);

    public FeynmanRules Rules { get; } = new(process);

    /// <summary>Either the amplitude, or why there is none.</summary>
    public (Amplitude? Amplitude, Vanishing Reason) Build(Diagram diagram)
    {
        var routing = MomentaOf(diagram.Topology);
        if (routing.WhyZero(diagram, Rules) is { } reason)
        {
            return (null, reason);
        }

        var wiring = new Wiring(diagram);
        DiagramTerms? terms = null;
        Momentum[] momenta = [];
        foreach (var branches in Choices([.. diagram.Interactions.Select(Rules.Of)]))
        {
            if (colours.Of(wiring, branches) is { } colour)
            {
                terms ??= Start(diagram, wiring, momenta = routing.Canonical(diagram));
                terms.Add(branches, colour);
            }
        }

        return terms is null ? (null, Vanishing.Colour) : (new Amplitude(
            new Rational(terms.Sign, diagram.SymmetryFactor),
            terms.ToTerms(),
            Denominators(diagram, momenta, inLoops: false),
            Denominators(diagram, momenta, inLoops: true),
            momenta.Frozen()), default);
    }

    private static CouplingPower[] Inverse(Expr factor) => [.. (factor is Product product ? product.Factors : [factor])
        .Where(part => part != Expr.One).Select(CouplingPower.Of).Select(power => power with { Exponent = -power.Exponent })];

    /// <summary>Every choice of one branch per vertex, in an array that is reused.</summary>
    private static IEnumerable<Branch[]> Choices(VertexRule[] vertices)
    {
        var chosen = new Branch[vertices.Length];
        var count = vertices.Aggregate(1L, (product, vertex) => checked(product * vertex.Branches.Length));
        for (var choice = 0L; choice < count; choice++)
        {
            Interruption.Check();
            var rest = choice;
            for (var vertex = vertices.Length - 1; vertex >= 0; vertex--)
            {
                (rest, var branch) = Math.DivRem(rest, vertices[vertex].Branches.Length);
                chosen[vertex] = vertices[vertex].Branches[(int)branch];
            }

            yield return chosen;
        }
    }

    private TopologyMomenta MomentaOf(Topology topology)
    {
        if (recent is not var (builder, momenta) || builder != this || momenta.Topology != topology)
        {
            recent = (this, new TopologyMomenta(topology, process.Kinematics));
        }

        return recent.Value.Momenta;
    }

    private DiagramTerms Start(Diagram diagram, Wiring wiring, Momentum[] momenta) => new(
        new DiagramRules(diagram, wiring, momenta, Rules),
        diagram.Particles.Skip(diagram.Topology.Legs).Sum(particle => Rules.Of(particle).Phase),
        [.. divisor, new CouplingPower("nl", diagram.SummedLoops)]);

    private ImmutableArray<DenominatorPower> Denominators(Diagram diagram, Momentum[] momenta, bool inLoops)
    {
        var powers = new List<DenominatorPower>();
        for (var edge = diagram.Topology.Legs; edge < momenta.Length; edge++)
        {
            if (momenta[edge].HasLoop == inLoops && Rules.Of(diagram.Particles[edge]) is { Power: > 0 } line)
            {
                var denominator = new Denominator(momenta[edge], line.Mass, inLoops ? Denominator.None : line.Width);
                var known = powers.FindIndex(power => power.Denominator == denominator);
                if (known < 0)
                {
                    powers.Add(new DenominatorPower(denominator, line.Power));
                }
                else
                {
                    powers[known] = new DenominatorPower(denominator, powers[known].Power + line.Power);
                }
            }
        }

        powers.Sort((a, b) => a.Denominator.CompareTo(b.Denominator));
        return [.. powers];
    }
}
