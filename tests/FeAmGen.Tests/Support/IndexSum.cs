using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Tests.Support;

/// <summary>Evaluates an expression component by component, summing over each index that a product has twice.</summary>
internal abstract class IndexSum
{
    private readonly Dictionary<Expr, (string Name, int Range)[]> open = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Expr, (string Name, int Range)[]> repeated = new(ReferenceEqualityComparer.Instance);

    /// <summary>The value of each index that is fixed at the moment.</summary>
    public Dictionary<string, int> Indices { get; } = [];

    public Matrix Evaluate(Expr expr) => expr switch
    {
        Number number => (double)number.Value,
        Sum sum => sum.Terms.Select(Evaluate).Aggregate((a, b) => a + b),
        Product product => Summed(Repeated(expr), () => product.Factors.Select(Evaluate).Aggregate((a, b) => a * b)),
        Power power => Numerics.Evaluate(Expr.Pow(new Symbol("x"), power.Exponent), _ => Evaluate(power.Base).Scalar),
        Call { Arguments: [var argument] } call when Numerics.Functions.TryGetValue(call.Name, out var function) => function(Evaluate(argument).Scalar),
        Call call => Summed(Repeated(expr), () => Value(call)),
        Symbol { Name: "im" or "pi" or "sqrt2" } => Numerics.Evaluate(expr, _ => 0),
        _ => Value((Symbol)expr),
    };

    protected abstract Matrix Value(Call call);

    protected abstract Matrix Value(Symbol symbol);

    /// <summary>How many values the index in this place of the call takes; 0 if it is no index.</summary>
    protected abstract int Range(Call call, int place);

    protected virtual Complex Metric(int value) => 1;

    private (string Name, int Range)[] Uses(Expr expr) => open.TryGetValue(expr, out var known) ? known : open[expr] = expr switch
    {
        Sum sum => Open(sum.Terms[0]),
        Product product => [.. product.Factors.SelectMany(Open)],
        Call call => [.. call.Arguments.SelectMany((argument, i) => Range(call, i) is > 0 and var range ? [(((Symbol)argument).Name, range)] : Open(argument))],
        _ => [],
    };

    private (string Name, int Range)[] Open(Expr expr) => [.. Uses(expr).Except(Repeated(expr))];

    private (string Name, int Range)[] Repeated(Expr expr) => repeated.TryGetValue(expr, out var known) ? known
        : repeated[expr] = [.. Uses(expr).CountBy(use => use).Where(use => use.Value > 1).Select(use => use.Key)];

    private Matrix Summed((string Name, int Range)[] indices, Func<Matrix> term) => indices.Length == 0 ? term()
        : Enumerable.Range(0, indices[0].Range).Select(value => Metric(Indices[indices[0].Name] = value) * Summed(indices[1..], term))
            .Aggregate((a, b) => a + b);
}
