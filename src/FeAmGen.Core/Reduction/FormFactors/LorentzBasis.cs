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
    /// <summary>The time to invert a Gram matrix grows faster than the cube of its size.</summary>
    private const int MaxStructures = 150;

    private static readonly Substitution InFourDimensions = new(variable => variable.Name == "diim" ? ExternalLegs.Dimensions : null);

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
        var pairs = pairing.ConvertAll(line => new[] { line.LeftLeg, line.RightLeg }.Order().ToList());
        var ends = pairs.SelectMany(pair => pair).ToList();
        return ends.SequenceEqual(ends.Order()) ? "" : string.Concat(pairs.Select(pair => $"_{pair[0]}{pair[1]}"));
    }

    private void Add(List<OpenLine> pairing)
    {
        ImmutableList<ExternalLeg> vectors = [.. legs.Where(leg => leg.IsVector)];
        if (legs.TransverseDimensions == 0)
        {
            // The momenta span all four dimensions, so each line and each vector has a basis of its own, and γ5 adds nothing.
            Add(pairing, [
                .. pairing.Select(line => Choose([], [line], inFourDimensions: true)),
                .. vectors.Select(vector => Choose([vector], [], inFourDimensions: true))]);
            return;
        }

        var even = Choose(vectors, pairing, HasFourDimensionalStates);
        Add(pairing, [even]);
        if (pairing.Count == 0 && ViolatesParity)
        {
            var odd = new Candidates(legs, vectors, []).Odd();
            var numbered = odd.Select((candidate, i) => new Choice(even.Candidates + i, "", Dress(candidate, vectors, [])));
            Add(pairing, [Choose([.. numbered], odd.Count, inFourDimensions: true)]);
        }
    }

    /// <summary>Adds all products of one structure from each factor. The inverse Gram matrix of each factor is a stage.</summary>
    private void Add(List<OpenLine> pairing, List<Factor> factors)
    {
        List<Choice> products = [new Choice(0, "", Expr.One)];
        foreach (var factor in factors)
        {
            products = [.. products.SelectMany(_ => factor.Choices, (product, own) =>
                new Choice((product.Number * factor.Candidates) + own.Number, product.Chirality + own.Chirality, product.Value * own.Value))];
        }

        var start = Structures.Count;
        Structures.AddRange(products.Select(product => new NamedStructure($"F{product.Number + 1}{product.Chirality}{SuffixOf(pairing)}", product.Value)));
        Lines.AddRange(products.Select(_ => survey.MarkerOf(pairing).ToString()));
        var stride = products.Count;
        foreach (var (stage, factor) in factors.Index().Where(_ => products.Count > 0))
        {
            stride /= factor.Choices.Count;
            if (stage == stages.Count)
            {
                stages.Add([]);
            }

            stages[stage].AddRange(Enumerable.Range(0, products.Count).Select(place =>
            {
                var own = place / stride % factor.Choices.Count;
                return MatrixEntry.Row(factor.Inverse[own].Select((weight, other) => (start + place + ((other - own) * stride), weight)));
            }));
        }
    }

    private Factor Choose(ImmutableList<ExternalLeg> vectors, List<OpenLine> lines, bool inFourDimensions)
    {
        var source = new Candidates(legs, vectors, lines);
        var candidates = source.Even();
        var chiralities = ViolatesParity && legs.TransverseDimensions > 0 ? 1 << lines.Count : 1;
        var choices = new List<Choice>();
        foreach (var (number, candidate) in candidates.Index())
        {
            if (lines.Zip(candidate.Words).Any(line => source.KeepsParity(line.First) && !survey.Occurs(line.First, line.Second.Count)))
            {
                continue;
            }

            for (var mask = 0; mask < chiralities; mask++)
            {
                var axial = Enumerable.Range(0, lines.Count).Where(line => ((mask >> line) & 1) == 1).ToList();
                var chiral = axial.Aggregate(candidate, (own, line) => own.With(line, new Symbol("GA5")));
                var letters = mask == 0 ? "" : string.Concat(lines.Select((_, line) => axial.Contains(line) ? 'A' : 'V'));
                choices.Add(new Choice(number, letters, Dress(chiral, vectors, lines)));
            }
        }

        return Choose(choices, candidates.Count, inFourDimensions);
    }

    /// <summary>Keeps each structure that is no combination of earlier ones.</summary>
    private Factor Choose(List<Choice> choices, int candidates, bool inFourDimensions)
    {
        if (choices.Count > MaxStructures)
        {
            throw overlaps.Refuse($"they can have {choices.Count} structures, and at most {MaxStructures} are projected. "
                + "Put some legs on shell, or give the card a 'projector'");
        }

        var structures = choices.ConvertAll(choice => choice.Value);
        var gram = overlaps.Of(structures, structures);
        var kept = RationalMatrix.IndependentColumns(
            inFourDimensions ? Array.ConvertAll(gram, row => Array.ConvertAll(row, InFourDimensions.Apply)) : gram);
        var inverse = RationalMatrix.Invert(kept.ConvertAll(row => kept.Select(column => gram[row][column]).ToArray()), overlaps.Cancel)
            ?? throw overlaps.Refuse("their structures have no projectors at these kinematics. Choose other 'values', or give the card a 'projector'");
        return new Factor(kept.ConvertAll(place => choices[place]), candidates, inverse);
    }

    private static Expr Dress(Candidate candidate, ImmutableList<ExternalLeg> vectors, List<OpenLine> lines) => Expr.Multiply([
        candidate.Tensor,
        .. lines.Zip(candidate.Words, (line, word) => line.Around(word)),
        .. vectors.Select(leg => leg.Polarisation).OfType<Expr>()]);

    /// <summary>A structure with its place among the candidates, which does not depend on which others occur.</summary>
    private sealed record Choice(int Number, string Chirality, Expr Value);

    /// <summary>A basis for some of the legs, the number of its candidates, and its inverse Gram matrix.</summary>
    private sealed record Factor(List<Choice> Choices, int Candidates, RationalFunction[][] Inverse);
}
