using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// A part of a projector, summed over the spins and polarisations that it shares with amplitudes of one set of wave
/// functions. It is a linear map from their structures to scalars. All diagrams share its values.
/// </summary>
internal sealed class Pairing
{
    private readonly ContractionContext context;
    private readonly SpinSums spins;
    private readonly LeviTensors levi;
    private readonly Lazy<LorentzTensor> prepared;

    /// <summary>
    /// By the letter of a leg's index, two factors: one frees that index, and the other is the sum that brings it back.
    /// </summary>
    private readonly Dictionary<int, LorentzTensor[]> polarisationSums;

    public Pairing(ContractionContext context, OpenTensor amplitude, OpenTensor projector)
    {
        this.context = context;
        if (amplitude.OpenIndices != projector.OpenIndices)
        {
            var names = context.NewReader().Names(amplitude.OpenIndices ^ projector.OpenIndices);
            throw new ContractionException(
                $"the projector leaves the Lorentz index {names} open: "
                + "it must hold epMU<leg> of every vector leg, and no other");
        }

        spins = new SpinSums(context, amplitude.Sample.Chains, projector.Sample.Chains);
        levi = new LeviTensors(context.Scalars);
        PolarisedLegs = [.. projector.Sample.Polarisations.Select(OpenChain.LegOf)];
        polarisationSums = projector.Sample.Polarisations
            .Select(vector => PolarisationSum(vector, amplitude))
            .ToDictionary();
        var fixedLeftEnds = spins.FixedLeftEnds(ofAmplitude: false);
        var rules = new OnShellRules(context, projector.Sample.Chains, PolarisedLegs, fixedLeftEnds);
        prepared = new(() => spins.PrepareProjector(projector.Contract(rules)), LazyThreadSafetyMode.PublicationOnly);
    }

    public List<int> PolarisedLegs { get; }

    /// <summary>Of the amplitude's chains.</summary>
    public List<int> FixedLeftEnds => spins.FixedLeftEnds(ofAmplitude: true);

    /// <summary>
    /// The links are multiplied in first and one at a time, which takes the projector's indices away one by one.
    /// </summary>
    public Scalar Of(Structure structure)
    {
        var projector = prepared.Value;
        var words = structure;
        words.Links = default;
        for (var index = Structure.NamedLetters - 1; index >= context.Scalars.Basis.Count; index--)
        {
            var partner = structure.Links[index] - 1;
            if (partner >= 0 && partner < index)
            {
                var link = new TensorTerm(default, context.Scalars);
                link.Link(index, partner);
                projector *= Polarised(link.Structure);
            }
        }

        return levi.ToScalar(spins.Close(projector, spins.PrepareAmplitude(Polarised(words))));
    }

    /// <summary>The structure times the polarisation sums of its open indices.</summary>
    private LorentzTensor Polarised(in Structure structure)
    {
        var tensor = LorentzTensor.Of(context.Scalars, Scalar.One, structure);
        foreach (var index in new Bits(tensor.OpenIndices))
        {
            tensor = polarisationSums.GetValueOrDefault(index, [])
                .Aggregate(tensor, (product, factor) => product * factor);
        }

        return tensor;
    }

    private (int Letter, LorentzTensor[] Factors) PolarisationSum(Call vector, OpenTensor amplitude)
    {
        var leg = OpenChain.LegOf(vector);
        var own = Summand.IndexOf(leg);
        var reader = context.NewReader();
        var letter = reader.Letter(own.Name);
        var hasPartner = amplitude.Sample.Polarisations
            .Exists(other => OpenChain.LegOf(other) == leg && other.Name != vector.Name);
        if (!hasPartner || PolarisedLegs.Count(other => other == leg) > 1 || (amplitude.OpenIndices >> letter & 1) == 0)
        {
            throw new ContractionException($"it has no conjugate of the projector's {vector.Name} of leg {leg}");
        }

        var sum = context.Options.PolarisationSums.GetValueOrDefault(leg)
            ?? throw new ContractionException($"no other leg can be the reference for the polarisations of leg {leg}");
        Expr inner = new Symbol("{inner}");
        var indices = vector.Name == "VecEp"
            ? new Dictionary<string, Expr> { ["dum1"] = own, ["dum2"] = inner }
            : new Dictionary<string, Expr> { ["dum1"] = inner, ["dum2"] = own };
        return (letter, [reader.Read(Expr.Apply("LMT", own, inner)), reader.Read(sum.Substitute(indices))]);
    }
}
