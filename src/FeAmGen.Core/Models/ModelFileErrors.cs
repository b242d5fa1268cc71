using FeAmGen.Diagnostics;

namespace FeAmGen.Models;

/// <summary>
/// FEAM2020 to 2049: files and entries of models and restrictions that are not used as their author may think.
/// </summary>
internal static class ModelFileErrors
{
    public static Diagnostic PassedOver(SourceLocation place, string name, string taken, string lookalike) =>
        Diagnostic.Warning(2020, place, $"The model '{name}' is {taken}, and not {lookalike}");

    public static Diagnostic NoModelPath(string folder) =>
        Diagnostic.Warning(2021, new SourceLocation(folder), "This ModelPath is no folder, so no model is found in it. "
            + "Name a folder that holds models, or remove it.");

    public static Diagnostic RemovesNothing(SourceLocation place, string name, IEnumerable<string> inBase) =>
        Diagnostic.Warning(2022, place, $"'{name}' has no value, which removes an entry, but the base has none of "
            + "that name here. "
            + Spelling.Suggest(name, inBase));

    public static Diagnostic RemovesSection(SourceLocation place, string section) =>
        Diagnostic.Warning(2023, place, $"'{section}' has no value, which removes all {section} of the base. "
            + "To keep them, delete this line.");

    public static Diagnostic OverridesNothing(SourceLocation place, string name, string inBase) =>
        Diagnostic.Warning(2024, place, $"'{name}' is added beside the base's '{inBase}', and does not replace it. "
            + $"To replace it, write '{inBase}'; otherwise choose a name that is less like it.");

    public static Diagnostic Doubtful(SourceLocation place, string doubt) => Diagnostic.Warning(2025, place, doubt);

    public static Diagnostic SetsNothing(SourceLocation place, string model, IEnumerable<string> blocks) =>
        Diagnostic.Warning(2026, place, $"This restriction sets no parameter of the model '{model}'. "
            + $"The model reads these blocks: {string.Join(", ", blocks.DefaultIfEmpty("none"))}.");

    public static Diagnostic NotApplied(SourceLocation place, string model, string entries) =>
        Diagnostic.Warning(2027, place, $"The model '{model}' takes nothing from these parts of the restriction: "
            + $"{entries}. "
            + "Mend or remove them.");

    public static Diagnostic SetTwice(SourceLocation place, string entry, int firstLine) =>
        Diagnostic.Warning(2028, place, $"{entry} has another value on line {firstLine}, and this later one is taken. "
            + "Keep one of the two.");
}
