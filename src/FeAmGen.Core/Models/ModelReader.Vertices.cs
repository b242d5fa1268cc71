using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Text;

namespace FeAmGen.Models;

internal sealed partial class ModelReader
{
    private static readonly string[] TermKeys = ["colour", "lorentz", "coupling", "orders"];
    private static readonly string[] VertexKeys = [.. TermKeys, "particles", "for", "terms", "counterterm", "source"];

    private ImmutableArray<ModelTerm> Terms(Dictionary<string, Particle> particles)
    {
        var structures = Each("lorentz", Definition).ToDictionary(structure => structure.Name, structure => structure.Value);
        diagnostics.ThrowIfErrors();
        var vertices = Each("vertices", (key, node) =>
            ModelDocument.Repeat(node.AsMap()).SelectMany(vertex => TermsOf(key, vertex, particles, structures)).ToList());
        return [.. vertices.SelectMany(terms => terms)];
    }

    /// <summary>What a term leaves out, it takes from its vertex.</summary>
    private IEnumerable<ModelTerm> TermsOf(YamlScalar key, YamlMap vertex, Dictionary<string, Particle> particles, Dictionary<string, Expr> structures)
    {
        var shared = vertex.Fields(VertexKeys, diagnostics);
        var place = Source(shared, key);
        var legs = shared.Required("particles", key).AsList().Select(leg => particles.GetValueOrDefault(leg.AsText())
            ?? throw ModelErrors.UnknownName(leg.Location, "particle", leg.AsText(), particles.Keys).ToException()).ToList();
        if (legs.Count is 0 or > Momentum.MaxLegs)
        {
            throw shared["particles"].Unlike($"1 to {Momentum.MaxLegs} particles");
        }

        foreach (var term in shared.GetValueOrDefault("terms")?.AsList() ?? [new YamlMap([], key.Location)])
        {
            var fields = term.AsMap().Fields(TermKeys, diagnostics).Concat(shared).DistinctBy(field => field.Key).ToDictionary();
            var orders = (fields.GetValueOrDefault("orders")?.AsMap().Entries ?? []).Where(order => order.Value.AsInt() != 0);
            yield return new ModelTerm(
                [.. legs.Select(leg => leg.Name)],
                new VertexTerm(
                    fields.TryGetValue("colour", out var colour) ? Expression(colour, place) : ObviousColour(legs, term),
                    fields.TryGetValue("lorentz", out var lorentz) ? Expression(lorentz, place, structures) : Expr.One,
                    Expression(fields.Required("coupling", term), place)),
                orders.ToImmutableSortedDictionary(order => order.Key.Text, order => order.Value.AsInt(), StringComparer.Ordinal),
                shared.GetValueOrDefault("counterterm")?.AsText(),
                place);
        }
    }

    private static Expr ObviousColour(List<Particle> legs, YamlNode term) =>
        Enumerable.Range(1, legs.Count).Where(leg => legs[leg - 1].Colour != 1).ToList() switch
        {
            [] => Expr.One,
            [var first, var second] => Expr.Apply("Identity", first, second),
            _ => throw TextErrors.MissingKey(term.Location, "colour").ToException(),
        };
}
