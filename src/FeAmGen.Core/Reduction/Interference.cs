using FeAmGen.Algebra;
using FeAmGen.Records;

namespace FeAmGen.Reduction;

/// <summary>The process that a card's <c>interference</c> names.</summary>
internal static class Interference
{
    /// <summary>Null if the card has no interference.</summary>
    public static StepProcess? PartnerOf(StepProcess process, IReadOnlyList<StepProcess> processes)
    {
        if (process.Projection is not { Interference: { } card } projection)
        {
            return null;
        }

        var candidates = processes.Where(other => other.Card == card).ToList();
        var partner = candidates.Find(other => Legs(other.Record).SequenceEqual(Legs(process.Record)));
        var problem = candidates.Count == 0 ? "it is no ProcessCard or SeedCard of this project"
            : partner is null ? $"it has no process with the legs, masses and symmetries of {process.Record.Name}"
            : Conflict(process.Record, partner.Record) is { } name ? $"its model gives '{name}' another value"
            : null;
        return problem is null
            ? partner
            : throw ReduceErrors.BadInterference(projection.Location, card, problem).ToException();
    }

    /// <summary>
    /// The couplings are written out, because the results' own <c>process.json</c> may lack their names.
    /// </summary>
    public static Expr ConjugateTree(StepProcess tree, ModelSymbols symbols)
    {
        var terms = new List<Expr>();
        foreach (var amplitude in tree.Amplitudes)
        {
            var factor = ExprParser.Parse(amplitude.SignedSymmetryFactor);
            foreach (var (colour, lorentz) in amplitude.AmpColorList.Zip(DiagramReduction.LorentzFactors(amplitude)))
            {
                terms.Add(
                    symbols.Conjugation.Of(factor * ExprParser.Parse(colour) * lorentz.Substitute(symbols.Couplings)));
            }
        }

        return Expr.Add([.. terms]);
    }

    private static IEnumerable<object> Legs(ProcessRecord record) =>
    [
        .. record.Incoming, "", .. record.Outgoing,
        .. record.KinRelation.Where(rule => rule.Key.StartsWith("SP(", StringComparison.Ordinal)),
    ];

    /// <summary>
    /// A name that two processes define differently. In a product of their amplitudes it can have only one meaning.
    /// </summary>
    /// <remarks>The first one's <c>values</c> hold for both, so the other card need not repeat them.</remarks>
    private static string? Conflict(ProcessRecord own, ProcessRecord other) => new[] { own, other }
        .SelectMany(process => process.ModelCouplingDict.Concat(process.ModelParameterDict))
        .Where(definition => own.Values?.ContainsKey(definition.Key) != true)
        .Concat(new[] { own, other }.SelectMany(process => process.Values ?? ImmutableDictionary<string, string>.Empty))
        .Distinct()
        .CountBy(definition => definition.Key).FirstOrDefault(name => name.Value > 1).Key;
}
