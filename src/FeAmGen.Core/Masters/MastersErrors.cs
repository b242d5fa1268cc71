using FeAmGen.Diagnostics;

namespace FeAmGen.Masters;

/// <summary>FEAM82xx: what <c>Masters</c> cannot do. Its step adds the card to those without a place.</summary>
internal static class MastersErrors
{
    private const string OtherSolver = "or reduce the exported integrals with FIRE or Kira.";

    public static Diagnostic NotAfterSum(string step) => Diagnostic.Error(
        8201, null, $"The MastersStep '{step}' needs the sum of a ReduceStep. Name one in After, and do not set its Sum to false.");

    public static Diagnostic StepAfterMasters(string step, string masters) => Diagnostic.Error(
        8202,
        null,
        $"The step '{step}' runs on each diagram, so it cannot come after the MastersStep '{masters}', which has only a sum. "
        + "Name the ReduceStep in its After.");

    public static Diagnostic LoopProduct(SourceLocation card) => Diagnostic.Error(
        8203,
        card,
        "Masters cannot reduce the interference of two loop amplitudes, whose terms are products of integrals. "
        + "Give each card 'form_factors: true' in place of 'interference', and multiply the results.");

    public static Diagnostic BeyondSolver(string integral) => Diagnostic.Error(
        8204,
        null,
        $"Masters cannot reduce {integral}: it takes at most {Indices.MaxLines} denominators, and indices from "
        + $"-{Indices.MaxPower} to {Indices.MaxPower}. Remove the MastersStep, {OtherSolver}");

    public static Diagnostic TooManyEquations(int limit) => Diagnostic.Error(
        8205, null, $"The reduction to masters needs more than {limit} equations. Raise the step's MaxEquations, {OtherSolver}");

    public static Diagnostic TooManySamples(int limit, IEnumerable<string> variables) => Diagnostic.Error(
        8206,
        null,
        $"The masters' coefficients, as functions of {string.Join(", ", variables)}, need more than {limit} samples. "
        + $"Give the invariants and masses numbers in the card's 'values', raise the step's MaxSamples, {OtherSolver}");

    public static Diagnostic UnknownIntegral(string step, string integral) => Diagnostic.Error(
        8207,
        null,
        $"The MastersStep '{step}' prefers {integral}, but no reduced process has a family of that number with so many "
        + "denominators. Take the numbers from the topology<N>.json files.");

    public static Diagnostic Dependent(string integral) => Diagnostic.Error(
        8208,
        null,
        $"{integral} cannot be a master: it is zero, or follows from the integrals before it in Prefer. Remove it from there.");

    public static Diagnostic Pole(string master, IEnumerable<string> values) => Diagnostic.Error(
        8209,
        null,
        $"The coefficient of {master} divides by zero at {string.Join(", ", values)}. Change the card's 'values', or give "
        + "these symbols numbers there.");

    public static Diagnostic Unconfirmed(string reason) => Diagnostic.Error(
        8210, null, $"The reduction to masters could not be confirmed: {reason}. This is a fault of FeAmGen: please report it.");
}
