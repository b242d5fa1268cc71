using FeAmGen.Diagnostics;

namespace FeAmGen.Reduction;

/// <summary>FEAM8130 and up: form factors and reference momenta.</summary>
internal static class FormFactorErrors
{
    public static Diagnostic NoBasis(SourceLocation? card, string reason) =>
        Diagnostic.Error(8130, card, $"The legs cannot be given form factors: {reason}.");

    public static Diagnostic BadStructure(CardExpression structure, string reason) => Diagnostic.Error(
        8131,
        structure.Location,
        $"The structure '{structure.Name}' cannot be used: {reason}{(reason.EndsWith('?') ? "" : ".")}");

    public static Diagnostic IncompleteBasis(SourceLocation? card, string name, List<string> rest) => Diagnostic.Warning(
        8132, card, $"The card's structures do not span the amplitude of {name} integral by integral. What is left "
            + $"is written as {string.Join(", ", rest)}, whose structures are in basis.json. Add them to 'form_factors', "
            + "or check that they vanish after the reduction to master integrals.");

    public static Diagnostic BadReference(SourceLocation? entry, string reason) =>
        Diagnostic.Error(8133, entry, $"This entry of 'reference_momenta' cannot be used: {reason}.");
}
