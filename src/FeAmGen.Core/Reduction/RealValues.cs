using System.Collections.Concurrent;
using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>
/// Tells which scalars are real. A parameter is if its definition is made of real parts. Only for roots, logarithms and
/// their like do the model's numbers decide. Masses, and symbols without a definition such as invariants, are real.
/// Thread-safe.
/// </summary>
internal sealed class RealValues(IReadOnlyDictionary<string, string> definitions, IReadOnlyList<string> masses)
{
    private const double Rounding = 1e-12;

    private readonly ConcurrentDictionary<string, bool> isReal = [];
    private readonly ConcurrentDictionary<string, Complex> numbers = [];

    public bool IsReal(Expr scalar) => scalar switch
    {
        Number or Call { Name: "Re" or "Im" or "abs" } => true,
        Symbol { Name: "im" } => false,
        Symbol symbol => isReal.GetOrAdd(symbol.Name, name =>
            masses.Contains(name) || DefinitionOf(name) is not { } value || IsReal(value)),
        Sum sum => sum.Terms.All(IsReal),
        Product product => product.Factors.All(IsReal),
        Power { Exponent: Number { Value.IsInteger: true } } power => IsReal(power.Base),
        Power power => IsReal(power.Base) && IsReal(power.Exponent) && HasRealNumber(power),
        Call { Name: "sqrt" or "log" or "asin" or "acos", Arguments: [var x] } => IsReal(x) && HasRealNumber(scalar),
        Call { Arguments: [var x] } call => Numerics.Functions.ContainsKey(call.Name) && IsReal(x),
        _ => false,
    };

    private Expr? DefinitionOf(string name) =>
        definitions.TryGetValue(name, out var text) ? ExprParser.Parse(text) : null;

    private bool HasRealNumber(Expr scalar)
    {
        var number = NumberOf(scalar);
        return Complex.IsFinite(number) && Math.Abs(number.Imaginary) <= Rounding * number.Magnitude;
    }

    private Complex NumberOf(Expr scalar) => Numerics.Evaluate(scalar, part => part is Symbol symbol
        ? numbers.GetOrAdd(symbol.Name, name => DefinitionOf(name) is { } value ? NumberOf(value) : Complex.NaN)
        : Complex.NaN);
}
