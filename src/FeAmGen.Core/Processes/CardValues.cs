using System.Text.RegularExpressions;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Models;
using FeAmGen.Text;

namespace FeAmGen.Processes;

/// <summary>Reads the key <c>values</c>: exact numbers for symbols of the output.</summary>
internal static partial class CardValues
{
    private const string Key = "values";

    [GeneratedRegex(@"^psq(?<leg>[1-9]\d?)$")]
    private static partial Regex Virtuality { get; }

    [GeneratedRegex(@"^(shat|(ver|psq)\d+)$")]
    private static partial Regex Invariant { get; }

    /// <summary>
    /// The values of the model's parameters and couplings, by the model's names. The Feynman rules are made without
    /// them, so a value that those rules cannot take is refused.
    /// </summary>
    public static ImmutableDictionary<string, Expr> OfModel(Card card, Model model, TheoryOptions options)
    {
        if (card[Key] is null)
        {
            return [];
        }

        var plain = new ParameterValues(model, options);
        var symbols = plain.Symbols.Values.ToHashSet();
        var names = plain.Symbols.ToDictionary(entry => entry.Value, entry => entry.Key);
        var entries = new Dictionary<string, (YamlScalar Key, Expr Value)>();
        foreach (var entry in Entries(card))
        {
            if (ModelSymbol(entry.Key.Text, symbols, plain.Symbols) is { } symbol)
            {
                entries.TryAdd(names[symbol], entry);
            }
        }

        var values = entries.Where(entry => !(entry.Value.Value.IsZero && IsGone(entry.Key, plain)))
            .ToImmutableDictionary(entry => entry.Key, entry => entry.Value.Value);
        var valued = new ParameterValues(model.With(values), options);
        var scales = model.Particles.SelectMany(particle => new[] { particle.Mass, particle.Width }).ToHashSet();
        foreach (var name in plain.Symbols.Keys.Order(StringComparer.Ordinal))
        {
            if (WhyNot(name) is { } reason)
            {
                var place = entries.TryGetValue(name, out var entry) ? entry.Key.Location : card[Key]!.Location;
                card.Diagnostics.Add(CardErrors.BadValue(place, name, reason));
            }
        }

        return values;

        string? WhyNot(string name)
        {
            var value = values.GetValueOrDefault(name);
            if (IsGone(name, plain) && (value is not null || !valued.ValueOf(name).IsZero))
            {
                return "it is 0 by the card's restriction, by massless or by a condition in the model, "
                    + "so the amplitudes lack it. Change that first";
            }

            if (!scales.Contains(name) || IsGone(name, plain))
            {
                return null;
            }

            var inPropagators = plain.Scale(name);
            var isShared = inPropagators != plain.Symbols[name];
            return value is not (null or Number) ? "a mass or a width is a rational number"
                : isShared && !valued.HaveEqualSquares(plain.Symbols[name], inPropagators)
                    ? $"the model makes it one mass with '{inPropagators}', which stands for both, and the values "
                        + "part them. Give that one the value"
                : null;
        }
    }

    /// <summary>All values of one subprocess, by their symbols in its output.</summary>
    /// <param name="card">The card.</param>
    /// <param name="process">Complete but for its values.</param>
    /// <param name="cardNumbers">Each leg's number in the card, which a seed's <c>psq</c> refers to.</param>
    public static ImmutableSortedDictionary<string, Expr> Of(Card card, Process process, ImmutableArray<int> cardNumbers)
    {
        var values = ImmutableSortedDictionary.CreateBuilder<string, Expr>(StringComparer.Ordinal);
        var entries = Entries(card);
        if (entries.IsEmpty)
        {
            return values.ToImmutable();
        }

        var parameters = process.Theory.Symbols.ToHashSet();
        var others = OtherSymbols(process, cardNumbers);
        var keys = new Dictionary<string, YamlScalar>();
        foreach (var (key, value) in entries)
        {
            card.Diagnostics.Try(() =>
            {
                var symbol = ModelSymbol(key.Text, parameters, process.Theory.RenamedParameters)
                    ?? OtherSymbol(key, value, others, parameters);
                if (!keys.TryAdd(symbol, key))
                {
                    throw TextErrors.RepeatedKey(key.Location, key.Text, keys[symbol].Location.Line).ToException();
                }

                values[symbol] = value;
            });
        }

        CheckColour(card, values.ToImmutable(), keys);
        if (keys.TryGetValue("nl", out var flavours) && process.Filters.SummedFlavours.IsEmpty)
        {
            card.Diagnostics.Add(CardErrors.NoEffect(
                flavours.Location, "The value of nl", "only the loops of flavour_sum are counted by it"));
        }

        return values.ToImmutable();
    }

