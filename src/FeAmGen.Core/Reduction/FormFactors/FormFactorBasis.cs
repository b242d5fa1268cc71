using FeAmGen.Algebra;
using FeAmGen.Records;

namespace FeAmGen.Reduction;

/// <summary>
/// The structures T_i with amplitude = Σ F_i T_i, and the way from a diagram to its F_i. Each diagram is contracted with
/// the bare conjugate Lorentz structures, which are short, and the inverse Gram matrix is applied to the scalars.
/// </summary>
internal sealed class FormFactorBasis
{
    /// <summary>Starts the name of a structure that completes the card's own basis.</summary>
    public const string RestPrefix = "rest_";

    private readonly ExternalLegs legs;
    private readonly Overlaps overlaps;
    private readonly DiracSurvey survey = new();
    private readonly ColourBasis colours;
    private readonly LorentzBasis lorentz;

    /// <summary><paramref name="own"/> are the card's structures, which <see cref="Projector"/> has checked, or none.</summary>
    public FormFactorBasis(ExternalLegs legs, IEnumerable<AmplitudeRecord> amplitudes, IReadOnlyList<CardExpression> own, Overlaps overlaps)
    {
        this.legs = legs;
        this.overlaps = overlaps;
        if (legs.Any(leg => !leg.IsScalar && !leg.IsVector && !leg.IsFermion))
        {
            throw overlaps.Refuse("one of them has a spin above 1. Use a FormStep of your own");
        }

        if (legs.AreDegenerate && !legs.All(leg => leg.IsScalar))
        {
            throw overlaps.Refuse("the Gram determinant of their momenta is zero, so that some structures have no projector. "
                + "Name a leg in 'off_shell' and take the limit afterwards, choose other 'values', or give the card a 'projector'");
        }

        var colourTexts = new HashSet<string>();
        foreach (var amplitude in amplitudes)
        {
            overlaps.Cancel.ThrowIfCancellationRequested();
            colourTexts.UnionWith(amplitude.AmpColorList);
            amplitude.AmpLorentzList.ToList().ForEach(text => survey.Add(ExprParser.Parse(text)));
        }

        var ownTerms = own.Select(Split).ToList();
        ownTerms.SelectMany(terms => terms).ToList().ForEach(term => survey.Add(term.Lorentz));
        colours = new ColourBasis(colourTexts.Select(text => ExprParser.Parse(text)).Concat(ownTerms.SelectMany(terms => terms, (_, term) => term.Colour)));
        lorentz = new LorentzBasis(legs, survey, overlaps);

        var hasOneColour = legs.Where(leg => leg.ColourIndex is not null).ToList() is var coloured
            && (coloured.Count < 3 || (coloured.Count == 3 && coloured.Exists(leg => leg.OutgoingColour != 8)));
        Structures = [.. colours.Structures.SelectMany(_ => lorentz.Structures, (colour, structure) => new NamedStructure(
            hasOneColour && colours.Structures.Count == 1 ? structure.Name : $"{structure.Name}_{ColourBasis.NameOf(colour)}", colour * structure.Value))];
        Mixing = Mixing.Identity(Structures.Count) with { Lines = lorentz.Lines, Stages = lorentz.Stages };
        if (own.Count > 0)
        {
            ChangeTo(own, ownTerms);
        }
    }

    /// <summary>The card's own come first.</summary>
    public List<NamedStructure> Structures { get; private set; }

    public Mixing Mixing { get; private set; }

    public bool HasFourDimensionalStates => lorentz.HasFourDimensionalStates;

    public List<Expr> Projectors => lorentz.Structures.ConvertAll(structure => overlaps.Conjugate(structure.Value));

    /// <summary>The diagram with the <see cref="Markers"/> that <see cref="Mixing"/> looks for.</summary>
    public AmplitudeRecord Mark(AmplitudeRecord amplitude) => amplitude with
    {
        AmpColorList = [.. amplitude.AmpColorList.Select(text => colours.Mark(ExprParser.Parse(text)).ToString())],
        AmpLorentzList = survey.Pairings.Count == 1
            ? amplitude.AmpLorentzList
            : [.. amplitude.AmpLorentzList.Select(text => survey.Mark(ExprParser.Parse(text)).ToString())],
    };

    /// <summary>See <see cref="LoopProduct.Gram"/>. For a basis that is not the card's own.</summary>
    public List<List<MatrixEntry>> Gram()
    {
        var structures = lorentz.Structures.ConvertAll(structure => structure.Value);
        var ofLorentz = overlaps.Of(structures, structures);
        return [.. overlaps.Of(colours.Structures, colours.Structures).SelectMany(_ => ofLorentz, (colourRow, lorentzRow) =>
            MatrixEntry.Row(colourRow.SelectMany(_ => lorentzRow, (a, b) => a * b).Index()))];
    }

    private List<(Expr Colour, Expr Lorentz)> Split(CardExpression structure) => [.. Expansion.Of(structure.Value, ColourBasis.HasColour).Select(factors =>
    {
        var isColour = factors.ToLookup(ColourBasis.HasColour);
        var colour = isColour[true].All(factor => factor is Call call && Formats.Exports.Vocabulary.IsColour(call))
            ? ColourBasis.Reduce(isColour[true].Cast<Call>(), legs)
            : null;
        return (colour ?? throw FormFactorErrors.BadStructure(structure, "its colour tensors must be factors outside the chains, and join rows to columns "
            + "as those of the amplitudes do").ToException(), Expr.Multiply([.. isColour[false]]));
    })];

    /// <summary>Writes the card's structures in the found ones, and completes them with those of these that they do not span.</summary>
    private void ChangeTo(IReadOnlyList<CardExpression> own, List<List<(Expr Colour, Expr Lorentz)>> ownTerms)
    {
        var marked = ownTerms.ConvertAll(terms => Expr.Add([.. terms.Select(term => colours.Mark(term.Colour) * survey.Mark(term.Lorentz))]));
        var projections = overlaps.Of(marked, lorentz.Structures.ConvertAll(structure => structure.Value));
        var mixer = new Mixer(Mixing);
        var coordinates = own.Select((_, column) => mixer.FormFactors(projections.Select(row => row[column]))).ToList();
        var matrix = Structures.Select((_, row) => coordinates.Select(column => column[row])
            .Concat(Structures.Select((_, unit) => unit == row ? RationalFunction.One : RationalFunction.Zero)).ToArray()).ToList();
        var kept = RationalMatrix.IndependentColumns(matrix);
        if (own.Where((_, column) => !kept.Contains(column)).FirstOrDefault() is { } dependent)
        {
            var states = HasFourDimensionalStates ? "four-dimensional external states" : "these legs";
            throw FormFactorErrors.BadStructure(dependent, $"for {states} it is zero, or a combination of the structures before it. Remove it").ToException();
        }

        var inverse = RationalMatrix.Invert(matrix.ConvertAll(row => kept.Select(column => row[column]).ToArray()), cancel: overlaps.Cancel)!;
        Mixing = Mixing with { FormFactors = [.. inverse.Select(row => MatrixEntry.Row(row.Index()))] };
        Structures =
        [
            .. own.Select(structure => new NamedStructure(structure.Name!, structure.Value)),
            .. kept.Skip(own.Count).Select(column => Structures[column - own.Count]).Select(rest => rest with { Name = RestPrefix + rest.Name }),
        ];
    }
}
