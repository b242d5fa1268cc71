using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Algebra;

public class PolynomialTests
{
    private static readonly Variable[] Names = [.. "ca diim shat ver1 mt g".Split(' ').Select(Variable.Of)];

    [Theory]
    [InlineData("(ca^2-1)/(ca-1)", "ca+1")]
    [InlineData("1/(-ver1-shat)+1/(ver1/2+shat/2)", "1/(shat+ver1)")]
    [InlineData("(mt-mw)/(mt^2-mw^2)", "1/(mt+mw)")]
    [InlineData("1/(shat-mt^2+im*mt*wt)+im/(mt*wt-im*shat+im*mt^2)", "0")]
    [InlineData("((shat-mt^2)^2+mt^2*wt^2)/(shat-mt^2+im*mt*wt)", "shat-mt^2-mt*wt*im")]
    [InlineData("1/(1+im)", "-1/2*(im-1)")]
    [InlineData("sqrt(8)/sqrt2^3*im^3", "-im")]
    [InlineData("sqrt(1-x)^4/(x-1)", "x-1")]
    [InlineData("conj(g)*x/(conj(g)*y+conj(g))", "x/(y+1)")]
    public void A_fraction_has_one_form(string text, string expected) => Assert.Equal(expected, Parse(text).ToString());

    [Theory]
    [InlineData("x^4+1")]
    [InlineData("x-1", "x+1", "x^2+1", "x^4+1")]
    [InlineData("shat+ver1", "shat+2*ver1", "shat^2+shat*ver1+ver1^2", "shat^2+shat*ver1+ver1^2")]
    [InlineData("a+b+c", "a+b-c", "a-b+c", "a-b-c")]
    [InlineData("x*y^2+x*y+2", "3*x^2*y-y+5", "x", "y-7")]
    [InlineData("a^2+b^2+c^2-2*a*b-2*a*c-2*b*c", "diim-4")]
    public void A_product_is_split_into_its_irreducible_factors(params string[] texts)
    {
        var factors = texts.Select(text =>
            Parse($"({text})+unused").Rest.Substitute(Variable.Of("unused"), Polynomial.Zero)).Order().ToList();
        Assert.Equal(factors, Factorisation.Of(factors.Aggregate((a, b) => a * b)).Order());
    }

    [Fact]
    public void Random_products_are_divided_and_factorised()
    {
        var random = new Random(1);
        for (var i = 0; i < 150; i++)
        {
            var variables = 1 + (i % Names.Length);
            var a = RandomPolynomial(random, variables);
            var b = RandomPolynomial(random, variables);
            var c = RandomPolynomial(random, variables);
            Assert.Equal((a * c) + (b * c), (a + b) * c);
            Assert.Equal(a, (a * b).Divide(b));
            Assert.True(b.IsConstant || ((a * b) + Polynomial.One).Divide(b) is null);
            Assert.Equal((CommonDivisor.Of(a, b) * c).Primitive(), CommonDivisor.Of(a * c, b * c));
            if (variables <= 4)
            {
                Assert.Equal(Factorisation.Of(a).Concat(Factorisation.Of(b)).Order(), Factorisation.Of(a * b).Order());
            }
        }
    }

    [Fact]
    public void Random_fractions_keep_their_value()
    {
        var random = new Random(2);
        var point = Names.ToDictionary(name => name.Atom, _ => new Complex(random.NextDouble() + 0.5, 0));
        Complex Value(Expr expr) => Numerics.Evaluate(expr, atom => point[atom]);
        Expr Part() => RandomPolynomial(random, 4).ToExpr() + (random.Next(2) * new Symbol("im") * Names[4].Atom);
        for (var i = 0; i < 60; i++)
        {
            var shared = Part();
            var expr = (Part() / shared) - (Part() / (shared * Part())) + (new Symbol("sqrt2") / Expr.Pow(Part(), 2));
            var function = RationalFunction.Of(expr);
            Close.Equal(Value(expr), Value(function.ToExpr()));
            Assert.True((RationalFunction.Of(function.ToExpr()) - function).IsZero);
            Assert.True(((function * RationalFunction.Of(shared) / RationalFunction.Of(shared)) - function).IsZero);
        }
    }

    [Fact]
    public void A_substitution_replaces_all_variables_at_once()
    {
        var swap = new Substitution(variable =>
            variable.Name switch { "x" => new Symbol("y"), "y" => ExprParser.Parse("1/x"), _ => null });
        Assert.True((swap.Apply(Parse("(x^2*z+y)/(x-y)/y")) - Parse("(y^2*z+1/x)/(y-1/x)*x")).IsZero);
        Assert.Throws<DivideByZeroException>(() => new Substitution(_ => 1).Apply(Parse("1/(x-y)")));
    }

    [Fact]
    public void A_matrix_times_its_inverse_is_one()
    {
        string[][] texts = [["0", "s", "t"], ["s", "m^2", "s+t"], ["t", "s+t", "d-4"]];
        var matrix = Array.ConvertAll(texts, row => Array.ConvertAll(row, Parse));
        var inverse = RationalMatrix.Invert(matrix)!;
        var product = matrix.SelectMany(row =>
            row.Select((_, j) => RationalFunction.Sum(row.Select((entry, k) => entry * inverse[k][j]))));
        Assert.Equal("1 0 0 0 1 0 0 0 1", string.Join(' ', product));

        var singular = Array.ConvertAll(matrix, row => new[] { row[0], row[0] * Parse("d/t"), row[2] });
        Assert.Null(RationalMatrix.Invert(singular));
        Assert.Equal([0, 2], RationalMatrix.IndependentColumns(singular));
    }

    private static RationalFunction Parse(string text) => RationalFunction.Of(ExprParser.Parse(text));

    private static Polynomial RandomPolynomial(Random random, int variables)
    {
        var count = random.Next(2, 5);
        var exponents = Enumerable.Range(0, count * variables).Select(_ => (short)random.Next(3)).ToArray();
        var coefficients = Enumerable.Range(0, count).Select(_ => new BigInteger(random.Next(-9, 10))).ToArray();
        var polynomial = Polynomial.Of(Names.AsSpan(0, variables), exponents, coefficients);
        return polynomial.IsZero ? Polynomial.One : polynomial;
    }
}
