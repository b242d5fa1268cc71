using System.Numerics;

namespace FeAmGen.Algebra;

/// <summary>Floating-point values of scalar expressions. Nothing that is written to an amplitude depends on their rounding.</summary>
internal static class Numerics
{
    public static ImmutableDictionary<string, Func<Complex, Complex>> Functions { get; } = new Dictionary<string, Func<Complex, Complex>>
    {
        ["sqrt"] = z => Complex.Sqrt(new Complex(z.Real, z.Imaginary + 0.0)),
        ["exp"] = Complex.Exp,
        ["log"] = z => Complex.Log(new Complex(z.Real, z.Imaginary + 0.0)),
        ["sin"] = Complex.Sin,
        ["cos"] = Complex.Cos,
        ["tan"] = Complex.Tan,
        ["asin"] = Complex.Asin,
        ["acos"] = Complex.Acos,
        ["atan"] = Complex.Atan,
        ["sinh"] = Complex.Sinh,
        ["cosh"] = Complex.Cosh,
        ["tanh"] = Complex.Tanh,
        ["conj"] = Complex.Conjugate,
        ["Re"] = z => z.Real,
        ["Im"] = z => z.Imaginary,
        ["abs"] = z => z.Magnitude,
    }.ToImmutableDictionary();

    /// <summary><paramref name="valueOf"/> is asked for each symbol and call that is not built in.</summary>
    public static Complex Evaluate(Expr expr, Func<Expr, Complex> valueOf) => expr switch
    {
        Number number => (double)number.Value,
        Symbol { Name: "im" } => Complex.ImaginaryOne,
        Symbol { Name: "pi" } => Math.PI,
        Symbol { Name: "sqrt2" } => Math.Sqrt(2),
        Sum sum => sum.Terms.Aggregate(Complex.Zero, (total, term) => total + Evaluate(term, valueOf)),
        Product product => product.Factors.Aggregate(Complex.One, (total, factor) => total * Evaluate(factor, valueOf)),
        Power { Exponent: Number { Value: { IsInteger: true } n } } power when n.Abs().Numerator < 64 =>
            IntegerPower(Evaluate(power.Base, valueOf), (int)n.Numerator),
        Power power => Complex.Pow(Evaluate(power.Base, valueOf), Evaluate(power.Exponent, valueOf)),
        Call { Arguments: [var argument] } call when Functions.TryGetValue(call.Name, out var function) => function(Evaluate(argument, valueOf)),
        _ => valueOf(expr),
    };

    private static Complex IntegerPower(Complex basis, int exponent) => exponent < 0
        ? 1 / IntegerPower(basis, -exponent)
        : Enumerable.Repeat(basis, exponent).Aggregate(Complex.One, (product, factor) => product * factor);
}
