using FeAmGen.Algebra;

namespace FeAmGen.Models;

/// <summary>
/// Gives the width of a negative mass that sign, so that m·w ≥ 0 in <c>Den</c>. The width's own parameter changes sign,
/// as in MadGraph. If anything else reads that parameter, the propagator gets a new one.
/// </summary>
internal sealed class SignedWidths
{
    private readonly ParameterValues values;
    private readonly Dictionary<string, string> opposites = [];

    /// <param name="particles">With the symbols of the output.</param>
    /// <param name="model">In its own names.</param>
    /// <param name="options">A width to which the card gives a value keeps that value.</param>
    /// <param name="values">With the card's values.</param>
    public SignedWidths(List<Particle> particles, Model model, TheoryOptions options, ParameterValues values)
    {
        this.values = values;
        var owners = particles.GroupBy(particle => particle.Width).Where(same => same.Any(HasWrongSign)).ToList();
        if (owners.Count == 0)
        {
            return;
        }

        var readElsewhere = model.Parameters.Concat(model.Couplings).Select(definition => definition.Value)
            .Concat(model.Terms.SelectMany(term => new[] { term.Term.Lorentz, term.Term.Coupling }))
            .SelectMany(expr => expr.Symbols())
            .Concat(options.Values.Keys)
            .Select(name => values.Symbols.GetValueOrDefault(name, name))
            .ToHashSet();
        foreach (var same in owners)
        {
            var width = same.Key;
            var isShared = readElsewhere.Contains(width) || !same.All(HasWrongSign);
            opposites[width] = isShared ? Unused($"{width}_signed") : width;
            Definitions[opposites[width]] = isShared ? -new Symbol(width) : -values.ValueOfSymbol(width)!;
        }
    }

    /// <summary>Parameters to replace or add.</summary>
    public Dictionary<string, Expr> Definitions { get; } = [];

    public Particle Apply(Particle particle) =>
        HasWrongSign(particle) ? particle with { Width = opposites[particle.Width] } : particle;

    /// <summary>A negative width of a positive mass is the model's own choice, as in Lee–Wick theories.</summary>
    private bool HasWrongSign(Particle particle)
    {
        var mass = values.NumberOf(particle.Mass).Real;
        var isNegative = mass < 0 || values.NumberOf(particle.SignedMass).Real < 0;
        return isNegative && mass * values.NumberOf(particle.Width).Real < 0;
    }

    private string Unused(string symbol) => values.ValueOfSymbol(symbol) is null ? symbol : Unused($"{symbol}_1");
}
