namespace FeAmGen.Diagnostics;

/// <summary>FEAM01xx: text that cannot be read, in any kind of file.</summary>
internal static class TextErrors
{
    public static Diagnostic BadYaml(SourceLocation place, string reason) =>
        Diagnostic.Error(101, place, $"This is not valid YAML: {reason} Check the brackets, quotes and indentation here.");

    public static Diagnostic RepeatedKey(SourceLocation place, string key, int firstLine) =>
        Diagnostic.Error(102, place, $"The key '{key}' is already given on line {firstLine}. Keep one of the two.");

    public static Diagnostic YamlLimit(SourceLocation place, string what, int limit) =>
        Diagnostic.Error(103, place, $"The file has more than {limit} {what}. Simplify it, or split it into several files.");

    public static Diagnostic BadExpression(SourceLocation? place, string text, string reason) =>
        Diagnostic.Error(104, place, $"Cannot read the expression '{(text.Length > 80 ? text[..80] + "…" : text)}': {reason}. "
            + "Expressions use numbers, names, + - * / ^, brackets and calls.");
}
