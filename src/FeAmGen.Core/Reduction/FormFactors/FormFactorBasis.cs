using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;

namespace FeAmGen.Reduction;

/// <summary>
/// The structures T_i with amplitude = Σ F_i T_i, and the way from a diagram to its F_i. Each diagram is contracted
/// with the bare conjugate Lorentz structures, which are short, and the inverse Gram matrix is applied to the scalars.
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

    /// <summary>
    /// <paramref name="own"/> are the card's structures, which <see cref="Projector"/> has checked, or none.
    /// </summary>
    public FormFactorBasis(
        ExternalLegs legs, IEnumerable<AmplitudeRecord> amplitudes, List<CardExpression> own, Overlaps overlaps)
    {
        this.legs = legs;
        this.overlaps = overlaps;
        CheckLegs();
        var colourTexts = new HashSet<string>();
        foreach (var amplitude in amplitudes)
        {
            overlaps.Cancel.ThrowIfCancellationRequested();
            colourTexts.UnionWith(amplitude.AmpColorList);
            foreach (var text in amplitude.AmpLorentzList)
            {
                survey.Add(ExprParser.Parse(text));
            }
        }

        var ownTerms = own.ConvertAll(TermsOf);
        var colourFactors = colourTexts.Select(text => ExprParser.Parse(text)).ToList();
        foreach (var term in ownTerms.SelectMany(terms => terms))
        {
            survey.Add(term.Lorentz);
            colourFactors.Add(term.Colour);
        }

        colours = new ColourBasis(colourFactors);
        lorentz = new LorentzBasis(legs, survey, overlaps);
        Structures = [.. colours.Structures.SelectMany(_ => lorentz.Structures, Product)];
        Mixing = Mixing.Identity(Structures.Count) with { Lines = lorentz.Lines, Stages = lorentz.Stages };
        if (own.Count > 0)
        {
            ChangeTo(own, ownTerms.ConvertAll(Mark));
        }
    }

    /// <summary>The card's own come first.</summary>
    public List<NamedStructure> Structures { get; private set; }

    public Mixing Mixing { get; private set; }

    public bool HasFourDimensionalStates => lorentz.HasFourDimensionalStates;

    public List<Expr> Projectors => LorentzStructures.ConvertAll(overlaps.Conjugate);

    private List<Expr> LorentzStructures => lorentz.Structures.ConvertAll(structure => structure.Value);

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
        var ofColour = overlaps.Of(colours.Structures, colours.Structures);
        var ofLorentz = overlaps.Of(LorentzStructures, LorentzStructures);
        return [.. ofColour.SelectMany(_ => ofLorentz, (colourRow, lorentzRow) =>
            MatrixEntry.Row(colourRow.SelectMany(_ => lorentzRow, (a, b) => a * b).Index()))];
    }

    private void CheckLegs()
    {
        if (legs.Any(leg => !leg.IsScalar && !leg.IsVector && !leg.IsFermion))
        {
            throw overlaps.Refuse("one of them has a spin above 1. Use a FormStep of your own");
        }

        if (legs.AreDegenerate && !legs.All(leg => leg.IsScalar))
        {
            throw overlaps.Refuse("the Gram determinant of their momenta is zero, so that some structures have no "
                + "projector. Name a leg in 'off_shell' and take the limit afterwards, choose other 'values', or give "
                + "the card a 'projector'");
        }
    }

    private NamedStructure Product(Expr colour, NamedStructure structure)
    {
        var coloured = legs.Where(leg => leg.ColourIndex is not null).ToList();
        var canHaveSeveral = coloured.Count > 3 || coloured.Count(leg => leg.OutgoingColour == 8) == 3;
        var suffix = canHaveSeveral || colours.Structures.Count > 1 ? $"_{ColourBasis.NameOf(colour)}" : "";
        return new NamedStructure(structure.Name + suffix, colour * structure.Value);
    }

    /// <summary>With the colour reduced as that of the amplitudes is.</summary>
    private List<Term> TermsOf(CardExpression structure)
    {
        var terms = new List<Term>();
        foreach (var factors in Expansion.Of(structure.Value, ColourBasis.HasColour))
        {
            var isColour = factors.ToLookup(ColourBasis.HasColour);
            var tensors = isColour[true].OfType<Call>().Where(Vocabulary.IsColour).ToList();
            if (tensors.Count < isColour[true].Count() || ColourBasis.Reduce(tensors, legs) is not { } colour)
            {
                const string Reason = "its colour tensors must be factors outside the chains, "
                    + "and join rows to columns as those of the amplitudes do";
                throw FormFactorErrors.BadStructure(structure, Reason).ToException();
            }

            terms.Add(new Term(colour, Expr.Multiply([.. isColour[false]])));
        }

        return terms;
    }

    private Expr Mark(List<Term> terms) =>
        Expr.Add([.. terms.Select(term => colours.Mark(term.Colour) * survey.Mark(term.Lorentz))]);

    /// <summary>Writes the card's structures in the found ones, and adds those of these that they do not span.</summary>
    private void ChangeTo(List<CardExpression> own, List<Expr> marked)
    {
        var projections = overlaps.Of(marked, LorentzStructures);
        var mixer = new Mixer(Mixing);
        var coordinates = own.Select((_, column) => mixer.FormFactors(projections.Select(row => row[column]))).ToList();
        RationalFunction[] Row(int row) =>
            [.. coordinates.Select(column => column[row]), .. RationalMatrix.Unit(Structures.Count, row)];
        var matrix = Structures.Select((_, row) => Row(row)).ToList();
        var kept = RationalMatrix.IndependentColumns(matrix);
        if (own.Where((_, column) => !kept.Contains(column)).FirstOrDefault() is { } dependent)
        {
            var states = HasFourDimensionalStates ? "four-dimensional external states" : "these legs";
            var reason = $"for {states} it is zero, or a combination of the structures before it. Remove it";
            throw FormFactorErrors.BadStructure(dependent, reason).ToException();
        }

        var square = matrix.ConvertAll(row => kept.Select(column => row[column]).ToArray());
        var inverse = RationalMatrix.Invert(square, cancel: overlaps.Cancel)!;
        var rest = kept.Skip(own.Count).Select(column => Structures[column - own.Count]).ToList();
        Mixing = Mixing with { FormFactors = [.. inverse.Select(row => MatrixEntry.Row(row.Index()))] };
        Structures =
        [
            .. own.Select(structure => new NamedStructure(structure.Name!, structure.Value)),
            .. rest.Select(structure => structure with { Name = RestPrefix + structure.Name }),
        ];
    }

    private sealed record Term(Expr Colour, Expr Lorentz);
}
