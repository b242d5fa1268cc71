using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Exports;

public class NameTableTests
{
    [Theory]
    [InlineData("gc_11*I*E*im", "gcsub11*xI*xE*I")]
    [InlineData("gcsub11+xE+x", "gcsuub11+xxE+x")]
    [InlineData("Trace(GA(K3),PL)*sqrt2^3/sqrt(pi)", "DiracTrace[GA[K3],PL]*Sqrt[2]^3/Sqrt[Pi]")]
    [InlineData("Gamma(N)*pi_1", "xGamma[xN]*pisub1")]
    public void Mathematica_gets_names_that_it_has_not_taken(string ours, string theirs) =>
        Assert.Equal(theirs, NameTable.Mathematica.Print(ours));

    [Fact]
    public void Programs_for_integrals_keep_their_own_symbols() => Assert.Equal(
        ["xd^2+mt", "xeps+xj+xM", "xg**2+xx0+xgamma+mt+shat"],
        [NameTable.Kira.Print("d^2+mt"), NameTable.FireAndAmflow.Print("eps+j+M"), NameTable.PySecDec.Print("g^2+x0+gamma+mt+shat")]);

    [Fact]
    public void Every_table_is_reversible()
    {
        NameTable[] tables =
            [NameTable.Form, NameTable.Mathematica, NameTable.SymEngine, NameTable.Kira, NameTable.FireAndAmflow, NameTable.PySecDec];
        string[] pieces =
            ["", "x", "s", "u", "b", "sub", "_", "E", "I", "d", "e", "i", "im", "pi", "Pi", "m", "1", "Inv", "Trace", "Dirac"];
        var names = from a in pieces from b in pieces from c in pieces where a + b + c is [not ('_' or '1'), ..] select a + b + c;
        Assert.All(tables, table => Assert.All(names, name => Assert.Equal(name, table.Decode(table.Encode(name)))));
    }

    [Theory]
    [InlineData("-(a+b)", -5)]
    [InlineData("-a**2", -4)]
    [InlineData("a/(b*c)", 2.0 / 15)]
    [InlineData("a**-2", 0.25)]
    public void Every_printer_keeps_the_value(string text, double value)
    {
        var expr = ExprParser.Parse(text);
        NameTable[] tables = [NameTable.Mathematica, NameTable.SymEngine, NameTable.Kira, NameTable.FireAndAmflow, NameTable.PySecDec];
        Assert.All(
            tables.Select(table => table.Decode(ExprParser.Parse(table.Print(expr)))).Append(FormSyntax.Read(FormSyntax.Print(expr))),
            read => Close.Equal(value, Numerics.Evaluate(read, symbol => $"{symbol}" switch { "a" => 2, "b" => 3, _ => 5 })));
    }
}
