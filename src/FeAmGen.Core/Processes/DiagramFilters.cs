using FeAmGen.Models;

namespace FeAmGen.Processes;

/// <summary>
/// Bounds on how many lines or loops are of the given particles. The names are sorted and include the antiparticles';
/// none means any particle.
/// </summary>
internal sealed record ParticleCount(ImmutableArray<string> Particles, Bounds Bounds)
{
    public bool Includes(Particle particle) => Particles.IsEmpty || Particles.Contains(particle.Name);
}

/// <summary>Which graphs a card keeps. A bridge is an internal line whose removal disconnects the graph.</summary>
internal sealed record DiagramFilters
{
    /// <summary>No bridge cuts off a piece without legs.</summary>
    public bool DropTadpoles { get; init; } = true;

    /// <summary>No bridge cuts off exactly one leg.</summary>
    public bool DropLegCorrections { get; init; } = true;

    public bool OneParticleIrreducible { get; init; }

    public bool DropSelfLoops { get; init; }

    public bool DropSelfEnergies { get; init; }

    public bool PlanarOnly { get; init; }

    /// <summary>Sorted names, the antiparticles' too, that appear on no internal line.</summary>
    public ImmutableArray<string> ExcludedParticles { get; init; } = [];

    public ImmutableArray<ParticleCount> Propagators { get; init; } = [];

    public ImmutableArray<ParticleCount> Bridges { get; init; } = [];

    /// <summary>Closed loops of spin-½ lines; a loop counts if any of its lines is of the given particles.</summary>
    public ImmutableArray<ParticleCount> FermionLoops { get; init; } = [];

    /// <summary>Sorted names, without the antiparticles', of massless flavours whose closed loops are made once and counted by <c>nl</c>.</summary>
    public ImmutableArray<string> SummedFlavours { get; init; } = [];
}
