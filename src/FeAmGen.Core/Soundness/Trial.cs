using FeAmGen.Models;

namespace FeAmGen.Soundness;

internal enum Identity
{
    /// <summary>The amplitude vanishes for a vector's unphysical state.</summary>
    Ward,

    /// <summary>The amplitude is the same in Feynman and in unitary gauge.</summary>
    Gauges,

    /// <summary>In the cut of a loop of two vectors, ghosts cancel the unphysical states.</summary>
    Cut,
}

/// <summary>One identity, evaluated for one process.</summary>
/// <param name="Identity">What should hold.</param>
/// <param name="Legs">All outgoing. The last two of a cut are the vectors in the loop.</param>
/// <param name="Vector">The gauge boson that the identity is about.</param>
/// <param name="Balance">The outcome.</param>
internal sealed record Trial(Identity Identity, ImmutableArray<Particle> Legs, Particle Vector, Balance Balance)
{
    /// <summary>As a physicist writes it: <c>e- e+ > W+ W-</c>.</summary>
    public string Reaction
    {
        get
        {
            var incoming = Math.Min(2, Legs.Length - 2);
            var initial = Legs[..incoming].Select(leg => leg.AntiName);
            return $"{string.Join(' ', initial)} > {string.Join(' ', Legs[incoming..])}";
        }
    }

    /// <summary>The legs, and all particles of the diagrams.</summary>
    public IEnumerable<Particle> Particles => Legs.Concat(Balance.Vertices.SelectMany(vertex => vertex.Particles));
}
