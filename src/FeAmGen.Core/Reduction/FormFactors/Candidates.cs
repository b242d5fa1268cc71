using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>A Lorentz and Dirac structure that may go into a basis, without its polarisation vectors.</summary>
/// <param name="Tensor">What stands outside the chains.</param>
/// <param name="Words">The γ matrices on each line.</param>
/// <param name="Momenta">How many it holds. The simplest structures are tried first.</param>
internal sealed record Candidate(Expr Tensor, ImmutableList<ImmutableList<Expr>> Words, int Momenta)
{
    /// <summary>How many of its indices stand on no momentum, but on a metric, a Levi tensor or a γ matrix.</summary>
    public int FreeIndices => Words.SelectMany(word => word).Append(Tensor).SelectMany(factor => factor.Parts())
        .OfType<Call>().Where(call => call.Name != "FV").SelectMany(Conjugation.Indices).Count();

    public Candidate Times(Expr factor, int momenta = 0) =>
        this with { Tensor = Tensor * factor, Momenta = Momenta + momenta };

    public Candidate With(int line, Expr matrix, int momenta = 0) =>
        this with { Words = Words.SetItem(line, Words[line].Add(matrix)), Momenta = Momenta + momenta };
}

/// <summary>Lists structures that span all that some legs can have. They need not be independent.</summary>
/// <param name="legs">All those of the process.</param>
/// <param name="vectors">The vector legs that the structures are for.</param>
/// <param name="lines">The fermion lines that they are for.</param>
internal sealed class Candidates(ExternalLegs legs, ImmutableList<ExternalLeg> vectors, IReadOnlyList<OpenLine> lines)
{
    private Candidate Unit => new(Expr.One, [.. lines.Select(_ => ImmutableList<Expr>.Empty)], 0);

    /// <summary>Those without γ5 and Levi, the simplest first. Their order depends only on the legs.</summary>
    public List<Candidate> Even()
    {
        var all = Indices(Unit, vectors);
        for (var line = 0; line < lines.Count; line++)
        {
            all = WithBridges(WithSlashes(all, line), line);
        }

        var ordered = all.OrderBy(HelicityFlips).ThenBy(candidate => candidate.Momenta)
            .ThenBy(candidate => candidate.Words.Count(word => word.Count % 2 == 0));
        return Textbook() ?? [.. ordered];
    }

    /// <summary>
    /// Those with a Levi tensor, for legs without fermions. By Schouten's identity, one that holds all momenta is
    /// enough in four dimensions. Metric tensors come last, so that each adds a direction orthogonal to all momenta:
    /// only then does the Gram determinant factorise.
    /// </summary>
    public List<Candidate> Odd()
    {
        var momenta = legs.MomentaBeside([]);
        Expr Levi(ImmutableList<ExternalLeg> inside) =>
            Expr.Apply("Levi", [.. inside.Select(leg => leg.LorentzIndex), .. momenta]);
        return [.. Subsets(vectors)
            .Where(inside => inside.Count == legs.TransverseDimensions)
            .SelectMany(inside => Indices(Unit.Times(Levi(inside)), vectors.RemoveRange(inside)))
            .OrderBy(candidate => candidate.FreeIndices)];
    }

    /// <summary>
    /// Whether the Dirac equation has no mass that could turn an odd number of matrices into an even one.
    /// </summary>
    public bool KeepsParity(OpenLine line) => Ends(line).All(leg => !leg.IsOnShell || leg.Mass.IsZero);

    private static Expr Gamma(Expr indexOrMomentum) => Expr.Apply("GA", indexOrMomentum);

    private static IEnumerable<ImmutableList<T>> Subsets<T>(ImmutableList<T> items) => items.Aggregate(
        (IEnumerable<ImmutableList<T>>)[[]],
        (subsets, item) => [.. subsets, .. subsets.Select(subset => subset.Add(item))]);

    private ExternalLeg[] Ends(OpenLine line) => [legs[line.FirstLeg], legs[line.LastLeg]];

    private int HelicityFlips(Candidate candidate) =>
        lines.Zip(candidate.Words).Count(line => KeepsParity(line.First) && line.Second.Count % 2 == 0);

