using System.Text.RegularExpressions;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;

namespace FeAmGen.Reduction;

/// <summary>The complex conjugate of amplitudes. Masses, invariants and the syntax's constants are real; any other x becomes conj(x).</summary>
internal sealed partial class Conjugation(ProcessRecord process)
{
    private static readonly Dictionary<string, string> Partners = new[]
    {
        ("U", "UB"), ("V", "VB"), ("VecEp", "VecEpC"), ("TensorEp", "TensorEpC"), ("K6", "K6Bar"), ("ColorEps", "ColorEpsBar"),
    }.SelectMany(pair => new[] { pair, (pair.Item2, pair.Item1) }).ToDictionary();

    private readonly HashSet<string> masses = [.. process.Particles.Values.Select(particle => particle.Mass)];

    [GeneratedRegex(@"^(?:[qkK]\d+|shat|(?:ver|psq)\d+|diim|ca|cf|nl|pi|sqrt2|unity)$")]
    private static partial Regex Real { get; }

    [GeneratedRegex(@"^(?:cla|clb|epMU)\d+$")]
    public static partial Regex LegIndex { get; }

    /// <summary>Every summed index gets a new name, so that the result can multiply an amplitude. Open ones keep theirs.</summary>
    public static Expr WithOwnIndices(Expr expr)
    {
        var polarised = expr.Parts().OfType<Call>().Where(call => call.Name is "VecEp" or "VecEpC" or "TensorEp" or "TensorEpC")
            .SelectMany(Indices);
        var summed = expr.Parts().OfType<Call>().SelectMany(Indices).Where(index => !LegIndex.IsMatch(index)).Union(polarised);
        return expr.Substitute(summed.ToDictionary(index => index, Expr (index) => new Symbol($"conj{index}")));
    }

    public static IEnumerable<string> Indices(Call call) => call.Arguments.Select((_, i) => Vocabulary.IndexAt(call, i)).OfType<string>();

    public Expr Of(Expr expr) => Conjugate(WithOwnIndices(expr));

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
        Symbol symbol when Real.IsMatch(symbol.Name) || masses.Contains(symbol.Name) => expr,
        Call { Name: "FermionChain" or "Trace" } chain => chain with { Arguments = [.. chain.Arguments.Reverse().Select(Conjugate)] },
        Call { Name: "Den", Arguments: [var p, var m, var w] } => Expr.Apply("Den", p, m, -w),
        Call { Name: "SUNT", Arguments: [.. var adjoint, var i, var j] } => Expr.Apply("SUNT", [.. adjoint.Reverse(), j, i]),
        Call { Name: "SUNTrace" or "DeltaFun" } call => call with { Arguments = [.. call.Arguments.Reverse()] },
        Call call when Partners.TryGetValue(call.Name, out var partner) => call with { Name = partner },
        Call { Name: "GA" or "SP" or "FV" or "LMT" or "Levi" or "SpinorIndex" or "Re" or "Im" or "abs" } => expr,
        Call call when Vocabulary.IsColour(call) => expr,
        Call { Name: "conj", Arguments: [var x] } => x,
        _ => Expr.Apply("conj", expr),
    };
}
