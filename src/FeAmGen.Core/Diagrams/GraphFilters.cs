using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Diagrams;

/// <summary>The filters that need a whole topology or a whole diagram. The searches apply the others as they go.</summary>
internal static class GraphFilters
{
    public static bool Pass(DiagramFilters filters, Topology topology) =>
        !(filters.DropSelfEnergies && HasSelfEnergy(topology)) && !(filters.PlanarOnly && !Planarity.IsPlanar(topology));

    public static bool Pass(Process process, Diagram diagram) =>
        (process.Filters.Bridges.IsEmpty || PassBridges(process.Filters, diagram)) && (process.Filters.FermionLoops.IsEmpty || PassLoops(process, diagram));

    /// <summary>A self-energy insertion lies between two internal lines with the same momentum.</summary>
    public static bool HasSelfEnergy(Topology topology)
    {
        // All legs together carry no momentum, which removes the last one.
        var total = topology.Momenta.Take(topology.Legs).Aggregate(default(Momentum), (sum, momentum) => sum + momentum);
        var last = Math.Max(0, topology.Legs - 1);
        var seen = new HashSet<Momentum>();
        return topology.Momenta.Skip(topology.Legs)
            .Select(momentum => (momentum - (momentum.Legs[last] * total.Legs[last] * total)).Normalised)
            .Any(momentum => !momentum.IsZero && !seen.Add(momentum));
    }

    private static bool PassBridges(DiagramFilters filters, Diagram diagram)
    {
        var bridges = diagram.Particles.Where((_, edge) => edge >= diagram.Topology.Legs && !diagram.Topology.Momenta[edge].HasLoop).ToList();
        return filters.Bridges.All(count => count.Bounds.Contains(bridges.Count(count.Includes)));
    }

    private static bool PassLoops(Process process, Diagram diagram)
    {
        if (FermionLoops.ContactOnLoop(diagram) is { } contact)
        {
            throw DiagramErrors.AmbiguousFermionLoops(process, contact).ToException();
        }

        var loops = FermionLoops.Of(diagram);
        return process.Filters.FermionLoops.All(count =>
            count.Bounds.Contains(loops.Count(loop => loop.Any(step => count.Includes(diagram.Particles[step.Edge])))));
    }
}
