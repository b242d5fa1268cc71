using FeAmGen.Models;

namespace FeAmGen.Diagrams;

/// <summary>A topology with fields, in a labelling that depends on the graph and its names alone.</summary>
/// <param name="Topology">Shared by reference among the diagrams of one batch.</param>
/// <param name="Particles">
/// By edge, the particle that flows along it: it is outgoing at the edge's start, and its antiparticle at the edge's end.
/// </param>
/// <param name="Interactions">By vertex; vertex v is node <c>Topology.Legs + v</c>.</param>
/// <param name="SymmetryFactor">The number of automorphisms, by which the diagram is divided.</param>
/// <param name="SummedLoops">How many closed loops each stand for <c>nl</c> flavours.</param>
internal sealed record Diagram(
    Topology Topology,
    ImmutableArray<Particle> Particles,
    ImmutableArray<Interaction> Interactions,
    long SymmetryFactor,
    int SummedLoops = 0);
