using FeAmGen.Models;

namespace FeAmGen.Processes;

/// <summary>An external line: the particle that comes in or goes out. An off-shell leg has no wave function.</summary>
internal sealed record Leg(Particle Particle, bool IsIncoming, bool IsOffShell = false);
