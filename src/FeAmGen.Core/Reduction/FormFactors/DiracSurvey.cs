using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>An open fermion line, by the spinors at its ends.</summary>
internal sealed record OpenLine(Call Left, Call Right)
{
    /// <summary>The lower of its legs' numbers.</summary>
    public int FirstLeg => Math.Min(ExternalLeg.Of(Left), ExternalLeg.Of(Right));

    public int LastLeg => Math.Max(ExternalLeg.Of(Left), ExternalLeg.Of(Right));

    /// <summary>The same in both directions, since a chain can be read backwards.</summary>
    public Symbol Marker => Markers.Line(FirstLeg, LastLeg);

    public static OpenLine Of(Call chain) => new((Call)chain.Arguments[0], (Call)chain.Arguments[^1]);

    public Expr Around(IEnumerable<Expr> matrices) => Expr.Apply("FermionChain", [Left, .. matrices, Right]);
}

/// <summary>
/// Finds out which kinds of Dirac structure some amplitudes can have, so that the basis needs no others.
/// </summary>
internal sealed class DiracSurvey
{
    private readonly Dictionary<Symbol, Lengths> lengths = [];
    private readonly Dictionary<Symbol, OpenLine> lines = [];
    private readonly SortedDictionary<string, List<OpenLine>> pairings = new(StringComparer.Ordinal);

    /// <summary>Of products of γ matrices.</summary>
    [Flags]
    private enum Lengths
    {
        None = 0,
        Even = 1,
        Odd = 2,
        Either = Even | Odd,
    }

    public bool HasGamma5 { get; private set; }

    public bool HasLevi { get; private set; }

    /// <summary>Each way in which the fermion legs are joined. Without fermions there is one, which is empty.</summary>
    public IReadOnlyCollection<List<OpenLine>> Pairings => pairings.Values;

    public void Add(Expr lorentz)
    {
        foreach (var part in lorentz.Parts())
        {
            HasGamma5 |= part is Symbol { Name: "GA5" or "PL" or "PR" };
            HasLevi |= part is Call { Name: "Levi" };
            if (part is Call { Name: "FermionChain" } chain)
            {
                var line = OpenLine.Of(chain);
                lines.TryAdd(line.Marker, line);
                lengths[line.Marker] = lengths.GetValueOrDefault(line.Marker) | LengthsOf(new Product(chain.Arguments));
            }
        }

        foreach (var term in Expansion.Of(lorentz, expr => expr.Parts().Any(IsChain)))
        {
            var pairing = term.Where(IsChain).Select(chain => lines[OpenLine.Of((Call)chain).Marker])
                .OrderBy(line => line.FirstLeg).ToList();
            pairings.TryAdd(string.Join('*', pairing.Select(line => line.Marker)), pairing);
        }
    }

    /// <summary>Whether some chain on the line has as many γ matrices, modulo 2.</summary>
    public bool Occurs(OpenLine line, int matrices) =>
        lengths[line.Marker].HasFlag(matrices % 2 == 0 ? Lengths.Even : Lengths.Odd);

    /// <summary>Puts its marker beside each chain, if there are several pairings to tell apart.</summary>
    public Expr Mark(Expr lorentz) =>
        pairings.Count == 1
            ? lorentz
            : lorentz.Rewrite(part => IsChain(part) ? OpenLine.Of((Call)part).Marker * part : null);

    public Expr MarkerOf(List<OpenLine> pairing) =>
        pairings.Count == 1 ? Expr.One : Expr.Multiply([.. pairing.Select(line => line.Marker)]);

    private static bool IsChain(Expr expr) => expr is Call { Name: "FermionChain" };

    private static Lengths LengthsOf(Expr entry) => entry switch
    {
        Call { Name: "GA" } slashed => slashed.Symbols().Contains("unity") ? Lengths.Either : Lengths.Odd,
        Sum sum => sum.Terms.Aggregate(Lengths.None, (all, term) => all | LengthsOf(term)),
        Product product => product.Factors.Select(LengthsOf).Aggregate(Lengths.Even, Join),
        Power power when LengthsOf(power.Base) != Lengths.Even => Lengths.Either,
        _ => Lengths.Even,
    };

    private static Lengths Join(Lengths a, Lengths b) =>
        a == Lengths.Either || b == Lengths.Either ? Lengths.Either : a == b ? Lengths.Even : Lengths.Odd;
}
