using FeAmGen.Diagrams;
using FeAmGen.Models;

namespace FeAmGen.Amplitudes;

/// <summary>Which half-edge sits in which slot of which vertex. Half-edge 2e is the start of edge e, and 2e + 1 is its end.</summary>
internal sealed class Wiring
{
    public Wiring(Diagram diagram)
    {
        var topology = diagram.Topology;
        HalfEdges = [.. diagram.Interactions.Select(interaction => new int[interaction.Particles.Length])];
        Places = new (int, int)[2 * topology.Edges.Length];
        Span<uint> taken = stackalloc uint[topology.Vertices];
        for (var half = 0; half < Places.Length; half++)
        {
            var (edge, particle) = (topology.Edges[half / 2], diagram.Particles[half / 2]);
            var (vertex, slot) = ((half % 2 == 0 ? edge.From : edge.To) - topology.Legs, 0);
            if (vertex >= 0)
            {
                var (outgoing, slots) = (half % 2 == 0 ? particle.Name : particle.AntiName, diagram.Interactions[vertex].Particles);
                while (slots[slot].Name != outgoing || (taken[vertex] & (1u << slot)) != 0)
                {
                    slot++;
                }

                taken[vertex] |= 1u << slot;
                HalfEdges[vertex][slot] = half;
            }

            Places[half] = (vertex, slot);
        }
    }

    /// <summary>By vertex and slot.</summary>
    public int[][] HalfEdges { get; }

    /// <summary>By half-edge. The vertex is negative at the outer end of a leg.</summary>
    public (int Vertex, int Slot)[] Places { get; }

    /// <summary>The end of an edge at which its particle, rather than its antiparticle, arrives.</summary>
    public static int Head(int edge, Particle particle) => (2 * edge) + (particle.IsAnti ? 0 : 1);
}
