using FeAmGen.Algebra;
using FeAmGen.Models;
using FeAmGen.Text;

namespace FeAmGen.Processes;

/// <summary>The keys of a card that all its subprocesses share.</summary>
internal static class CardOptions
{
    public const int MaxCountertermOrder = 8;

    public static TheoryOptions Theory(Card card, Model model, Restriction? restriction)
    {
        var order = card.Number("QCDCT_order", 0, MaxCountertermOrder);
        var kinds = card.List("model_counterterms", node => node.AsText().ToUpperInvariant() is var kind and ("UV" or "R2")
            ? model.Terms.Any(term => term.Counterterm?.StartsWith(kind, StringComparison.OrdinalIgnoreCase) == true)
                ? kind
                : throw CardErrors.NoModelCounterterms(node.Location, $"it has none of the kind {kind}").ToException()
            : throw node.Unlike("UV or R2"));
        if (!kinds.IsEmpty && order != 1)
        {
            card.Diagnostics.Add(CardErrors.NoModelCounterterms(card["model_counterterms"]!.Location, "they are of one loop, and need QCDCT_order: 1"));
        }

        var options = new TheoryOptions
        {
            UnitaryGauge = card.Flag("unitary_gauge", model.Gauges == Gauges.Unitary),
            Restriction = restriction,
            Massless = ParticleNames.WithAntiparticles(card.List("massless", node => ParticleNames.Find(model, node))),
            Excluded = ParticleNames.WithAntiparticles(card.List("exclude_particles", node => ParticleNames.Find(model, node))),
            CountertermOrder = order,
            ModelCounterterms = [.. kinds.Distinct().Order(StringComparer.Ordinal)],
        };
        return options with { Values = CardValues.OfModel(card, model, options) };
    }

    public static ImmutableArray<OrderLimit> Orders(Card card, Theory theory, int countertermOrder)
    {
        var ofModel = card.Map(
            "coupling_orders",
            key => Match(key.Text, theory.OrderNames)
                ?? throw CardErrors.UnknownOrder(key.Location, key.Text, theory.OrderNames).ToException(),
            (name, value) => new OrderLimit(OrderKind.Model, name, CardBounds.Read(value, -Bounds.Open)));
        foreach (var (key, value) in card.Entries("coupling_orders"))
        {
            if (key.Separator == "=" && value is YamlScalar { Text: not "0" } power && power.Text.All(char.IsAsciiDigit))
            {
                card.Diagnostics.Add(CardErrors.ExactOrAtMost(key.Location, key.Text, power.Text));
            }
        }

        return
        [
            new OrderLimit(OrderKind.Counterterm, "QCDCT", Bounds.Exactly(countertermOrder)),
            .. OfPaper(OrderKind.AmpQcd, "QCD"),
            .. OfPaper(OrderKind.AmpQed, "QED"),
            .. OfPaper(OrderKind.AmpSpc, "SPC"),
            .. ofModel.OrderBy(limit => limit.Name, StringComparer.Ordinal),
        ];

        OrderLimit[] OfPaper(OrderKind kind, string name) => card.Get<OrderLimit[]>($"Amp_{name}_order", node =>
        {
            var power = node.AsInt();
            var isInModel = theory.OrderNames.Contains(name) || (name == "QED" && theory.OrderNames.Contains("HIG"));
            return power == 0 || isInModel
                ? [new OrderLimit(kind, name, Bounds.Exactly(power))]
                : throw CardErrors.UnknownOrder(node.Location, name, theory.OrderNames).ToException();
        }, []);
    }

    public static Expr CouplingFactor(Card card, Theory theory) => card.Get("couplingfactor", node => node.AsExpr().Rewrite(part => part switch
    {
        Symbol { Name: var name } when theory.RenamedParameters.TryGetValue(name, out var renamed) => new Symbol(renamed),
        Symbol { Name: "ca" or "cf" } => part,
        Symbol { Name: var name } when !SymbolTable.Constants.Contains(name) => new Symbol(Match(name, theory.Symbols)
            ?? throw CardErrors.UnknownSymbol(node.Location, name, theory.Parameters.Keys).ToException()),
        Call call when call.Arguments.Length != 1 || !Numerics.Functions.ContainsKey(call.Name) => throw node.Unlike("a product of parameters"),
        _ => null,
    }) is { IsZero: false } factor ? factor : throw node.Unlike("a factor that is not 0"), Expr.One);

    public static FamilyOptions Families(Card card, FamilyOptions defaults) => new()
    {
        Mode = card.Get("mode", node => Mode(node.AsText()) ?? throw node.Unlike("PakAlgorithm or Canonicalization"), defaults.Mode),
        CheckMomentumShifts = card.Flag("check_momentum_shifts", defaults.CheckMomentumShifts),
        FindExternalMomentumShifts = card.Flag("find_external_momentum_shifts", defaults.FindExternalMomentumShifts),
        RecheckMomentumShifts = card.Flag("recheck_momentum_shifts", defaults.RecheckMomentumShifts),
        Effort = card.Number("family_effort", 0, 1000, defaults.Effort),
        Seed = card.Number("family_seed", 0, int.MaxValue, defaults.Seed),
        ShiftedAmplitudes = card.Flag("shifted_amplitudes", defaults.ShiftedAmplitudes),
        Shared = card.Flag("shared_families", defaults.Shared),
    };

    /// <summary>Julia's leading colon is allowed.</summary>
    public static FamilyMode? Mode(string text) =>
        Match(text.TrimStart(':'), Enum.GetNames<FamilyMode>()) is { } name ? Enum.Parse<FamilyMode>(name) : null;

    /// <summary>The name itself, or the only one that differs from it in letter case.</summary>
    public static string? Match(string name, IEnumerable<string> valid) => valid.Contains(name) ? name
        : valid.Where(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var only] ? only
        : null;
}
