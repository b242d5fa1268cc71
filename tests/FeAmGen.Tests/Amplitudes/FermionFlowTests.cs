using System.Numerics;
using FeAmGen.Records;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Amplitudes;

public class FermionFlowTests
{
    private const string Bosons = """
        parameters: {m: 1.5, mm: 30000, g: 0.7, mv: 2}
        particles:
          S: {spin: 0, mass: mv}
          V: {spin: 1}

        """;

    /// <summary>ψ = (χ1 + i χ2)/√2, so ψ̄ψ = (χ̄1χ1 + χ̄2χ2)/2 and ψ̄γψ = i χ̄1γχ2.</summary>
    [Theory]
    [InlineData("S > S")]
    [InlineData("V > V")]
    public void A_Dirac_loop_equals_that_of_two_Majorana_fermions(string reaction)
    {
        const string Dirac = Bosons + """
              f: {anti: f~, spin: 1/2, mass: m}
            vertices:
              scalar: {particles: [f~, f, S], lorentz: 'Identity(2,1)', coupling: -im*g}
              vector: {particles: [f~, f, V], lorentz: 'Gamma(3,2,1)', coupling: -im*g}
            """;
        const string Majorana = Bosons + """
              x1: {spin: 1/2, mass: m}
              x2: {spin: 1/2, mass: m}
            vertices:
              scalar: {for: {x: [x1, x2]}, particles: [$x, $x, S], lorentz: 'Identity(2,1)', coupling: -im*g}
              vector: {particles: [x2, x1, V], lorentz: 'Gamma(3,2,1)', coupling: g}
            """;
        var card = Card("own", reaction, 1, "off_shell: true");
        Close.Equal(Integrand(card, Dirac, [0.3, 1.1, -0.4, 0.9]), Integrand(card, Majorana, [0.3, 1.1, -0.4, 0.9]));
    }

    /// <summary>The mediator's tadpole is the traced term, and its rainbow the untraced one.</summary>
    [Theory]
    [InlineData("Identity(2,1)", "Identity(2,1)*Identity(4,3)+Identity(4,1)*Identity(2,3)", "S", 1)]
    [InlineData("Gamma(3,2,1)", "Gamma(-1,2,1)*Gamma(-1,4,3)+Gamma(-1,4,1)*Gamma(-1,2,3)", "V", -1)]
    public void A_four_fermion_self_energy_is_the_limit_of_a_heavy_mediator(string current, string contact, string mediator, int sign)
    {
        var particles = "parameters: {m: 1.5, mm: 30000, g: 0.7}\nparticles:\n  S: {spin: 0, mass: mm}\n  V: {spin: 1, mass: mm}\n"
            + "  f: {anti: f~, spin: 1/2, mass: m}\nvertices:\n";
        var card = Card("own", "f > f", 1, "DropTadpole: false");
        var exchange = $"{particles}  yukawa: {{particles: [f~, f, {mediator}], lorentz: '{current}', coupling: -im*g}}";
        var fourFermion = $"{particles}  contact: {{particles: [f~, f, f~, f], lorentz: '{contact}', coupling: {sign}*im*g^2/mm^2}}";
        Close.Equal(Integrand(card, exchange, [0.3, 1.1, -0.4, 0.9]), Integrand(card, fourFermion, [0.3, 1.1, -0.4, 0.9]), 1e-6);
    }

    [Fact]
    public void An_unused_four_fermion_vertex_changes_nothing()
    {
        const string Contact = """
            extends: qcd
            vertices:
              contact:
                particles: [u~, u, u~, u]
                colour: Identity(1,2)*Identity(3,4)
                lorentz: Identity(2,1)*Identity(4,3)
                coupling: im
                orders: {NP: 1}
            """;
        static IEnumerable<byte[]> Records(string model) => AmplitudesOf(Card("own", "g > g", 1), model).Amplitudes.Select(Json.Compact);
        Assert.Equal(Records("extends: qcd"), Records(Contact));
    }

    [Theory]
    [InlineData("C(2,-1)*Gamma(3,-2,-1)*C(-2,1)", "Gamma(3,2,1)")]
    [InlineData("C(2,-1)*ProjM(-2,-1)*C(-2,1)", "-ProjM(2,1)")]
    [InlineData("P(-1,3)*Sigma(3,-1,2,1)", "im/4*(Gamma(3,2,-2)*PSlash(-2,1,3)-PSlash(2,-2,3)*Gamma(3,-2,1))")]
    [InlineData("Gamma(3,2,-1)*Gamma5(-1,1)", "Gamma(3,2,-1)*(ProjP(-1,1)-ProjM(-1,1))")]
    public void Equal_Dirac_structures_give_equal_amplitudes(string written, string meant)
    {
        static Complex Value(string lorentz)
        {
            var boson = lorentz.Contains("(3,", StringComparison.Ordinal) ? "V" : "S";
            var model = $"{Bosons}  f: {{anti: f~, spin: 1/2, mass: m}}\nvertices:\n  only: {{particles: [f~, f, {boson}], lorentz: '{lorentz}', coupling: g}}";
            var (process, amplitudes) = AmplitudesOf(Card("own", $"f > f {boson}", 0, "off_shell: [3]"), model);
            var point = new PhaseSpacePoint(process) { Momenta = { ["K1"] = [2.5, 0, 1.2, 1.6], ["K2"] = [1.7, 0.8, 0, 0], ["K3"] = [0.8, -0.8, 1.2, 1.6] } };
            point.Indices["epMU3"] = 2;
            return point.Sum(amplitudes)[0];
        }

        Close.Equal(Value(meant), Value(written));
    }

    /// <summary>The part of the integrand that is even in the loop momentum, which here runs along a fermion line.</summary>
    private static Complex Integrand(string card, string model, double[] q)
    {
        var (process, amplitudes) = AmplitudesOf(card, model);
        var point = new PhaseSpacePoint(process) { Momenta = { ["K1"] = [2.5, 0, 1.2, 1.6], ["K2"] = [2.5, 0, 1.2, 1.6], ["q1"] = q } };
        (point.Indices["epMU1"], point.Indices["epMU2"]) = (2, 3);
        var value = point.Sum(amplitudes)[0];
        point.Momenta["q1"] = Array.ConvertAll(q, x => -x);
        return value + point.Sum(amplitudes)[0];
    }
}
