using System.Numerics;
using FeAmGen.Records;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Amplitudes;

/// <summary>A model's own propagator in several forms, against the built-in one in a loop. S stands for p².</summary>
public class PropagatorFormTests
{
    private const string Longitudinal = "P(1,1)*P(2,1)";

    [Theory]
    [InlineData($"-Metric(1,2)+(1-x)*{Longitudinal}/S", "S")]
    [InlineData($"-Metric(1,2)*S+(1-x)*{Longitudinal}", "S^2")]
    [InlineData($"-Metric(1,2)/S+(1-x)*{Longitudinal}/S^2", "1")]
    [InlineData($"(Metric(2,1)-{Longitudinal}*P(-3,2)^-2)-x*P(1,1)*P(2,2)/S", "-S")]
    [InlineData($"(S+x)*(-Metric(1,2)*S+(1-x)*{Longitudinal})", "S^3+x*S^2")]
    public void The_covariant_photon_propagator_is_a_squared_line(string numerator, string denominator)
    {
        var custom = Loop(Model("0", numerator, denominator), "");
        Assert.Equal([1, 2], custom.Amplitude.LoopDenXptList.Order());
        Close.Equal(Loop(Model("0"), "gauge_parameter: 3").Value, custom.Value);
    }

    [Theory]
    [InlineData($"-Metric(1,2)+{Longitudinal}/M^2", "S-M^2")]
    [InlineData($"-Metric(1,2)+{Longitudinal}/M^2", "S-pole")]
    [InlineData($"M^2*Metric(1,2)-{Longitudinal}", "M^2*(M^2-S)")]
    [InlineData($"2*(1+x)*(-Metric(1,2)+{Longitudinal}/M^2)/M^2", "(2+2*x)*(S/M^2-1)")]
    [InlineData($"(-Metric(1,2)+{Longitudinal}/M^2)/S", "1-M^2/S")]
    [InlineData($"-(Metric(1,2)-{Longitudinal}/S)/(S-M^2)+{Longitudinal}/(S*M^2)", "1")]
    [InlineData($"im*(-Metric(1,2)+{Longitudinal}/M^2)", "im*S-im*M^2-M*W")]
    public void The_unitary_propagator_is_one_line_even_with_poles_that_cancel(string numerator, string denominator)
    {
        var custom = Loop(Model("M", numerator, denominator), "");
        Assert.Equal([1, 1], custom.Amplitude.LoopDenXptList);
        Close.Equal(Loop(Model("M"), "unitary_gauge: true").Value, custom.Value);
    }

    [Theory]
    [InlineData($"-Metric(1,2)+{Longitudinal}/S", "S-M^2", 4003)]
    [InlineData("-Metric(1,2)", "S-x*M^2", 4003)]
    [InlineData("-Metric(1,2)", "S-S", 4001)]
    public void One_with_another_pole_is_refused_in_a_loop(string numerator, string denominator, int error)
    {
        using var workspace = new Workspace(Card("own", "A > A", 1), Model("M", numerator, denominator));
        Assert.Contains(error, workspace.Try().Numbers);
    }

    private static string Model(string mass, string? numerator = null, string? denominator = null)
    {
        var propagator = $", propagator: {{numerator: '{numerator}', denominator: '{denominator}'}}"
            .Replace("S^", "(P(-1,1)^2)^", StringComparison.Ordinal)
            .Replace("S", "(P(-2,1)*P(-2,1))", StringComparison.Ordinal);
        return $$$"""
            parameters: {M: 5, W: 1, m: 2, x: 3, pole: M^2-im*M*W}
            particles:
              A: {spin: 0}
              B: {spin: 0, mass: m}
              V: {spin: 1, mass: {{{mass}}}, width: W{{{(numerator is null ? "" : propagator)}}}}
            vertices: {current: {particles: [A, B, V], lorentz: 'P(3,1)-P(3,2)', coupling: 1}}
            """;
    }

    /// <summary>The integrand of A's self-energy at one point.</summary>
    private static (AmplitudeRecord Amplitude, Complex Value) Loop(string model, string keys)
    {
        var (process, amplitudes) = AmplitudesOf(Card("own", "A > A", 1, keys), model);
        var point = new PhaseSpacePoint(process)
        {
            Momenta = { ["k1"] = [3, 0, 0, 3], ["k2"] = [3, 0, 0, 3], ["q1"] = [7, 1, 2, 3] },
        };
        return (amplitudes.Single(), point.Sum(amplitudes)[0]);
    }
}
