using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Reduction.Contraction;

namespace FeAmGen.Tests.Reduction;

public class ScalarTests
{
    /// <summary>More variables than lanes, and numerators on both sides of 64 bits.</summary>
    [Theory]
    [InlineData(3, 4)]
    [InlineData(3, 31)]
    [InlineData(3, 62)]
    [InlineData(40, 100)]
    public void Arithmetic_agrees_with_that_of_the_values(int variables, int bits)
    {
        var random = new Random(variables + bits);
        var point = Enumerable.Range(0, variables)
            .Select(_ => new Rational(random.Next(1, 99), random.Next(1, 99)))
            .ToArray();
        BigInteger PowerOfTwo() => (random.Next(2) == 0 ? BigInteger.One : -1) << random.Next(bits - 2, bits + 1);
        Rational Coefficient() => new(PowerOfTwo() + random.Next(-2, 3), random.Next(1, 4));
        Monomial Power() => Monomial.Of(random.Next(1, variables), random.Next(-2, 3)) * Monomial.Of(0, random.Next(3));
        Scalar Polynomial() =>
            Scalar.Add(Enumerable.Range(0, 8).Select(_ => Scalar.Of(Coefficient(), Power() * Power())));
        for (var trial = 0; trial < 5; trial++)
        {
            var a = Polynomial();
            var b = Polynomial();
            Assert.Equal(At(point, a) * At(point, b) - At(point, b), At(point, (a * b) - b));
            Assert.True(((a + b) * (a - b) - (a * a) + (b * b)).IsZero);
            Assert.Equal(At([At(point, b), .. point[1..]], a), At(point, a.Substitute(0, b)));
        }
    }

    [Fact]
    public void An_exponent_that_would_wrap_around_is_refused() =>
        Assert.Throws<ContractionException>(() => Scalar.OfVariable(0, 40).Pow(7));

    [Fact]
    public void A_cancelled_calculation_stops()
    {
        ScalarSum.Cancellation = new CancellationToken(canceled: true);
        var error = Record.Exception(() => Scalar.One + Scalar.OfVariable(0));
        ScalarSum.Cancellation = default;
        Assert.IsType<OperationCanceledException>(error);
    }

    private static Rational At(Rational[] point, Scalar scalar) => scalar.Terms
        .Select(term => term.Monomial.Powers().Aggregate(
            scalar.CoefficientOf(term), (product, power) => product * point[power.Variable].Pow(power.Exponent)))
        .Aggregate(Rational.Zero, (sum, value) => sum + value);
}
