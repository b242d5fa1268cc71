using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Text;

namespace FeAmGen.Models;

internal sealed partial class ModelReader
{
    private ImmutableArray<VertexEntry> Vertices(Dictionary<string, Particle> particles)
    {
        var structures = Each("lorentz", Definition)
            .ToDictionary(structure => structure.Name, structure => structure.Value);
        diagnostics.ThrowIfErrors();
        return Each("vertices", (key, node) => new VertexEntry(
            key, [.. VertexRows.Repeat(node.AsMap(), Warn).SelectMany(vertex => TermsOf(key, vertex, particles, structures))]));
    }

    /// <summary>What a term leaves out, it takes from its vertex.</summary>
    private IEnumerable<ModelTerm> TermsOf(YamlScalar key, YamlMap vertex, Dictionary<string, Particle> particles, Dictionary<string, Expr> structures)
    {
        var shared = vertex.Fields(ModelKeys.Vertex, diagnostics);
        var origin = OriginOf(shared, key);
        var legs = shared.Required("particles", key).AsList().Select(leg => particles.GetValueOrDefault(leg.AsText())
            ?? throw ModelErrors.UnknownName(leg.Location, "particle", leg.AsText(), particles.Keys).ToException()).ToList();
        if (legs.Count is 0 or > Momentum.MaxLegs)
        {
            throw shared["particles"].Unlike($"1 to {Momentum.MaxLegs} particles");
        }

        var counterterm = shared.TryGetValue("counterterm", out var kind) ? CountertermKind(kind) : null;
        foreach (var term in shared.GetValueOrDefault("terms")?.AsList() ?? [new YamlMap([], key.Location)])
        {
            var fields = term.AsMap().Fields(ModelKeys.Term, diagnostics).Concat(shared)
                .DistinctBy(field => field.Key).ToDictionary();
            var orders = (fields.GetValueOrDefault("orders")?.AsMap().Entries ?? [])
                .Where(order => order.Value.AsInt() != 0);
            yield return new ModelTerm(
                [.. legs.Select(leg => leg.Name)],
                new VertexTerm(
                    fields.TryGetValue("colour", out var colour) ? Expression(colour, origin) : ObviousColour(legs, term),
                    fields.TryGetValue("lorentz", out var lorentz) ? Expression(lorentz, origin, structures) : Expr.One,
                    Expression(fields.Required("coupling", term), origin)),
                orders.GroupBy(order => order.Key.Text, order => order.Value.AsInt())
                    .ToImmutableSortedDictionary(order => order.Key, order => order.Sum(), StringComparer.Ordinal),
                counterterm,
                origin.Location)
            {
                Loops = LoopsOf(fields, particles),
            };
        }
    }

    /// <summary>No card can ask for a vertex of any other kind.</summary>
    private string CountertermKind(YamlNode node)
    {
        var kind = node.AsText();
        if (!kind.StartsWith("UV", StringComparison.OrdinalIgnoreCase)
            && !kind.StartsWith("R2", StringComparison.OrdinalIgnoreCase))
        {
            Warn(ModelFileErrors.Doubtful(node.Location, $"No diagram has this vertex, because '{kind}' is no "
                + "kind of counterterm. Write UV or R2, or remove the key for an ordinary vertex."));
        }

        return kind;
    }

    private static Expr ObviousColour(List<Particle> legs, YamlNode term) =>
        Enumerable.Range(1, legs.Count).Where(leg => legs[leg - 1].Colour != 1).ToList() switch
        {
            [] => Expr.One,
            [var first, var second] => Expr.Apply("Identity", first, second),
            _ => throw TextErrors.MissingKey(term.Location, "colour").ToException(),
        };
}
