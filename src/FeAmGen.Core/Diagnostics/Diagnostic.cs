namespace FeAmGen.Diagnostics;

internal enum Severity
{
    Warning,
    Error,
}

/// <summary>A place in a user's file. Lines and columns count from 1; 0 means unknown.</summary>
internal readonly record struct SourceLocation(string File, int Line = 0, int Column = 0)
{
    public override string ToString() => Line == 0 ? File : $"{File}({Line},{Math.Max(Column, 1)})";
}

/// <summary>A numbered message for the user. It names the bad value and a way out.</summary>
internal sealed record Diagnostic(Severity Severity, int Number, string Message, SourceLocation? Location)
{
    public string Code => $"FEAM{Number:D4}";

    public static Diagnostic Error(int number, SourceLocation? location, string message) => new(Severity.Error, number, message, location);

    public static Diagnostic Warning(int number, SourceLocation? location, string message) => new(Severity.Warning, number, message, location);

    public DiagnosticException ToException() => new([this]);

    public override string ToString() =>
        $"{(Location is { } place ? $"{place}: " : "")}{(Severity == Severity.Error ? "error" : "warning")} {Code}: {Message}";
}
