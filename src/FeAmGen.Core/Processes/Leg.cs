using FeAmGen.Models;

namespace FeAmGen.Processes;

/// <summary>An external line: the particle that comes in or goes out. An off-shell leg has no wave function.</summary>
internal sealed record Leg(Particle Particle, bool IsIncoming, bool IsOffShell = false)
{
    /// <summary>The representation that leaves the diagram through this leg.</summary>
    public int OutgoingColour => IsIncoming && Particle.Colour is not (1 or 8) ? -Particle.Colour : Particle.Colour;
}
