using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>Why a graph has no amplitude.</summary>
internal enum Vanishing : byte
{
    /// <summary>The colour factor of every term is zero.</summary>
    Colour = 1,

    /// <summary>A massless propagator has zero momentum.</summary>
    ZeroMomentum,

    /// <summary>No other momentum flows through a massless subloop.</summary>
    MasslessSubloop,
}

/// <summary>
/// Both parts are printed in the output syntax. <paramref name="Lorentz"/> is a product, perhaps with a leading minus,
/// so a factor can be put in front of it without brackets.
/// </summary>
internal readonly record struct AmplitudeTerm(string Colour, string Lorentz);

/// <summary>iM = coupling factor · <see cref="SignedSymmetryFactor"/> · Σ colour · lorentz · Π tree · Π loop denominators.</summary>
/// <param name="SignedSymmetryFactor">The sign common to all terms, over the number of automorphisms.</param>
/// <param name="Terms">Not empty; no two have the same colour factor.</param>
/// <param name="TreeDenominators">Sorted, each once, in independent momenta and with their widths.</param>
/// <param name="LoopDenominators">Sorted, each once, in the canonical form and without widths.</param>
/// <param name="Momenta">By edge of the topology, the momenta that the expressions use.</param>
internal sealed record Amplitude(
    Rational SignedSymmetryFactor,
    ImmutableArray<AmplitudeTerm> Terms,
    ImmutableArray<DenominatorPower> TreeDenominators,
    ImmutableArray<DenominatorPower> LoopDenominators,
    ImmutableArray<Momentum> Momenta);
