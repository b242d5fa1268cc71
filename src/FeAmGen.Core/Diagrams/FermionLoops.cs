using FeAmGen.Models;

namespace FeAmGen.Diagrams;

/// <summary>An edge passed along or against its direction.</summary>
internal readonly record struct Step(int Edge, bool Forward);

/// <summary>Closed loops of spin-½ lines. Where more than two such lines meet, the loops depend on the vertex's term and are not listed.</summary>
internal static class FermionLoops
{
    /// <summary>Each loop follows the arrow of its first line.</summary>
    public static List<List<Step>> Of(Diagram diagram)
    {
        var edges = diagram.Topology.Edges;
        var loops = new List<List<Step>>();
        Span<bool> seen = stackalloc bool[edges.Length];
        for (var start = diagram.Topology.Legs; start < edges.Length; start++)
        {
            if (seen[start] || !diagram.Particles[start].HasSpinorIndex)
            {
                continue;
            }

            List<Step> path = [new(start, !diagram.Particles[start].IsAnti)];
            while (Following(diagram, path[^1]) is { } step && !seen[step.Edge])
            {
                if (step.Edge == start)
                {
                    loops.Add(path);
                    break;
                }

                seen[step.Edge] = true;
                path.Add(step);
            }

            seen[start] = true;
        }

        return loops;
    }

    /// <summary>A vertex with more than two fermions that lies on a cycle of fermion lines, if there is one.</summary>
    public static Interaction? ContactOnLoop(Diagram diagram)
    {
        var topology = diagram.Topology;
        var lines = topology.Edges.Where((_, edge) => edge >= topology.Legs && diagram.Particles[edge].HasSpinorIndex).ToList();
        while (lines.RemoveAll(line => Degree(line.From) == 1 || Degree(line.To) == 1) > 0)
        {
            // Open ends are peeled off until only cycles, and the lines between them, remain.
        }

        return diagram.Interactions.Where((vertex, v) => Fermions(vertex) > 2 && Degree(topology.Legs + v) > 0).FirstOrDefault();

        int Degree(int node) => lines.Count(line => line.From == node) + lines.Count(line => line.To == node);
    }

    /// <summary>The node at which a step ends.</summary>
    public static int End(Topology topology, Step step) => step.Forward ? topology.Edges[step.Edge].To : topology.Edges[step.Edge].From;

    private static int Fermions(Interaction vertex) => vertex.Particles.Count(particle => particle.HasSpinorIndex);

    /// <summary>Null where the line leaves the diagram or forks.</summary>
    private static Step? Following(Diagram diagram, Step step)
    {
        var topology = diagram.Topology;
        var node = End(topology, step);
        if (node < topology.Legs || Fermions(diagram.Interactions[node - topology.Legs]) != 2)
        {
            return null;
        }

        for (var edge = 0; edge < topology.Edges.Length; edge++)
        {
            if (edge != step.Edge && diagram.Particles[edge].HasSpinorIndex && (topology.Edges[edge].From == node || topology.Edges[edge].To == node))
            {
                return new Step(edge, topology.Edges[edge].From == node);
            }
        }

        return step;
    }
}
