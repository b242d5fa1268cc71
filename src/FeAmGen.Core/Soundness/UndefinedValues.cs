using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>
/// Finds the functions that nobody defines, and the definitions that are no number, at the place where they first
/// occur.
/// </summary>
internal static class UndefinedValues
{
    private static readonly HashSet<string> Vocabulary =
    [
        "Metric", "IdentityL", "P", "Epsilon", "Gamma", "PSlash", "Gamma5", "ProjM", "ProjP", "Identity", "C", "Sigma",
        "Mass", "Width", "OverMass2", "IfZero", "IfPositive",
    ];

    public static IEnumerable<Diagnostic> In(
        NumericTheory theory, IEnumerable<Interaction> interactions, IEnumerable<Particle> particles)
    {
        var values = theory.Values;
        var uses = interactions
            .SelectMany(interaction => interaction.Vertices.SelectMany(vertex => UsesOf(interaction, vertex)))
            .Concat(particles.SelectMany(UsesOf))
            .ToList();
        var symbols = values.SymbolsBehind(uses.Select(use => use.Expr));
        var definitions = symbols.ConvertAll(symbol =>
            new Use(values.DefinitionOf(symbol)!, $"The definition of {symbol}", PlaceOf(symbol)));
        var unknown = definitions.Concat(uses)
            .SelectMany(use => use.Expr.Parts().OfType<Call>().Where(IsUnknown), (use, call) => (Use: use, call.Name))
            .DistinctBy(found => found.Name)
            .GroupBy(found => (found.Use.Place, found.Use.Subject), found => found.Name)
            .Select(names => SoundnessErrors.UnknownFunction(names.Key.Place, names.Key.Subject, names));
        var notFinite = symbols.Where(symbol => IsFirstWithoutValue(values, symbol))
            .Select(symbol => SoundnessErrors.NoValue(PlaceOf(symbol), symbol, values.DefinitionOf(symbol)!));
        return unknown.Concat(notFinite.Take(1));

        SourceLocation? PlaceOf(string symbol) => theory.Theory.Places.TryGetValue(symbol, out var place) ? place : null;
    }

    private static bool IsUnknown(Call call) =>
        !Vocabulary.Contains(call.Name) && !(call.Arguments.Length == 1 && Numerics.Functions.ContainsKey(call.Name));

    private static bool IsFirstWithoutValue(ModelValues values, string symbol) => !Complex.IsFinite(values[symbol])
        && values.DefinitionOf(symbol)!.Parts().All(part => part switch
        {
            Symbol => Complex.IsFinite(values.Of(part)),
            Call call => call.Arguments.Length == 1 && Numerics.Functions.ContainsKey(call.Name),
            _ => part is not Refused,
        });

    private static IEnumerable<Use> UsesOf(Interaction interaction, Vertex vertex)
    {
        var subject = $"The vertex {interaction}";
        return [new(vertex.Term.Coupling, subject, vertex.Location), new(vertex.Term.Lorentz, subject, vertex.Location)];
    }

    private static IEnumerable<Use> UsesOf(Particle particle)
    {
        Expr[] scales = [Denominator.ScaleToExpr(particle.Mass), Denominator.ScaleToExpr(particle.Width)];
        Expr[] parts = particle.Propagator is var (numerator, denominator) ? [.. scales, numerator, denominator] : scales;
        return parts.Select(part => new Use(part, $"The propagator of {particle}", particle.Location));
    }

    private sealed record Use(Expr Expr, string Subject, SourceLocation? Place);
}
