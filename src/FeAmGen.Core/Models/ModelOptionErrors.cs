using FeAmGen.Diagnostics;

namespace FeAmGen.Models;

/// <summary>FEAM205x: what a model says about itself, and the build does not follow.</summary>
internal static class ModelOptionErrors
{
    public static Diagnostic Unread(SourceLocation place, string reason) =>
        Diagnostic.Warning(2050, place, $"The UFO model is read without this part: {reason}. "
            + "Mend it, or remove it if the model does not need it.");

    public static Diagnostic GaugeNotAllowed(SourceLocation? card, string model, bool isUnitary) =>
        Diagnostic.Warning(2051, card, isUnitary
            ? $"The card asks for unitary gauge, but the model '{model}' allows only Feynman gauge, so diagrams with a "
                + "massive vector may add up to a wrong result. Write unitary_gauge: false."
            : $"The card asks for Feynman gauge, but the model '{model}' allows only unitary gauge, so diagrams with a "
                + "massive vector may add up to a wrong result. Write unitary_gauge: true.");

    public static Diagnostic BeyondMaxOrder(SourceLocation? card, string model, string order, int most) =>
        Diagnostic.Warning(2052, card, $"The model '{model}' allows the order {order} only up to {most} (its "
            + "expansion_order), and some diagrams have more. They are kept, though the model may lack other terms of "
            + $"their order. To drop them as MadGraph does, write coupling_orders: {{{order}: [0, {most}]}}. "
            + $"Any range for {order} ends this warning.");
}
