using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Tests.Algebra;

public class ExprTests
{
    [Theory]
    [InlineData("-(a+b)", "-(a+b)")]
    [InlineData("-a**2", "-a^2")]
    [InlineData("(-a)**2", "(-a)^2")]
    [InlineData("a/(b*c)", "a/(b*c)")]
    [InlineData("a**-2", "1/a^2")]
    [InlineData("a^b^c", "a^(b^c)")]
    [InlineData(" 2. * x / 4 - 1e-1 ", "1/2*x-1/10")]
    [InlineData("1 - f(a , b-c)/(d - e)", "1-f(a,b-c)/(d-e)")]
    [InlineData("2^(1/2)", "2^(1/2)")]
    public void Printing_keeps_the_value(string text, string printed)
    {
        Assert.Equal(printed, ExprParser.Parse(text).ToString());
        Assert.Equal(ExprParser.Parse(text), ExprParser.Parse(printed));
    }

    [Theory]
    [InlineData("0.118", "59/500")]
    [InlineData("-1.16639e-05", "-116639/10000000000")]
    [InlineData("172.", "172")]
    public void A_decimal_is_exact(string text, string fraction) => Assert.Equal(fraction, ExprParser.Parse(text).ToString());

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Equal("FEAM0104", Assert.Throws<DiagnosticException>(() => ExprParser.Parse(new string('(', 100_000))).Diagnostics[0].Code);

    [Fact]
    public void Any_text_is_read_back_equal_or_refused()
    {
        string[] tokens = ["a", "b", "f(", "(", ")", ")", "+", "-", "*", "/", "^", "**", ",", "0", "2", "1.5", "e", ".", " ", "9e9"];
        var random = new Random(1);
        var read = 0;
        for (var i = 0; i < 50_000; i++)
        {
            Expr? expr = null;
            if (new DiagnosticBag().Try(() => expr = ExprParser.Parse(string.Concat(random.GetItems(tokens, random.Next(1, 9))))))
            {
                Assert.Equal(expr, ExprParser.Parse(expr!.ToString()));
                read++;
            }
        }

        Assert.InRange(read, 1000, 49_000);
    }
}
