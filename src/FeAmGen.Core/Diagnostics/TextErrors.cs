namespace FeAmGen.Diagnostics;

/// <summary>FEAM01xx: text that cannot be read, in any kind of file.</summary>
internal static class TextErrors
{
    public static Diagnostic BadYaml(SourceLocation place, string reason) =>
        Diagnostic.Error(
            101, place, $"This is not valid YAML: {reason} Check the brackets, quotes and indentation here.");

    public static Diagnostic RepeatedKey(SourceLocation place, string key, int firstLine) =>
        Diagnostic.Error(102, place, $"The key '{key}' is already given on line {firstLine}. Keep one of the two.");

    public static Diagnostic YamlLimit(SourceLocation place, string what, int limit) =>
        Diagnostic.Error(
            103, place, $"The file has more than {limit} {what}. Simplify it, or split it into several files.");

    public static Diagnostic BadExpression(SourceLocation? place, string text, string reason) =>
        Diagnostic.Error(104, place, $"Cannot read the expression '{(text.Length > 80 ? text[..80] + "…" : text)}': {reason}. "
            + "Expressions use numbers, names, + - * / ^, brackets and calls." + Spelling.NoteOnSigns(text));

    public static Diagnostic BadValue(SourceLocation place, string found, string expected) =>
        Diagnostic.Error(105, place, $"Found {found}, but expected {expected}.{Spelling.NoteOnSigns(found)}");

    public static Diagnostic BareKey(SourceLocation place, string key) =>
        Diagnostic.Error(105, place, $"'{key}' has no value. Write '{key}: ' and a value. Inside braces, a comma "
            + "starts the next entry.");

    public static Diagnostic UnknownKey(
        SourceLocation place, string key, IReadOnlyList<string> meant, IEnumerable<string> valid) =>
        Diagnostic.Error(106, place, $"'{key}' is not a key here. " + (key.EndsWith(')') || key.All(char.IsAsciiDigit)
            ? "Inside braces a comma starts the next entry: put an expression with commas in quotes, "
                + "and write decimals with a point."
            : Spelling.Suggest(meant, valid) + Spelling.NoteOnSigns(key)));

    public static Diagnostic MissingKey(SourceLocation place, string key) =>
        Diagnostic.Error(107, place, $"The key '{key}' is required. Add it with a value.");

    public static Diagnostic Tab(SourceLocation place) =>
        Diagnostic.Error(
            108, place, "This line is indented with a tab, which YAML does not allow. Indent it with spaces.");

    public static Diagnostic Unread(SourceLocation place, string key) =>
        Diagnostic.Warning(109, place, $"What '{key}' says here has no effect: another entry takes its place, or "
            + "nothing uses it. "
            + "Remove it, or write it where it is used.");
}
