using FeAmGen.Diagnostics;
using FeAmGen.Models;

namespace FeAmGen.Amplitudes;

/// <summary>FEAM4xxx: Feynman rules and amplitudes.</summary>
internal static class AmplitudeErrors
{
    public static Diagnostic BadRule(RuleSource rule, string reason) =>
        Diagnostic.Error(4001, rule.Location, $"A diagram needs {rule.Name}, but {reason}. "
            + "Correct the model, or leave these diagrams out with exclude_particles or coupling_orders.");

    public static Diagnostic UnsupportedParticle(Particle particle, string property) =>
        Diagnostic.Error(4002, particle.Location, $"A diagram needs the particle {particle}, but {property} is not supported. "
            + "Leave it out with exclude_particles.");

    public static Diagnostic PoleInLoop(RuleSource rule) =>
        Diagnostic.Error(4003, rule.Location, $"In a loop, {rule.Name} divides by a function of the loop momentum that is not a power of "
            + "p^2 - m^2. Rewrite it in the model, or leave these diagrams out with exclude_particles or coupling_orders.");

    public static Diagnostic SigmaConvention(SourceLocation? place) =>
        Diagnostic.Warning(4004, place, "The model uses Sigma, which is read as MadGraph reads it: (i/4)[gamma, gamma], half the textbook "
            + "value. If the model means (i/2)[gamma, gamma], write it with Gamma.");
}

/// <summary>A vertex or propagator as errors name it.</summary>
internal sealed record RuleSource(string Name, SourceLocation? Location)
{
    public DiagnosticException Refuse(string reason) => AmplitudeErrors.BadRule(this, reason).ToException();
}
