using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// A part of a projector, summed over the spins and polarisations that it shares with amplitudes of one set of wave functions.
/// It is a linear map from their structures to scalars. All diagrams share its values.
/// </summary>
internal sealed class Pairing
{
    private readonly ContractionContext context;
    private readonly SpinSums spins;
    private readonly LeviTensors levi;
    private readonly Lazy<LorentzTensor> prepared;

    public Pairing(ContractionContext context, OpenTensor amplitude, OpenTensor projector)
    {
        this.context = context;
        if (amplitude.OpenIndices != projector.OpenIndices)
        {
            var names = context.NewReader().Names(amplitude.OpenIndices ^ projector.OpenIndices);
            throw new ContractionException(
                $"the projector leaves the Lorentz index {names} open: it must hold epMU<leg> of every vector leg, and no other");
        }

        spins = new SpinSums(context, amplitude.Sample.Chains, projector.Sample.Chains);
        levi = new LeviTensors(context.Scalars);
        var polarisationSums = projector.Sample.Polarisations.SelectMany(vector => PolarisationSum(vector, amplitude.Sample)).ToList();
        prepared = new(
            () => spins.PrepareProjector(polarisationSums.Aggregate(projector.Value, (product, factor) => product * factor)),
            LazyThreadSafetyMode.PublicationOnly);
    }

    public Scalar Of(Structure structure)
    {
        if (spins.IsEmpty)
        {
            return Closed(structure);
        }

        var amplitude = spins.PrepareAmplitude(LorentzTensor.Of(context.Scalars, Scalar.One, structure));
        var values = Array.ConvertAll(amplitude.Structures, part => context.Projections.GetOrAdd((this, part), () => Closed(part)));
        return Scalar.SumOfProducts(values, amplitude.Coefficients);
    }

    private Scalar Closed(Structure structure) =>
        levi.ToScalar(spins.Close(prepared.Value, LorentzTensor.Of(context.Scalars, Scalar.One, structure)));

    /// <summary>Two factors: one frees the leg's index, and the other is the sum that brings it back.</summary>
    private LorentzTensor[] PolarisationSum(Call vector, Summand amplitude)
    {
        var leg = OpenChain.LegOf(vector);
        if (!amplitude.Polarisations.Exists(other => OpenChain.LegOf(other) == leg && other.Name != vector.Name))
        {
            throw new ContractionException($"it has no conjugate of the projector's {vector.Name} of leg {leg}");
        }

        var sum = context.Options.PolarisationSums.GetValueOrDefault(leg)
            ?? throw new ContractionException($"no other leg can be the reference for the polarisations of leg {leg}");
        Expr own = Summand.IndexOf(vector);
        Expr inner = new Symbol("{inner}");
        var indices = vector.Name == "VecEp"
            ? new Dictionary<string, Expr> { ["dum1"] = inner, ["dum2"] = own }
            : new Dictionary<string, Expr> { ["dum1"] = own, ["dum2"] = inner };
        var reader = context.NewReader();
        return [reader.Read(Expr.Apply("LMT", own, inner)), reader.Read(sum.Substitute(indices))];
    }
}
