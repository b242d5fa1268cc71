using FeAmGen.Algebra;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Models;

public class MassTests
{
    /// <summary>A loop in which a two-point vertex turns the fermion A into B.</summary>
    private static readonly string Mixing = Card("own", "S > S", 1, "coupling_orders: {MIX: 1}");

    [Theory]
    [InlineData("MA: 30, MB: MA")]
    [InlineData("MA: 30, MB: -MA")]
    [InlineData("MA: -30, MB: abs(MA)")]
    [InlineData("MA: 30, MB: sqrt(MA^2)")]
    [InlineData("MA: 30, x: 0.3, MB: MA*(cos(x)^2+sin(x)^2)")]
    [InlineData("v: 246, y: 0.1, MA: y*v/sqrt2, MB: -sqrt(v^2/2)*y")]
    [InlineData("v: 246, MA: 0.123456789*v, MB: -v*0.123456789")]
    public void Masses_with_equal_squares_are_one_denominator(string parameters)
    {
        using var workspace = new Workspace(Mixing, Fermions(parameters));
        workspace.Build();
        var term = Assert.Single(Assert.Single(workspace.Families()).Terms);
        Assert.Equal("1", term.Coefficient);
        Assert.Equal([2, 0], term.Powers);
    }

    [Theory]
    [InlineData("MA: 30, MB: 30")]
    [InlineData("MA: 30, x: 1, MB: x*MA")]
    [InlineData("MA: 30, gap: 1e-15, MB: MA+gap")]
    [InlineData("MA: 30, MB: MA*(1+1e-15)")]
    public void Masses_that_only_have_the_same_value_stay_two(string parameters) =>
        Assert.Equal(2, AmplitudesOf(Mixing, Fermions(parameters)).Amplitudes.Single().LoopDenList.Count);

    [Theory]
    [InlineData("MA", 1)]
    [InlineData("-MA", -1)]
    public void A_fermion_keeps_the_sign_of_its_mass_in_its_numerator(string mass, int sign)
    {
        double Loop(string parameters)
        {
            var (process, amplitudes) = AmplitudesOf(Mixing, Fermions(parameters));
            return new PhaseSpacePoint(process) { Momenta = { ["q1"] = [7, 1, 2, 3] } }.Sum(amplitudes)[0].Real;
        }

        Close.Equal(Loop($"MA: 30, MB: {30 * sign}"), Loop($"MA: 30, MB: {mass}"));
    }

    [Theory]
    [InlineData("XI*MV")]
    [InlineData("sqrt(XI)*MV")]
    [InlineData("sqrt(XI*MV^2)")]
    [InlineData("80")]
    public void A_Goldstone_boson_in_Feynman_gauge_has_the_symbol_of_its_vector(string mass)
    {
        using var workspace = new Workspace(Card("own", "H > H", 1), Goldstone(mass));
        Assert.DoesNotContain(4005, workspace.Build(Stage.Amplitudes).Numbers);
        var lines = workspace.Amplitudes().Amplitudes.Single().LoopDenList;
        Assert.All(lines, line => Assert.EndsWith(",mv,0)", line, StringComparison.Ordinal));
    }

    [Fact]
    public void Values_cannot_part_masses_that_have_one_symbol()
    {
        using var workspace = new Workspace(Card("own", "H > H", 1, "values: {xi: 2}"), Goldstone("XI*MV"));
        Assert.Contains(
            "one mass with 'mv'", Assert.Single(workspace.Try().Diagnostics).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("MA: 9, MB: -50, WB: 3", "")]
    [InlineData("MA: 9, MB: 50, WB: 3", "")]
    [InlineData("MA: 9, MB: -50, WB: -3", "")]
    [InlineData("MA: 50, MB: -MA, WB: 3", "")]
    [InlineData("MA: -50, MB: -MA, WB: 3", "")]
    [InlineData("MA: 9, MB: -50, WB: 7", "values: {wb: 3}")]
    [InlineData("MA: 9, MB: 7, WB: 3", "values: {mb: -50}")]
    public void A_resonance_has_its_pole_below_the_real_axis_whatever_the_sign_of_its_mass(string parameters, string keys)
    {
        var card = Card("own", "A S S > S S A", 0, $"coupling_orders: {{MIX: 0}}; {keys}");
        var (process, amplitudes) = AmplitudesOf(card, Fermions(parameters, ", width: WB"));
        var line = (Call)ExprParser.Parse(amplitudes[0].TreeDenominators.Single().Key);
        Close.Equal(150, new PhaseSpacePoint(process).Real($"{line.Arguments[1]}*{line.Arguments[2]}"));
    }

    [Fact]
    public void A_width_that_another_definition_reads_keeps_its_sign_there()
    {
        var (process, _) = AmplitudesOf(Mixing, Fermions("MA: 9, MB: -50, WB: 3, lifetime: 1/WB", ", width: WB"));
        Close.Equal(1 / 3.0, new PhaseSpacePoint(process).Real("lifetime"));
        Close.Equal(-3, new PhaseSpacePoint(process).Real("wb_signed"));
    }

    private static string Fermions(string parameters, string more = "") => $$$"""
        parameters: {{{{parameters}}}}
        particles: {S: {spin: 0}, A: {spin: 1/2, mass: MA}, B: {spin: 1/2, mass: MB{{{more}}}}}
        vertices:
          contact: {particles: [A, B, S, S], lorentz: 'Identity(2,1)', coupling: im}
          turn: {particles: [A, B], lorentz: 'Identity(2,1)', coupling: im, orders: {MIX: 1}}
        """;

    private static string Goldstone(string mass) => $$$"""
        parameters: {MV: 80, XI: 1, MG: {{{mass}}}}
        particles: {V: {spin: 1, mass: MV}, G: {spin: 0, mass: MG, goldstone: true}, H: {spin: 0}}
        vertices:
          current: {particles: [V, G, H], lorentz: 'P(1,2)-P(1,3)', coupling: 1}
        """;
}
