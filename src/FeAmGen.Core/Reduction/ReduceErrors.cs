using FeAmGen.Diagnostics;

namespace FeAmGen.Reduction;

/// <summary>FEAM81xx: what <c>Reduce</c> cannot do.</summary>
internal static class ReduceErrors
{
    public static Diagnostic NothingToReduce() => Diagnostic.Error(
        8101, null, "The project has a ReduceStep, but no card has 'form_factors', a 'projector' or an 'interference'. "
            + "Add one to each card to reduce.");

    public static Diagnostic BadKey(SourceLocation card, string key, string reason) =>
        Diagnostic.Error(8105, card, $"The key '{key}' cannot be used, because {reason}.");

    public static Diagnostic NoGamma5Scheme(SourceLocation? card, string diagram) => Diagnostic.Error(
        8102, card, $"A trace of {diagram} holds γ5, which has no one meaning in diim dimensions. Add 'gamma5: larin' or 'gamma5: naive' to the card.");

    public static Diagnostic BadInterference(SourceLocation? card, string other, string reason) => Diagnostic.Error(
        8103, card, $"Cannot interfere with '{other}': {reason}. Name a card of this project with the same model and legs.");

    public static Diagnostic CannotReduce(SourceLocation? card, string what, string reason) => Diagnostic.Error(
        8104, card, $"Reduce cannot handle {what}: {reason}{(reason.EndsWith('?') ? "" : ".")} Change the card, or use a FormStep of your own.");
}
