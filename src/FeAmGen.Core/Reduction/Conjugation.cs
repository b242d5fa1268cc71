using System.Text.RegularExpressions;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Reduction;

/// <summary>
/// The complex conjugate of amplitudes. A scalar x that is not real becomes conj(x): see <see cref="RealValues"/>.
/// </summary>
internal sealed partial class Conjugation(IReadOnlyDictionary<string, string> definitions, IReadOnlyList<string> masses)
{
    private static readonly Dictionary<string, string> Partners = new[]
    {
        ("U", "UB"), ("V", "VB"), ("VecEp", "VecEpC"), ("TensorEp", "TensorEpC"), ("K6", "K6Bar"), ("ColorEps", "ColorEpsBar"),
    }.SelectMany(pair => new[] { pair, (pair.Item2, pair.Item1) }).ToDictionary();

    private readonly RealValues reals = new(definitions, masses);

    [GeneratedRegex(@"^(?:cla|clb|epMU)\d+$")]
    public static partial Regex LegIndex { get; }

    /// <summary>
    /// Every summed index gets a new name, so that the result can multiply an amplitude. Open ones keep theirs.
    /// </summary>
    public static Expr WithOwnIndices(Expr expr)
    {
        var polarised = expr.Parts().OfType<Call>()
            .Where(call => call.Name is "VecEp" or "VecEpC" or "TensorEp" or "TensorEpC")
            .SelectMany(Indices);
        var summed = expr.Parts().OfType<Call>().SelectMany(Indices).Where(index => !LegIndex.IsMatch(index))
            .Union(polarised);
        return expr.Substitute(summed.ToDictionary(index => index, Expr (index) => new Symbol($"conj{index}")));
    }

    public static IEnumerable<string> Indices(Call call) =>
        call.Arguments.Select((_, i) => Vocabulary.IndexAt(call, i)).OfType<string>();

    public Expr Of(Expr expr) => Conjugate(WithOwnIndices(expr));

    /// <summary>For a scalar, whose indices, if it has any, keep their names.</summary>
    public Expr OfScalar(Expr scalar) => Conjugate(scalar);

    /// <summary>
    /// Drops each <c>conj</c> and <c>Re</c> that has a real argument, and makes each such <c>Im</c> zero.
    /// </summary>
    public Expr Simplified(Expr expr) => expr.Rewrite(part => part switch
    {
        Call { Name: "conj", Arguments: [var x] } => Conjugate(Simplified(x)),
        Call { Name: "Re" or "Im", Arguments: [var x] } call when reals.IsReal(x) =>
            call.Name == "Re" ? Simplified(x) : Expr.Zero,
        _ => null,
    });

    /// <summary>For a matrix this is γ⁰ M† γ⁰, so products are reversed.</summary>
    private Expr Conjugate(Expr expr) => expr switch
    {
        Number => expr,
        Sum sum => Expr.Add([.. sum.Terms.Select(Conjugate)]),
        Product product => Expr.Multiply([.. product.Factors.Reverse().Select(Conjugate)]),
        Power { Exponent: Number { Value.IsInteger: true } } power => Expr.Pow(Conjugate(power.Base), power.Exponent),
        Symbol { Name: "im" or "GA5" } => -expr,
        Symbol { Name: "PL" } => new Symbol("PR"),
        Symbol { Name: "PR" } => new Symbol("PL"),
        Call { Name: "FermionChain" or "Trace" } chain =>
            chain with { Arguments = [.. chain.Arguments.Reverse().Select(Conjugate)] },
        Call { Name: "Den", Arguments: [var p, var m, var w] } => Expr.Apply("Den", p, m, -w),
        Call { Name: "SUNT", Arguments: [.. var adjoint, var i, var j] } =>
            Expr.Apply("SUNT", [.. adjoint.Reverse(), j, i]),
        Call { Name: "SUNTrace" or "DeltaFun" } call => call with { Arguments = [.. call.Arguments.Reverse()] },
        Call call when Partners.TryGetValue(call.Name, out var partner) => call with { Name = partner },
        Call { Name: "GA" or "SP" or "FV" or "LMT" or "Levi" or "SpinorIndex" or "Re" or "Im" or "abs" } => expr,
        Call call when Vocabulary.IsColour(call) => expr,
        Call { Name: "conj", Arguments: [var x] } => x,
        _ => reals.IsReal(expr) ? expr : Expr.Apply("conj", expr),
    };
}
