using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>The parameters and couplings of a theory as numbers. What has no value is NaN.</summary>
/// <param name="theory">Its definitions are followed.</param>
/// <param name="changes">Values that replace definitions.</param>
internal sealed class ModelValues(Theory theory, Dictionary<string, Complex> changes)
{
    private const double SameWithin = 1e-6;

    private readonly Dictionary<string, Complex> values = new(changes) { ["diim"] = 4, [Denominator.None] = 0 };
    private readonly Dictionary<string, double> sizes = [];

    /// <summary>By symbol. <see cref="Denominator.None"/> is 0.</summary>
    public Complex this[string symbol]
    {
        get
        {
            if (!values.TryGetValue(symbol, out var value))
            {
                value = DefinitionOf(symbol) is { } definition ? Of(definition) : Complex.NaN;
                values[symbol] = value;
            }

            return value;
        }
    }

    public static bool AreSame(Complex a, Complex b) => (a - b).Magnitude <= SameWithin * a.Magnitude;

    public Complex Of(Expr expr) =>
        Numerics.Evaluate(expr, part => part is Symbol symbol ? this[symbol.Name] : Complex.NaN);

    /// <summary>
    /// What the expression would be if none of its terms cancelled, and so the scale of its rounding error.
    /// </summary>
    public double SizeOf(Expr expr)
    {
        switch (expr)
        {
            case Sum sum:
                return sum.Terms.Sum(SizeOf);
            case Product product:
                return product.Factors.Aggregate(1.0, (size, factor) => size * SizeOf(factor));
            case Call { Name: "conj", Arguments: [var argument] }:
                return SizeOf(argument);
            case Symbol { Name: var name } when !changes.ContainsKey(name) && DefinitionOf(name) is { } definition:
                if (!sizes.TryGetValue(name, out var known))
                {
                    known = SizeOf(definition);
                    sizes[name] = known;
                }

                return known;
            default:
                return Of(expr).Magnitude;
        }
    }

    public Expr? DefinitionOf(string symbol) =>
        theory.Parameters.GetValueOrDefault(symbol) ?? theory.Couplings.GetValueOrDefault(symbol);

    /// <summary>
    /// The parameters and couplings in the expressions, and all that these are defined by; each once.
    /// </summary>
    public List<string> SymbolsBehind(IEnumerable<Expr> expressions)
    {
        var found = new List<string>();
        var seen = new HashSet<string>();
        var pending = new Queue<Expr>(expressions);
        while (pending.TryDequeue(out var expr))
        {
            foreach (var part in expr.Parts())
            {
                if (part is Symbol { Name: var name } && seen.Add(name) && DefinitionOf(name) is { } definition)
                {
                    found.Add(name);
                    pending.Enqueue(definition);
                }
            }
        }

        return found;
    }
}
