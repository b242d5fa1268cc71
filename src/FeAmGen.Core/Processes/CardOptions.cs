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
            UnitaryGauge = card.Flag("unitary_gauge"),
            Restriction = restriction,
            Massless = ParticleNames.WithAntiparticles(card.List("massless", node => ParticleNames.Find(model, node))),
            CountertermOrder = order,
            ModelCounterterms = [.. kinds.Distinct().Order(StringComparer.Ordinal)],
        };
        return options with { Values = CardValues.OfModel(card, model, options) };
    }

    public static ImmutableArray<OrderLimit> Orders(Card card, Theory theory, int countertermOrder)
    {
        (OrderKind Kind, string Name)[] paperOrders = [(OrderKind.AmpQcd, "QCD"), (OrderKind.AmpQed, "QED"), (OrderKind.AmpSpc, "SPC")];
        return
        [
            new OrderLimit(OrderKind.Counterterm, "QCDCT", Bounds.Exactly(countertermOrder)),
            .. paperOrders.Select(order => card.Get<OrderLimit?>($"Amp_{order.Name}_order", node =>
                node.AsInt() == 0 || theory.OrderNames.Contains(order.Name) || (order.Name == "QED" && theory.OrderNames.Contains("HIG"))
                    ? new OrderLimit(order.Kind, order.Name, Bounds.Exactly(node.AsInt()))
                    : throw CardErrors.UnknownOrder(node.Location, order.Name, theory.OrderNames).ToException(), null)).OfType<OrderLimit>(),
            .. card.Map("coupling_orders", (key, value) => new OrderLimit(OrderKind.Model, Match(key.Text, theory.OrderNames)
                    ?? throw CardErrors.UnknownOrder(key.Location, key.Text, theory.OrderNames).ToException(), BoundsOf(value, -Bounds.Open)))
                .OrderBy(limit => limit.Name, StringComparer.Ordinal),
        ];
    }

    /// <summary>A number, or <c>[least, most]</c> where <c>inf</c> leaves the upper end open.</summary>
    public static Bounds BoundsOf(YamlNode node, int least = 0) => node.AsList() switch
    {
        [var exact] => Bounds.Exactly(exact.AsInt(least)),
        [var min, YamlScalar { Text: "inf" or ".inf" }] => new Bounds(min.AsInt(least), Bounds.Open),
        [var min, var max] => new Bounds(min.AsInt(least), max.AsInt(min.AsInt(least))),
        _ => throw node.Unlike("a whole number or a range such as [0, 2]"),
    };

    public static Expr CouplingFactor(Card card, Theory theory) => card.Get("couplingfactor", node => node.AsExpr().Rewrite(part => part switch
    {
        Symbol { Name: var name } when theory.RenamedParameters.TryGetValue(name, out var renamed) => new Symbol(renamed),
        Symbol { Name: "ca" or "cf" } => part,
        Symbol { Name: var name } when !SymbolTable.Constants.Contains(name) => new Symbol(Match(name, theory.Symbols)
            ?? throw CardErrors.UnknownSymbol(node.Location, name, theory.Parameters.Keys).ToException()),
        Call call when call.Arguments.Length != 1 || !Numerics.Functions.ContainsKey(call.Name) => throw node.Unlike("a product of parameters"),
        _ => null,
    }) is { IsZero: false } factor ? factor : throw node.Unlike("a factor that is not 0"), Expr.One);

    /// <summary>One value serves every massless vector; a map names them. Those in Feynman gauge are left out.</summary>
    public static ImmutableSortedDictionary<string, Expr> GaugeParameters(Card card, Model model, Theory theory)
    {
        var vectors = theory.Particles.Where(p => p is { Spin: Spin.Vector, IsMassless: true, IsSelfConjugate: true, Propagator: null }).Select(p => p.Name);
        var entries = card["gauge_parameter"] is YamlMap
            ? card.Map("gauge_parameter", (key, value) => ParticleNames.Find(model, key).Name is var name && vectors.Contains(name)
                ? (Name: name, Xi: Xi(value))
                : throw key.Unlike("a massless vector with the standard propagator"))
            : [.. card.List("gauge_parameter", Xi).SelectMany(_ => vectors, (xi, name) => (name, xi))];
        return entries.DistinctBy(entry => entry.Name).Where(entry => entry.Xi != Expr.One)
            .ToImmutableSortedDictionary(entry => entry.Name, entry => entry.Xi, StringComparer.Ordinal);

        Expr Xi(YamlNode node) => node.AsExpr() is var xi
            && (xi is Number || (xi is Symbol { Name: var name } && !SymbolTable.IsReserved(name) && !theory.Symbols.Contains(name)))
                ? xi
                : throw node.Unlike("a number, or a symbol such as xi that neither the model nor the amplitudes use");
    }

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
    public static FamilyMode? Mode(string text) => Match(text.TrimStart(':'), Enum.GetNames<FamilyMode>()) is { } name ? Enum.Parse<FamilyMode>(name) : null;

    /// <summary>The name itself, or the only one that differs from it in letter case.</summary>
    public static string? Match(string name, IEnumerable<string> valid) => valid.Contains(name) ? name
        : valid.Where(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var only] ? only
        : null;
}
