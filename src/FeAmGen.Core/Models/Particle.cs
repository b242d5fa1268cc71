using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Models;

/// <summary>UFO's codes: 2s + 1, and −1 for a ghost.</summary>
internal enum Spin
{
    Ghost = -1,
    Scalar = 1,
    Fermion = 2,
    Vector = 3,
    ThreeHalves = 4,
    Tensor = 5,
}

/// <summary>i · numerator / denominator, both in UFO's Lorentz vocabulary.</summary>
internal sealed record CustomPropagator(Expr Numerator, Expr Denominator);

/// <summary>A particle or an antiparticle; each is a value of its own.</summary>
internal sealed record Particle
{
    public required string Name { get; init; }

    public required string AntiName { get; init; }

    /// <summary>False for the one that the model declares, along which a fermion or charge arrow points.</summary>
    public bool IsAnti { get; init; }

    public int Pdg { get; init; }

    public required Spin Spin { get; init; }

    /// <summary>The SU(3) representation as UFO writes it: 1, ±3, ±6 or 8.</summary>
    public int Colour { get; init; } = 1;

    /// <summary>
    /// A parameter's symbol, or <see cref="Denominator.None"/>. In a <see cref="Theory"/> only its square counts:
    /// masses with equal squares have the same one.
    /// </summary>
    public string Mass { get; init; } = Denominator.None;

    /// <summary>The mass where its sign matters, as in p̸ + m and in spinors.</summary>
    public string SignedMass { get => field ?? Mass; init; }

    /// <summary>A parameter's symbol, or <see cref="Denominator.None"/>.</summary>
    public string Width { get; init; } = Denominator.None;

    public Rational Charge { get; init; }

    public required string TexName { get; init; }

    public bool IsGoldstone { get; init; }

    /// <summary>False for a particle that may be a leg but never an internal line.</summary>
    public bool Propagates { get; init; } = true;

    public CustomPropagator? Propagator { get; init; }

    /// <summary>Takes the place of <see cref="Propagator"/> in unitary gauge. Null in a <see cref="Theory"/>.</summary>
    public CustomPropagator? UnitaryPropagator { get; init; }

    public SourceLocation? Location { get; init; }

    public bool IsSelfConjugate => Name == AntiName;

    public bool IsMassless => Mass == Denominator.None;

    public bool HasSpinorIndex => Spin is Spin.Fermion or Spin.ThreeHalves;

    public bool Anticommutes => HasSpinorIndex || Spin == Spin.Ghost;

    /// <summary>Whether the other is this particle or its antiparticle.</summary>
    public bool IsOrIsAnti(Particle other) => other.Name == Name || other.Name == AntiName;

    public override string ToString() => Name;
}
