using System.Numerics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>What is put into one slot of a vertex: a wave function, or the current of a subtree.</summary>
/// <param name="Particle">Leaves the vertex.</param>
/// <param name="Momentum">Leaves the vertex.</param>
/// <param name="Spin">A spinor or a vector, which spin 2 has twice. For spin 0, its first entry is a factor.</param>
/// <param name="Colour">One component for each state of the representation.</param>
internal sealed record Wave(Particle Particle, Quad Momentum, Quad Spin, Complex[] Colour)
{
    /// <summary>The product of the Euclidean lengths of its parts.</summary>
    public double Norm => Math.Pow(Spin.Norm, Particle.Spin == Models.Spin.Tensor ? 2 : 1) * ColourTensor.Norm(Colour);

    public static Quad Scalar(Complex factor) => new(factor, 0, 0, 0);

    /// <summary>What stands in its place in the Hermitian conjugate of a vertex.</summary>
    public Wave Conjugate(Theory theory) => new(
        theory.Anti(Particle),
        -Momentum.Conjugate,
        Particle.HasSpinorIndex ? Dirac.ChargeConjugate(Spin) : Spin.Conjugate,
        Array.ConvertAll(Colour, Complex.Conjugate));
}
