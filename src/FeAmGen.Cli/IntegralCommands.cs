using System.CommandLine;
using System.Globalization;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Cli;

/// <summary>The commands on lists of denominators. An integral is a product such as <c>Den(q1,0,0)^2*Den(q1+k1,m,0)</c>.</summary>
internal sealed class IntegralCommands(Terminal terminal)
{
    private const int MaxPower = 100;

    private readonly Option<string[]> relations = new("--relation", "-r")
    {
        Description = "A scalar product, such as SP(k1,k1)=0. The others are independent.",
        HelpName = "product=value",
    };

    public Command Canonical()
    {
        var integral = new Argument<string[]>("denominators") { Description = "Such as Den(q1-k1,mt,0).", Arity = ArgumentArity.OneOrMore };
        return terminal.Does(new Command("canonical", "Bring denominators into the canonical form.") { integral }, (call, _) =>
        {
            var lines = call.GetValue(integral)!.SelectMany(text => Denominators(text, null)).ToList();
            var result = IntegralsFor([.. lines], []).Canonicalize(lines.Select(line => $"{line}"));
            return terminal.Print(call, result, [.. result.Denominators, $"with {Describe(result.Shift)}"]);
        });
    }

    public Command Minimize()
    {
        var file = new Argument<string>("file") { Description = "One integral on each line, as a product of Den(p,m,0)." };
        var effort = new Option<int>("--effort") { Description = "Scales the number of steps of the search.", DefaultValueFactory = _ => 1 };
        return terminal.Does(new Command("minimize", "Find few families that cover a list of integrals.") { file, relations, effort }, (call, cancellation) =>
        {
            var path = terminal.FullPath(call.GetValue(file)!);
            var integrals = File.ReadAllLines(path).Select((text, line) => (Text: text.Trim(), Line: line + 1)).Where(entry => entry.Text is [not '#', ..])
                .Select(entry => (entry.Line, Lines: Denominators(entry.Text, new SourceLocation(path, entry.Line)))).ToList();
            var families = IntegralsFor([.. integrals.SelectMany(integral => integral.Lines)], call.GetValue(relations)!)
                .Minimize(integrals.Select(integral => integral.Lines.Select(line => $"{line}")), call.GetValue(effort), cancellation);
            return terminal.Print(call, families, families.SelectMany((family, i) => family.Terms
                .Select(term =>
                    $"  line {integrals[term.Integral].Line}: ({term.Coefficient}) * [{string.Join(", ", term.Powers)}] with {Describe(term.Shift)}")
                .Prepend($"Family {i + 1}: {string.Join(' ', family.Denominators)}")));
        });
    }

    private static string Describe(IReadOnlyDictionary<string, string> shift) =>
        shift.Count == 0 ? "no shift" : string.Join(", ", shift.Select(rule => $"{rule.Key} -> {rule.Value}"));

    private static List<Call> Denominators(string text, SourceLocation? place) =>
        [.. (ExprParser.Parse(text, place) is var expr && expr is Product product ? product.Factors : [expr]).SelectMany(factor => factor switch
        {
            Call { Name: "Den", Arguments.Length: 3 } line => [line],
            Power { Base: Call { Name: "Den", Arguments.Length: 3 } line, Exponent: Number { Value: { IsInteger: true, Sign: > 0 } n } }
                when n.Numerator <= MaxPower => Enumerable.Repeat(line, (int)n.Numerator),
            _ => throw TextErrors.BadExpression(place, text, "it is not a product of positive powers of Den(p,m,0)").ToException(),
        })];

    /// <summary>Momenta named q1, q2, … are loop momenta, and all others are external.</summary>
    private static LoopIntegrals IntegralsFor(Call[] lines, string[] relations)
    {
        var momenta = lines.SelectMany(line => line.Arguments[0].Symbols()).Distinct()
            .ToLookup(name => name is ['q', .. var digits] && int.TryParse(digits, CultureInfo.InvariantCulture, out var loop) ? loop : 0);
        var loops = momenta.Select(same => same.Key).DefaultIfEmpty().Max();
        var products = relations.Select(text => text.Split('=') is [var product, var value] ? (Product: product, Value: value)
            : throw TextErrors.BadExpression(null, text, "it is not of the form SP(a,b)=value").ToException()).DistinctBy(rule => rule.Product).ToDictionary();
        List<string> legs = [.. momenta[0].Union(products.Keys.SelectMany(product => ExprParser.Parse(product).Symbols()))
            .Order(StringComparer.OrdinalIgnoreCase)];
        return loops is < 1 or > Momentum.MaxLoops || legs.Count > Momentum.MaxLegs
            ? throw TextErrors.BadExpression(
                null, $"{lines.FirstOrDefault()}", $"it needs loop momenta among q1 to q{Momentum.MaxLoops}, and at most {Momentum.MaxLegs} others")
                    .ToException()
            : new LoopIntegrals(loops, legs, products);
    }
}
