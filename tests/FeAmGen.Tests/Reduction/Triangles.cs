using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Reduction;

/// <summary>
/// One-loop triangles with any indices and in any dimension, from Feynman parameters as a series in the one invariant s.
/// Two lines of mass m meet at the leg with s. The third has that mass and light-like legs, or none and legs of mass m.
/// </summary>
internal sealed class Triangles(List<FamilyRecord> families, PhaseSpacePoint point, string invariant)
{
    private const int Terms = 60;

    /// <summary>Σ coefficient · integral, with the measure dᴰq/(2π)ᴰ of four dimensions.</summary>
    public Complex Sum(Dictionary<string, string> coefficients, double dimension)
    {
        point.Values["diim"] = dimension;
        return coefficients.Aggregate(Complex.Zero, (sum, entry) =>
            sum + (point.Evaluate(entry.Value) * Value(ExprParser.Parse(entry.Key), dimension)));
    }

    /// <summary>For a sum that has no pole.</summary>
    public Complex InFourDimensions(Dictionary<string, string> coefficients) =>
        (Sum(coefficients, 3.999) + Sum(coefficients, 4.001)) / 2;

    /// <summary>Stirling's series, after the argument has been raised.</summary>
    public static double Gamma(double x) => x < 20
        ? Gamma(x + 1) / x
        : Math.Sqrt(2 * Math.PI / x) * Math.Exp(
            (x * (Math.Log(x) - 1)) + (1 / (12 * x)) - (1 / (360 * Math.Pow(x, 3))) + (1 / (1260 * Math.Pow(x, 5))));

    private static double Rising(int start, int count) =>
        Enumerable.Range(start, count).Aggregate(1.0, (product, factor) => product * factor);

    private Complex Value(Expr integral, double d) => integral switch
    {
        Product product => Value(product.Factors[0], d) * Value(product.Factors[1], d),
        Call { Name: "conj" } call => Complex.Conjugate(Value(call.Arguments[0], d)),
        _ => Complex.ImaginaryOne / (16 * Math.PI * Math.PI) * Triangle((Call)integral, d),
    };

    private double Triangle(Call integral, double d)
    {
        var family = new FamilyInput(families.Single(family => $"topology{family.Number}" == integral.Name), []);
        var indices = integral.Arguments.Select(index => (int)((Number)index).Value.Numerator).ToList();
        var third = Enumerable.Range(0, 3).Single(line =>
        {
            var leg = family.Lines[(line + 1) % 3].Momentum - family.Lines[(line + 2) % 3].Momentum;
            return family.Kinematics.Dot(leg, leg).ToString() == invariant;
        });
        var first = indices[(third + 1) % 3];
        var second = indices[(third + 2) % 3];
        var total = indices.Sum();
        var massSquared = Math.Pow(point.Real(family.Lines[(third + 1) % 3].Mass), 2);
        var isPhoton = family.Lines[third].IsMassless;
        var series = Enumerable.Range(0, Terms).Sum(k => Math.Pow(point.Real(invariant) / massSquared, k)
            * (Rising(first, k) / Rising(1, k)) * (Rising(second, k) / Gamma((isPhoton ? first + second : total) + (2 * k)))
            * Gamma(total - (d / 2) + k));
        var infrared = isPhoton ? Gamma(d - total - indices[third]) / Gamma(d - total) : 1;
        return Math.Pow(-1, total) * Math.Pow(massSquared, (d / 2) - total) * infrared * series;
    }
}
