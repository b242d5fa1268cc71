using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Amplitudes;

public class TreeAmplitudeTests
{
    /// <summary>Summed over all spins and colours, in units of the coupling's fourth power and with massless fermions.</summary>
    public static TheoryData<string, string, string> Textbook => new()
    {
        { "qed", "e- e+ > mu- mu+", "8*(t^2+u^2)/s^2" },
        { "qed", "e- e+ > e- e+", "8*((s^2+u^2)/t^2+2*u^2/(s*t)+(t^2+u^2)/s^2)" },
        { "qed", "e- e- > e- e-", "8*((s^2+u^2)/t^2+2*s^2/(t*u)+(s^2+t^2)/u^2)" },
        { "qed", "e- a > e- a", "-8*(u/s+s/u)" },
        { "qcd", "u u > u u", "36*(4/9*((s^2+u^2)/t^2+(s^2+t^2)/u^2)-8/27*s^2/(t*u))" },
        { "qcd", "u u~ > g g", "36*(32/27*(t^2+u^2)/(t*u)-8/3*(t^2+u^2)/s^2)" },
        { "qcd", "g g > g g", "256*9/2*(3-t*u/s^2-s*u/t^2-s*t/u^2)" },
    };

    [Theory]
    [MemberData(nameof(Textbook))]
    public void Squared_amplitudes_are_the_textbook_ones(string model, string reaction, string formula)
    {
        var (process, amplitudes) = AmplitudesOf(Card(model, reaction, more: model == "qed" ? "massless: [e-, mu-]" : ""));
        var point = PhaseSpacePoint.OfCollision(process, 10, 1.1);
        (point.Values["s"], point.Values["t"], point.Values["u"]) = (100, -50 * (1 - Math.Cos(1.1)), -50 * (1 + Math.Cos(1.1)));
        Close.Equal(point.Real($"{(model == "qed" ? "ee" : "g")}^4*({formula})"), point.Squared(amplitudes));
    }

    [Theory]
    [InlineData("qed", "e- a > e- a", 1)]
    [InlineData("qcd", "g g > t t~", 0)]
    [InlineData("qcd", "g g > g g", 2)]
    [InlineData("sm", "a a > W+ W-", 0)]
    [InlineData("sm", "u a > d W+", 1)]
    public void A_massless_vector_decouples_when_its_momentum_replaces_its_polarisation(string model, string reaction, int leg)
    {
        var (process, amplitudes) = AmplitudesOf(Card(model, reaction));
        var point = PhaseSpacePoint.OfCollision(process, 500, 0.7);
        Array.Fill(point.States, 1);
        point.States[leg] = -1;
        var largest = amplitudes.Max(amplitude => point.Sum([amplitude]).Max(value => value.Magnitude));
        Assert.True(largest > 1e-3);
        Assert.All(point.Sum(amplitudes), value => Assert.True(value.Magnitude < 1e-10 * largest));
    }

    [Theory]
    [InlineData("W+ a > W+ H")]
    [InlineData("t b~ > W+ H")]
    [InlineData("t t~ > Z H")]
    public void Feynman_and_unitary_gauge_agree(string reaction)
    {
        double Squared(bool isUnitary)
        {
            var (process, amplitudes) = AmplitudesOf(Card("sm", reaction, more: $"unitary_gauge: {isUnitary}"));
            var point = PhaseSpacePoint.OfCollision(process, 600, 0.9);
            (point.Values["ymt"], point.Values["ymb"]) = (point.Real("mt"), point.Real(process.Particles.GetValueOrDefault("b")?.Mass ?? "0"));
            return point.Squared(amplitudes);
        }

        Close.Equal(Squared(true), Squared(false));
    }

    [Fact]
    public void The_gauge_parameter_drops_out_on_shell()
    {
        var (process, amplitudes) = AmplitudesOf(Card("qcd", "u g > u g", more: "gauge_parameter: xi"));
        Assert.Contains(amplitudes, amplitude => amplitude.AmpLorentzList[0].Contains("xi", StringComparison.Ordinal));
        var point = PhaseSpacePoint.OfCollision(process, 10, 0.8);
        point.Values["xi"] = 7;
        Close.Equal(Feynman(), point.Squared(amplitudes));

        static double Feynman()
        {
            var (process, amplitudes) = AmplitudesOf(Card("qcd", "u g > u g"));
            return PhaseSpacePoint.OfCollision(process, 10, 0.8).Squared(amplitudes);
        }
    }

    [Fact]
    public void A_charged_current_and_its_conjugate_carry_V_and_its_conjugate()
    {
        System.Numerics.Complex Coupling(string reaction)
        {
            var (process, amplitudes) = AmplitudesOf(Card("sm", reaction));
            var factor = amplitudes.Single().AmpLorentzList.Single();
            return new PhaseSpacePoint(process)
                .Evaluate($"{amplitudes[0].SignedSymmetryFactor}*({factor[..factor.IndexOf("*VecEp", StringComparison.Ordinal)]})/im");
        }

        var (plus, minus) = (Coupling("u b~ > W+"), Coupling("b u~ > W-"));
        Assert.True(Math.Abs(plus.Imaginary) > Math.Abs(plus.Real));
        Close.Equal(System.Numerics.Complex.Conjugate(plus), minus);
    }

    [Fact]
    public void The_amplitudes_are_divided_by_the_coupling_factor()
    {
        var (process, amplitudes) = AmplitudesOf(Card("qcd", "u u~ > t t~", more: "couplingfactor: 2*G^2"));
        var point = PhaseSpacePoint.OfCollision(process, 500, 1);
        var (plain, undivided) = AmplitudesOf(Card("qcd", "u u~ > t t~"));
        Close.Equal(PhaseSpacePoint.OfCollision(plain, 500, 1).Squared(undivided), point.Real("4*g^4") * point.Squared(amplitudes));
    }
}
