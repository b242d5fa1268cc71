using System.Collections.Concurrent;
using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>The part of a projector that multiplies one colour structure. Thread-safe.</summary>
internal sealed class LorentzProjector(ContractionContext context, int number, Expr expr)
{
    private readonly List<OpenTensor> parts = OpenTensor.Of(context, expr);
    private readonly ConcurrentDictionary<(string, ulong), List<Pairing>> pairings = [];

    /// <summary>Tells it from the others of its process.</summary>
    public int Number => number;

    /// <summary>Throws unless the projector closes every index and chain of the amplitude.</summary>
    public void Check(OpenTensor amplitude) => PairingsWith(amplitude);

    /// <summary>The product with a tensor that has the wave functions of <paramref name="amplitude"/>.</summary>
    public Scalar Apply(OpenTensor amplitude, LorentzTensor tensor)
    {
        var own = PairingsWith(amplitude);
        var sum = ScalarSum.Start();
        foreach (var (structure, coefficient) in tensor.Structures.Zip(tensor.Coefficients))
        {
            var value = context.Projections.GetOrAdd((own, structure), () => Scalar.Add(own.Select(pairing => pairing.Of(structure))));
            sum.Add(coefficient, value);
        }

        return sum.Finish();
    }

    private List<Pairing> PairingsWith(OpenTensor amplitude) => pairings.GetOrAdd(
        (amplitude.Sample.WaveFunctions, amplitude.OpenIndices),
        _ => parts.ConvertAll(part => new Pairing(context, amplitude, part)));
}