    /// <summary>
    /// Gives each open index to a γ matrix, a metric tensor or a momentum. Four momenta span it by themselves.
    /// </summary>
    private IEnumerable<Candidate> Indices(Candidate start, ImmutableList<ExternalLeg> open)
    {
        if (open is not [var leg, ..])
        {
            return [start];
        }

        var later = open.RemoveAt(0);
        var mu = leg.LorentzIndex;
        var onMomenta = legs.MomentaOfIndex(leg)
            .SelectMany(p => Indices(start.Times(Expr.Apply("FV", p, mu), momenta: 1), later));
        var onLines = lines.SelectMany((_, line) => Indices(start.With(line, Gamma(mu)), later));
        var onMetrics = later.SelectMany(other =>
            Indices(start.Times(Expr.Apply("LMT", mu, other.LorentzIndex)), later.Remove(other)));
        return legs.TransverseDimensions == 0 ? onMomenta : [.. onLines, .. onMetrics, .. onMomenta];
    }

    /// <summary>The Dirac equation removes the momenta of a line's on-shell ends.</summary>
    private List<Candidate> WithSlashes(IEnumerable<Candidate> candidates, int line)
    {
        var momenta = legs.MomentaBeside([.. Ends(lines[line]).Where(leg => leg.IsOnShell).Select(leg => leg.Momentum)]);
        Candidate Slashed(Candidate candidate, ImmutableList<Expr> chosen) =>
            chosen.Aggregate(candidate, (own, p) => own.With(line, Gamma(p), momenta: 1));
        return [.. candidates.SelectMany(_ => Subsets([.. momenta]), Slashed)];
    }

    /// <summary>
    /// Indices summed between this line and earlier ones. In four dimensions, no more are needed than the momenta
    /// leave.
    /// </summary>
    private List<Candidate> WithBridges(List<Candidate> candidates, int line)
    {
        for (var other = 0; other < line; other++)
        {
            var longest = candidates;
            for (var count = 1; count <= legs.TransverseDimensions; count++)
            {
                var earlierPairs = (line * (line - 1) / 2) + other;
                var gamma = Gamma(new Symbol($"dum{(earlierPairs * legs.TransverseDimensions) + count}"));
                longest = longest.ConvertAll(candidate => candidate.With(other, gamma).With(line, gamma));
                candidates = [.. candidates, .. longest];
            }
        }

        return candidates;
    }

    /// <summary>The usual structures of self-energies and of a vertex with massive fermions, or else null.</summary>
    private List<Candidate>? Textbook()
    {
        if (legs.Count == 2 && !legs.Any(leg => leg.IsOnShell) && vectors is [var first, var second])
        {
            var p = first.Momentum;
            var metric = Expr.Apply("LMT", first.LorentzIndex, second.LorentzIndex);
            var outer = Expr.Apply("FV", p, first.LorentzIndex) * Expr.Apply("FV", p, second.LorentzIndex);
            var longitudinal = outer / Expr.Apply("SP", p, p);
            return [Unit.Times(metric - longitudinal), Unit.Times(longitudinal)];
        }

        if (lines is not [var line])
        {
            return null;
        }

        var ends = Ends(line);
        if (legs.Count == 2 && !legs.Any(leg => leg.IsOnShell))
        {
            return [Unit.With(0, Gamma(legs[1].Momentum)), Unit.Times(legs.IsZero(ends[0].Mass) ? 1 : ends[0].Mass)];
        }

        var masses = ends[0].Mass + ends[1].Mass;
        if (legs.Count != 3 || vectors is not [var boson] || !ends.All(leg => leg.IsOnShell) || legs.IsZero(masses))
        {
            return null;
        }

        // i σ^μν q_ν, where q flows into the vertex. For a real photon it is the one that is gauge invariant.
        var mu = boson.LorentzIndex;
        var q = boson.Momentum;
        Expr inward = boson.IsIncoming ? 1 : -1;
        var sigma = (Gamma(q) * Gamma(mu)) - (Gamma(mu) * Gamma(q));
        var dirac = Unit.With(0, Gamma(mu));
        var pauli = Unit.With(0, sigma).Times(RationalFunction.Of(inward / 2 / masses).ToExpr());
        var scalar = Unit.Times(RationalFunction.Of(inward / masses).ToExpr() * Expr.Apply("FV", q, mu));
        return boson.IsOnShell && boson.Mass.IsZero ? [pauli] : [dirac, pauli, scalar];
    }
}
