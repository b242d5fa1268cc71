using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Text;

namespace FeAmGen.Models;

/// <summary>
/// What a model says about its own use: gauges, limits of orders, restrictions, and the loops of counterterms.
/// </summary>
internal sealed partial class ModelReader
{
    private Model WithOptions(Model model)
    {
        foreach (var node in sections.GetValueOrDefault("unread")?.AsList() ?? [])
        {
            var fields = node.AsMap().Fields(ModelKeys.Unread, diagnostics);
            var reason = fields.Required("reason", node).AsText();
            diagnostics.Add(ModelOptionErrors.Unread(OriginOf(fields, node).Location, reason));
        }

        var parameters = WithEntriesForRestrictions(model.Parameters);
        return model with
        {
            Parameters = parameters,
            Gauges = sections.TryGetValue("gauges", out var gauges) ? GaugesOf(gauges) : Gauges.Both,
            MaxOrders = Each("max_orders", (key, node) => MaxOrder(key, node, model)).ToImmutableDictionary(),
            Restrictions = Each("restrictions", (key, node) => KeyValuePair.Create(key.Text, RestrictionOf(node, parameters)))
                .ToImmutableDictionary(),
        };
    }

    private static Gauges GaugesOf(YamlNode list)
    {
        const string Expected = "unitary, feynman, or a list of both";
        var gauges = list.AsList().Select(node => node.AsText(Expected).ToUpperInvariant() switch
        {
            "UNITARY" => Gauges.Unitary,
            "FEYNMAN" => Gauges.Feynman,
            _ => throw node.Unlike(Expected),
        }).ToList();
        return gauges.Count > 0 ? gauges.Aggregate((a, b) => a | b) : throw list.Unlike(Expected);
    }

    private static KeyValuePair<string, int> MaxOrder(YamlScalar key, YamlNode node, Model model) =>
        model.OrderNames.Contains(key.Text)
            ? KeyValuePair.Create(key.Text, node.AsInt(min: 0))
            : throw ModelErrors.UnknownName(key.Location, "order", key.Text, model.OrderNames).ToException();

    /// <summary>
    /// A restriction finds a parameter by its entry in a card, so each that the model's own name must have one.
    /// </summary>
    private ImmutableArray<Definition> WithEntriesForRestrictions(ImmutableArray<Definition> parameters)
    {
        var named = Section("restrictions").SelectMany(restriction => restriction.Value.AsMap().Entries)
            .Select(entry => entry.Key.Text)
            .ToHashSet();
        return [.. parameters.Select((parameter, number) => parameter.Lha is null && named.Contains(parameter.Name)
            ? parameter with { Lha = FormattableString.Invariant($"RESTRICTED {number}") }
            : parameter)];
    }

    private Restriction RestrictionOf(YamlNode node, ImmutableArray<Definition> parameters)
    {
        var byName = parameters.ToDictionary(parameter => parameter.Name);
        var lines = new List<RestrictionLine>();
        foreach (var (key, value) in node.AsMap().Entries)
        {
            var number = value.AsExpr() as Number ?? throw value.Unlike("a number");
            if (byName.TryGetValue(key.Text, out var parameter))
            {
                lines.Add(new RestrictionLine(Restriction.Entry(parameter.Lha!), number, key.Location.Line));
            }
            else if (document.IsHandWritten(key.Location))
            {
                // A bundled restriction may name a parameter that a model which extends it has removed.
                throw ModelErrors.UnknownName(key.Location, "parameter", key.Text, byName.Keys).ToException();
            }
        }

        return Restriction.Of(lines, node.Location.File);
    }

    private static ImmutableArray<ImmutableArray<string>> LoopsOf(
        Dictionary<string, YamlNode> term, Dictionary<string, Particle> particles)
    {
        if (!term.TryGetValue("loop_particles", out var loops))
        {
            return [];
        }

        if (!term.ContainsKey("counterterm"))
        {
            throw TextErrors.MissingKey(loops.Location, "counterterm").ToException();
        }

        return [.. loops.AsList().Select(loop => loop.AsList().Select(NameOf).ToImmutableArray())];

        string NameOf(YamlNode node) => particles.ContainsKey(node.AsText())
            ? node.AsText()
            : throw ModelErrors.UnknownName(node.Location, "particle", node.AsText(), particles.Keys).ToException();
    }
}
