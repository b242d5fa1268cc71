namespace FeAmGen.Diagnostics;

/// <summary>Stops work on bad or unsupported input. Any other exception is a fault of the tool or the machine.</summary>
internal sealed class DiagnosticException(ImmutableArray<Diagnostic> diagnostics) : Exception(string.Join('\n', diagnostics))
{
    public ImmutableArray<Diagnostic> Diagnostics { get; } = diagnostics;
}
