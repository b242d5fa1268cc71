using System.Globalization;
using FeAmGen.Diagnostics;

namespace FeAmGen.Pipeline;

/// <summary>Turns what can go wrong in a build into numbered errors.</summary>
internal static class Failures
{
    /// <summary>Null if all went well, and empty if the action was cancelled.</summary>
    public static List<Diagnostic>? Of(string project, Action action)
    {
        // Worker threads inherit the culture, so no number in any output depends on the user's.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            action();
            return null;
        }
        catch (Exception failure) when (Explain(project, failure) is { } errors)
        {
            return errors;
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <summary>Null for a fault of FeAmGen's own.</summary>
    private static List<Diagnostic>? Explain(string project, Exception failure) => failure switch
    {
        DiagnosticException known => [.. known.Diagnostics],
        OutOfMemoryException => [BuildErrors.OutOfMemory(project)],
        IOException or UnauthorizedAccessException => [BuildErrors.FileSystem(project, failure.Message)],
        OperationCanceledException => [],
        { InnerException: { } cause } and (AggregateException or InvalidOperationException) => Explain(project, cause),
        _ => null,
    };
}