    /// <summary>The symbols that have values, where there is no process and so only the model's may have one.</summary>
    public static ImmutableArray<string> SymbolsOfModel(Card card, Theory theory)
    {
        var symbols = theory.Symbols.ToHashSet();
        return card.Each(Entries(card), entry => ModelSymbol(entry.Key.Text, symbols, theory.RenamedParameters)
            ?? throw CardErrors.UnknownValue(entry.Key.Location, entry.Key.Text, symbols).ToException());
    }

    private static ImmutableArray<(YamlScalar Key, Expr Value)> Entries(Card card) =>
        card.Map(Key, (key, value) => (key, Constant(value)));

    private static Expr Constant(YamlNode node)
    {
        var expr = node.AsExpr();
        var isConstant = expr.Parts().All(part => part switch
        {
            Symbol symbol => symbol.Name is "im" or "pi" or "sqrt2",
            Call call => call.Arguments.Length == 1 && Numerics.Functions.ContainsKey(call.Name),
            _ => true,
        });
        return isConstant ? expr : throw node.Unlike("an exact number such as 3, -5/3, 0.118 or sqrt(3)/2");
    }

    private static bool IsGone(string name, ParameterValues plain) => plain.Scale(name) == Denominator.None;

    /// <summary>
    /// The output's symbol wins, then the model's name, then the only symbol that differs in letter case.
    /// </summary>
    private static string? ModelSymbol(string text, HashSet<string> symbols, IReadOnlyDictionary<string, string> byName) =>
        SymbolTable.IsReserved(text) ? null
        : symbols.Contains(text) ? text
        : byName.GetValueOrDefault(text) ?? CardOptions.Match(text, symbols);

    /// <summary>The symbols that no model defines, by the names that the card has for them.</summary>
    private static Dictionary<string, string> OtherSymbols(Process process, ImmutableArray<int> cardNumbers)
    {
        var counterterms = process.Theory.Interactions.Where(interaction => interaction.CountertermOrder > 0)
            .SelectMany(interaction => interaction.Vertices)
            .SelectMany(vertex => vertex.Term.Parts().OfType<Symbol>())
            .Where(symbol => symbol.Name.StartsWith('d') && symbol.Name.Contains('Z'));
        var symbols = process.Kinematics.Scales.Concat(process.GaugeParameters.Values).OfType<Symbol>()
            .Concat(counterterms)
            .Select(symbol => symbol.Name);
        return symbols.Union(["ca", "cf", "nl"]).ToDictionary(NameInCard);

        string NameInCard(string symbol)
        {
            var leg = Virtuality.Match(symbol).Groups["leg"];
            return leg.Success ? $"psq{cardNumbers[int.Parse(leg.Value, null) - 1] + 1}" : symbol;
        }
    }

    private static string OtherSymbol(
        YamlScalar key, Expr value, Dictionary<string, string> others, IEnumerable<string> parameters)
    {
        if (CardOptions.Match(key.Text, others.Keys) is { } name)
        {
            return value is Number ? others[name] : throw Refuse("only a rational number can stand for it");
        }

        if (Invariant.IsMatch(key.Text))
        {
            var invariants = others.Keys.Where(other => Invariant.IsMatch(other)).Order(StringComparer.Ordinal);
            throw Refuse("it is no independent invariant of this process, which has "
                + string.Join(", ", invariants.DefaultIfEmpty("none")));
        }

        throw SymbolTable.Constants.Contains(key.Text)
            ? Refuse("it is a constant of the syntax")
            : CardErrors.UnknownValue(key.Location, key.Text, others.Keys.Concat(parameters)).ToException();

        DiagnosticException Refuse(string reason) => CardErrors.BadValue(key.Location, key.Text, reason).ToException();
    }

    /// <summary>The colour algebra is that of SU(N), so <c>cf</c> is not free.</summary>
    private static void CheckColour(
        Card card, ImmutableSortedDictionary<string, Expr> values, Dictionary<string, YamlScalar> keys)
    {
        if (values.GetValueOrDefault("ca") is { IsZero: true })
        {
            card.Diagnostics.Add(CardErrors.BadValue(keys["ca"].Location, "ca", "colour factors divide by it"));
        }
        else if (values.TryGetValue("cf", out var given) && given != SymbolValues.Casimir.Substitute(values))
        {
            card.Diagnostics.Add(CardErrors.BadValue(
                keys["cf"].Location, "cf", $"it follows from ca as {SymbolValues.Casimir}. Give ca alone"));
        }
    }
}
