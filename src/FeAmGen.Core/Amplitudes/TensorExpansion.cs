using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>One of UFO's tensors. A positive argument is a leg, and a negative one a summed index.</summary>
internal sealed record Tensor(string Name, ImmutableArray<int> Arguments)
{
    public int this[int position] => Arguments[position];

    public Tensor Rename(Func<int, int> newName) => new(Name, [.. Arguments.Select(newName)]);

    public override string ToString() => $"{Name}({string.Join(',', Arguments)})";
}

internal sealed record TensorMonomial(Expr Scalar, ImmutableArray<Tensor> Tensors);

/// <summary>Multiplies out a colour or Lorentz structure. Parts without tensors, and arguments of functions, stay as they are.</summary>
/// <param name="ranks">The number of arguments of each tensor; 0 for any number.</param>
/// <param name="source">Named in errors.</param>
internal sealed class TensorExpansion(IReadOnlyDictionary<string, int> ranks, RuleSource source)
{
    private const int MaxPower = 16;
    private const int MaxMonomials = 100_000;
    private const int FirstClosedIndex = -1_000_000;

    private int closedIndex = FirstClosedIndex;

    public bool HasTensor(Expr expr) => expr.Parts().Any(part => part is Call call && ranks.ContainsKey(call.Name));

    /// <summary>Whether a summed index lacks its partner, as in the base of <c>P(-1,1)^2</c>.</summary>
    public bool IsOpen(Expr expr) =>
        Expand(expr).SelectMany(monomial => monomial.Tensors).SelectMany(tensor => tensor.Arguments).Any(index => index is < 0 and > FirstClosedIndex);

    public List<TensorMonomial> Expand(Expr expr) => expr switch
    {
        _ when !HasTensor(expr) => [new(expr, [])],
        Sum sum => [.. sum.Terms.SelectMany(Expand)],
        Product product => Multiply(product.Factors),
        Power { Exponent: Number { Value: { IsInteger: true, Sign: > 0 } n } } power when n.Numerator <= MaxPower =>
            Multiply(Enumerable.Repeat(power.Base, (int)n.Numerator)),
        Call call when ranks.ContainsKey(call.Name) => [Close(Expr.One, [Read(call)])],
        _ => [new(expr, [])],
    };

    private Tensor Read(Call call) =>
        (ranks[call.Name] == 0 || ranks[call.Name] == call.Arguments.Length) && call.Arguments.All(IsIndex)
            ? new Tensor(call.Name, [.. call.Arguments.Select(argument => (int)((Number)argument).Value.Numerator)])
            : throw source.Refuse($"{call} does not have the number of integer indices that {call.Name} takes");

    private static bool IsIndex(Expr expr) =>
        expr is Number { Value: { IsInteger: true, IsZero: false } n } && n.Abs().Numerator < -FirstClosedIndex;

    private List<TensorMonomial> Multiply(IEnumerable<Expr> factors)
    {
        List<TensorMonomial> product = [new(Expr.One, [])];
        foreach (var factor in factors.Select(Expand))
        {
            product = (long)product.Count * factor.Count <= MaxMonomials
                ? [.. product.SelectMany(_ => factor, (a, b) => Close(a.Scalar * b.Scalar, [.. a.Tensors, .. b.Tensors]))]
                : throw source.Refuse($"it has more than {MaxMonomials} terms");
        }

        return product;
    }

    /// <summary>An index that has met its partner gets a name of its own, so that a further factor may use the old name again.</summary>
    private TensorMonomial Close(Expr scalar, ImmutableArray<Tensor> tensors)
    {
        var closed = tensors.SelectMany(tensor => tensor.Arguments).Where(index => index is < 0 and > FirstClosedIndex)
            .CountBy(index => index).Where(use => use.Value == 2).ToDictionary(use => use.Key, _ => --closedIndex);
        return new(scalar, [.. tensors.Select(tensor => tensor.Rename(index => closed.GetValueOrDefault(index, index)))]);
    }
}
