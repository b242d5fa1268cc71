using System.Numerics;
using CliWrap;
using CliWrap.Buffered;
using FeAmGen.Algebra;
using FeAmGen.Reduction;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Reduction.ReducedProject;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Reduction;

public class NormalFormTests
{
    /// <summary>Ellis and Sexton, Nucl. Phys. B269 (1986) 445.</summary>
    [Fact]
    public void Gluon_scattering_is_one_line()
    {
        using var workspace = Built(("card", Card("qcd", "g g > g g", 0, "interference: card.yaml")));
        var square = workspace.Sum("card")["1"];
        Assert.Equal(
            "4*g^4*ca^2*(ca-1)*(ca+1)*(diim-2)^2*(shat^2+shat*ver1+ver1^2)^3/shat^2/ver1^2/(shat+ver1)^2", square);
        var known = "4*(diim-2)^2*ca^2*(ca^2-1)*g^4*(3-U*ver1/shat^2-U*shat/ver1^2-shat*ver1/U^2)";
        AssertEqual(Parse(known.Replace("U", "(-shat-ver1)", StringComparison.Ordinal)), Parse(square));
    }

    [Theory]
    [InlineData("2", "z^2")]
    [InlineData("sqrt(2-x)*cos(x)", "z^2")]
    [InlineData("sqrt(x-2)", "conj(z)*z")]
    [InlineData("x*(1+im)", "conj(z)*z")]
    public void Only_a_parameter_that_is_not_real_is_conjugated(string definition, string expected)
    {
        using var workspace = Of(("card", Card("own", "A A > A A", 0, "interference: card.yaml")));
        workspace.Write("models/own.yaml", $$$"""
            parameters: {x: 1, z: '{{{definition}}}'}
            couplings: {c: im*z}
            particles: {A: {spin: 0}}
            vertices: {v: {particles: [A, A, A, A], coupling: c}}
            """);
        workspace.Build();
        Assert.Equal(expected, workspace.Sum("card")["1"]);
    }

    [Fact]
    public void Random_coefficients_are_read_back_in_both_syntaxes()
    {
        string[] atoms =
            ["ca", "diim", "shat", "m_t", "im", "sqrt2", "conj(V_1)", "sqrt(1/(x+1))", "x^(1/3)", "Levi(k1,k2,k3,k4)"];
        var random = new Random(3);
        var reader = new CoefficientReader();
        BigInteger Number() => BigInteger.Pow(random.Next(-9, 10), random.Next(8) == 0 ? 25 : 1);
        string Term() => $"{Number()}*({string.Join(")*(", random.GetItems(atoms, random.Next(1, 4)))})";
        string Sum(int terms) =>
            $"({random.Next(1, 3)}+{string.Join('+', Enumerable.Range(0, terms).Select(_ => Term()))})";
        for (var i = 0; i < 100; i++)
        {
            List<RationalFunction> fractions =
            [
                Parse($"{Sum(1 + (i % 20))}*(ca+1)^2/3/(shat-m_t^2+im*w)^2/{atoms[i % atoms.Length]}"),
                Parse($"-1/(x+{Term()})"),
            ];
            var key = new ReducedKey(i % 3, "topology1(1,-1)");
            var line = Assert.Single(ReducedLine.Of(ReducedLine.Write([ReducedLine.Of(key, fractions)])));
            Assert.Equal(key, line.Key);
            Assert.All(fractions.Zip(reader.Read(line.Coefficient.Span)), pair => AssertEqual(pair.First, pair.Second));
            var inJson = ExprParser.Parse(reader.InOutputSyntax(line.Coefficient.Span));
            Close.Equal(NumberOf(RationalFunction.Sum(fractions).ToExpr()), NumberOf(inJson));
        }

        static Complex NumberOf(Expr expr) => Numerics.Evaluate(expr, part => 1 + (0.1 * part.ToString().Length));
    }

    [Fact]
    public void Many_denominators_stay_apart_unless_their_sum_is_zero()
    {
        var poles = Enumerable.Range(1, 12).Select(i => Parse($"1/(a{i}+b{i})")).ToList();
        Assert.Equal(poles.Count, Fractions.Add([.. poles, .. poles]).Count);
        Assert.Empty(Fractions.Add([poles[0] + poles[1], .. poles.Skip(2), .. poles.Select(pole => -pole)]));
    }

    [SkippableTheory]
    [InlineData("sm", "H > H", "fermion_loops: 1; projector: 1")]
    [InlineData("sm", "g g > H", "interference: card.yaml")]
    [InlineData("sm", "u d~ > W+ H", "coupling_orders: {QCD: 2}; gamma5: naive; interference: tree.yaml")]
    [InlineData("qcd", "t > t", "off_shell: true; gauge_parameter: xi; form_factors: true")]
    [InlineData("qcd", "g > g", "off_shell: true; projector: MT*pi*LMT(epMU1,epMU2)")]
    public async Task Both_headers_declare_all_that_the_results_hold(string model, string reaction, string keys)
    {
        Programs.Require("form");
        using var workspace = Of(("card", Card(model, reaction, 1, keys)));
        if (keys.Contains("tree", StringComparison.Ordinal))
        {
            workspace.Write("cards/tree.yaml", Card(model, reaction));
        }

        workspace.Build(properties: ("Formats", "form"));
        var results = Directory.GetFiles(workspace.PathOf("card", ""), "*.txt")
            .Select((file, i) => $"Local result{i} =\n#include {Path.GetRelativePath(workspace.Root, file)}\n;\n");
        workspace.Write("read.frm", $"#-\n#include declarations.h\n{string.Concat(results)}.end\n");
        foreach (var folder in new[] { workspace.Folder("_form", FolderOf("card")), workspace.Folder("_reduced") })
        {
            var run = await CliWrap.Cli.Wrap("form")
                .WithArguments(["-q", "-p", Path.GetRelativePath(workspace.Root, folder), "read.frm"])
                .WithWorkingDirectory(workspace.Root)
                .WithValidation(CommandResultValidation.None).ExecuteBufferedAsync();
            Assert.True(run.IsSuccess, run.StandardOutput);
        }
    }
}
