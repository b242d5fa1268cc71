using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Exports;

public sealed class FormExportTests : IDisposable
{
    private const string Folder = "card/decay_form";

    private readonly Scratch scratch = new();

    public FormExportTests()
    {
        var format = new FormFormat();
        scratch.Write(format.Process(Samples.Process)
            .Concat(format.Chunk(Samples.Process, 1, [Samples.Amplitude]))
            .Concat(format.Chunk(Samples.Process, 2, [Samples.Amplitude with { Number = 501 }])));
    }

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public async Task The_export_runs_as_it_is()
    {
        var result = await Programs.Run(Programs.Require("form"), scratch[Folder], "main.frm");

        Assert.True(result.ExitCode == 0, result.StandardOutput);
        Assert.Matches(@"(?s)amp1 .*amp501 ", result.StandardOutput);
    }

    /// <summary>Summed over spins, e⁺e⁻ → μ⁺μ⁻ has |M|² = 8 e⁴ (t² + u²)/s². The conjugate is typed in, up to its sign.</summary>
    [SkippableFact]
    public async Task The_export_of_a_build_gives_the_squared_amplitude()
    {
        var form = Programs.Require("form");
        using var workspace = new Workspace(Workspace.Card("qed", "e- e+ > mu- mu+", 0, "massless: [e-, mu-]")) { Properties = { ["Formats"] = "form" } };
        workspace.Build();
        workspace.Write("square.frm", """
            #-
            #include declarations.h
            #call Amplitude(1)
            .sort
            Index mu;
            Multiply -i_*ee^2/shat*FermionChain(UB(1,k1,0),GA(mu),V(2,k2,0))*FermionChain(VB(4,k4,0),GA(mu),U(3,k3,0));
            #do procedure = {SumColours,SumSpins,Traces,Kinematics,TreeDenominators}
              #call `procedure'
            #enddo
            id Color(1) = 1;
            id diim = 4;
            .sort
            Local test = amp1^2 - (8*ee^4*(ver1^2 + (shat + ver1)^2)/shat^2)^2;
            Print test;
            .end

            """);
        var result = await Programs.Run(form, workspace.Root, "-q", "-p", workspace.Folder("_form"), "square.frm");
        Assert.True(result.StandardOutput.Contains("test = 0;", StringComparison.Ordinal), result.StandardOutput);
    }

    [SkippableTheory]
    [InlineData("SUNT(a,b,a,b,i,i)", "-(ca^2-1)/(4*ca)")]
    [InlineData("SUNF(a,b,c)*SUNF(a,b,f)", "ca*DeltaAdj(c,f)", "DeltaAdj(c,f)")]
    [InlineData("SUND(a,b,c)*SUND(a,b,c)", "(ca^2-4)*(ca^2-1)/ca")]
    [InlineData("SUNF(a,b,c)*SUNT(a,b,i,j)", "im*ca/2*SUNT(c,i,j)")]
    [InlineData("SUNT(a,i,j)*SUNT(a,k,l)", "(DeltaFun(i,l)*DeltaFun(k,j)-DeltaFun(i,j)*DeltaFun(k,l)/ca)/2")]
    [InlineData("K6(s,i,j)*K6Bar(t,j,i)*DeltaSextet(s,t)", "ca*(ca+1)/2")]
    [InlineData("ColorEps(i,j,k)*ColorEpsBar(j,i,k)", "-ca*(ca-1)*(ca-2)")]
    public Task Colour_sums_hold_for_any_number_of_colours(string left, string right, string projector = "1") =>
        AssertZero(FormSyntax.Term(ExprParser.Parse($"({left}-({right}))*{projector}"), 1), "#call SumColours\nid Color(fgX?) = fgX;");

    [SkippableTheory]
    [InlineData("naive", "Trace(GA(a),GA(q1+mt*unity),GA(a),GA(q2+mt*unity))", "4*(2-diim)*SP(q1,q2)+4*diim*mt^2")]
    [InlineData("naive", "Trace(GA(a),GA(b),GA(c),GA(f),GA5)", "4*im*Levi(a,b,c,f)")]
    [InlineData("larin", "Trace(GA(a),GA(b),GA(c),GA(f),GA5)", "4*im*Levi(a,b,c,f)")]
    [InlineData("larin", "Trace(GA(q1),GA(q2),GA(q3),PL*GA(f))", "2*im*Levi(q1,q2,q3,f)+Trace(GA(q1),GA(q2),GA(q3),GA(f))/2")]
    [InlineData("naive", "Trace(GA5,GA(q1-q2),GA5,GA(a))", "-4*FV(q1-q2,a)")]
    [InlineData("larin", "Trace(GA(a),GA5,unity,GA(a),GA5,unity)", "-2/3*diim*(diim-1)*(diim-2)*(diim-3)")]
    [InlineData("naive", "Levi(a,b,c,f)*Levi(a,b,c,f)", "-diim*(diim-1)*(diim-2)*(diim-3)")]
    [InlineData("naive", "FermionChain(UB(2,K2,mt),V(3,K3,mt))*FermionChain(VB(3,K3,mt),U(2,K2,mt))", "4*SP(K2,K3)-4*mt^2")]
    [InlineData("naive", "FermionChain(UB(2,K2,mt),V(3,K3,mt))*FermionChain(VB(2,K2,mt),U(3,K3,mt))", "4*mt^2-4*SP(K2,K3)")]
    [InlineData("naive", "FermionChain(UB(2,K2,mt),GA(a),PL,V(3,K3,mt))*FermionChain(VB(2,K2,mt),GA(a),PR,U(3,K3,mt))",
        "2*(2-diim)*SP(K2,K3)")]
    [InlineData("naive", "FermionChain(SpinorIndex(2),GA(q1),SpinorIndex(1))*FermionChain(SpinorIndex(1),GA(K1),SpinorIndex(2))",
        "4*SP(q1,K1)")]
    public Task Traces_and_spin_sums_hold_in_any_dimension(string scheme, string left, string right) =>
        AssertZero(FormSyntax.Translate(ExprParser.Parse($"{left}-({right})")), $"#call SumSpins\n#call Gamma5({scheme})\n#call Traces");

    private async Task AssertZero(Expr expr, string statements)
    {
        scratch.Write($"{Folder}/test.frm",
            $"#-\n#include declarations.h\n{new FormDeclarations().Add(expr)}Local test = {expr};\n{statements}\nPrint;\n.end\n");
        var result = await Programs.Run(Programs.Require("form"), scratch[Folder], "-q", "test.frm");
        Assert.True(result.StandardOutput.Contains("test = 0;", StringComparison.Ordinal), result.StandardOutput);
    }
}
