using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>A structure with all its wave functions, and the name of its form factor.</summary>
internal sealed record NamedStructure(string Name, Expr Value);

/// <summary>
/// The Lorentz and Dirac structures of a process, with the inverse of their Gram matrix. With several fermion lines or
/// five legs, only those are taken that are independent for four-dimensional external states: Peraro and Tancredi,
/// arXiv:1906.03298 and 2012.00820.
/// </summary>
internal sealed class LorentzBasis
{
    private readonly ExternalLegs legs;
    private readonly DiracSurvey survey;
    private readonly Overlaps overlaps;
    private readonly List<List<List<MatrixEntry>>> stages = [];

    public LorentzBasis(ExternalLegs legs, DiracSurvey survey, Overlaps overlaps)
    {
        this.legs = legs;
        this.survey = survey;
        this.overlaps = overlaps;
        foreach (var pairing in survey.Pairings)
        {
            Add(pairing);
        }
    }

    public List<NamedStructure> Structures { get; } = [];

    /// <summary>See <see cref="Mixing.Lines"/>.</summary>
    public List<string> Lines { get; } = [];

    /// <summary>See <see cref="Mixing.Stages"/>.</summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyList<MatrixEntry>>> Stages => stages;

    public bool HasFourDimensionalStates => legs.Count > 4 || legs.Count(leg => leg.IsFermion) > 2;

    /// <summary>Without a scheme, a γ5 is either refused or cancels, as in PL + PR.</summary>
    private bool ViolatesParity => survey.HasLevi || (survey.HasGamma5 && overlaps.HasGamma5Scheme);

    /// <summary>Nothing for the legs in their order, and else the legs of each line: <c>_13_24</c>.</summary>
    private static string SuffixOf(List<OpenLine> pairing)
    {
        var ends = pairing.SelectMany(line => new[] { line.FirstLeg, line.LastLeg }).ToList();
        var isInOrder = ends.SequenceEqual(ends.Order());
        return isInOrder ? "" : string.Concat(pairing.Select(line => $"_{line.FirstLeg}{line.LastLeg}"));
    }

    private static Choice Dressed(int number, Candidate candidate, IEnumerable<ExternalLeg> vectors, List<OpenLine> lines)
    {
        var chains = lines.Zip(candidate.Words, (line, word) => line.Around(word));
        var polarisations = vectors.Select(leg => leg.Polarisation).OfType<Expr>();
        return new Choice(number, Expr.Multiply([candidate.Tensor, .. chains, .. polarisations]), candidate.FreeIndices);
    }

    private void Add(List<OpenLine> pairing)
    {
        ImmutableList<ExternalLeg> vectors = [.. legs.Where(leg => leg.IsVector)];
        if (legs.TransverseDimensions == 0)
        {
            // The momenta span all four dimensions. So each line and vector has its own basis, and γ5 adds nothing.
            var ofLines = pairing.Select(line => Choose([], [line]));
            Add(pairing, [.. ofLines, .. vectors.Select(vector => Choose([vector], []))]);
            return;
        }

        var even = Choose(vectors, pairing);
        Add(pairing, [even]);
        if (pairing.Count == 0 && ViolatesParity)
        {
            var odd = new Candidates(legs, vectors, []).Odd()
                .Select((candidate, i) => Dressed(even.Candidates + i, candidate, vectors, [])).ToList();
            Add(pairing, [PartialBasis.Of(odd, odd.Count, inFourDimensions: true, overlaps)]);
        }
    }

    /// <summary>
    /// Adds all products of one structure from each factor. Each factor's inverse Gram matrix is a stage.
    /// </summary>
    private void Add(List<OpenLine> pairing, List<PartialBasis> factors)
    {
        List<Choice> products = [new Choice(0, Expr.One, 0)];
        foreach (var factor in factors)
        {
            products = [.. products.SelectMany(_ => factor.Choices, (earlier, own) => own with
            {
                Number = (earlier.Number * factor.Candidates) + own.Number,
                Value = earlier.Value * own.Value,
            })];
        }

        var start = Structures.Count;
        foreach (var product in products)
        {
            var name = $"F{product.Number + 1}{product.Chirality}{SuffixOf(pairing)}";
            Structures.Add(new NamedStructure(name, product.Value));
            Lines.Add(survey.MarkerOf(pairing).ToString());
        }

        var stride = products.Count;
        foreach (var (stage, factor) in factors.Index().Where(_ => products.Count > 0))
        {
            stride /= factor.Choices.Count;
            if (stage == stages.Count)
            {
                stages.Add([]);
            }

            for (var place = 0; place < products.Count; place++)
            {
                var own = place / stride % factor.Choices.Count;
                var first = start + place - (own * stride);
                var row = factor.Inverse[own].Select((weight, i) => (first + (i * stride), weight));
                stages[stage].Add(MatrixEntry.Row(row));
            }
        }
    }

    private PartialBasis Choose(ImmutableList<ExternalLeg> vectors, List<OpenLine> lines)
    {
        var source = new Candidates(legs, vectors, lines);
        bool CanOccur(OpenLine line, ImmutableList<Expr> word) =>
            !source.KeepsParity(line) || survey.Occurs(line, word.Count);
        var candidates = source.Even();
        var chiralities = ViolatesParity && legs.TransverseDimensions > 0 ? 1 << lines.Count : 1;
        var choices = new List<Choice>();
        foreach (var (number, candidate) in candidates.Index())
        {
            for (var mask = 0; mask < chiralities && lines.Zip(candidate.Words, CanOccur).All(can => can); mask++)
            {
                var axial = Enumerable.Range(0, lines.Count).Where(line => ((mask >> line) & 1) == 1).ToList();
                var chiral = axial.Aggregate(candidate, (own, line) => own.With(line, new Symbol("GA5")));
                var letters = string.Concat(lines.Select((_, line) => axial.Contains(line) ? 'A' : 'V'));
                choices.Add(Dressed(number, chiral, vectors, lines) with { Chirality = mask == 0 ? "" : letters });
            }
        }

        return PartialBasis.Of(choices, candidates.Count, HasFourDimensionalStates, overlaps);
    }
}
