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
        catch (Exception failure) when (IsOutOfMemory(failure))
        {
            // Only here has the work been let go of; in a filter there would be no room for the message.
            return [BuildErrors.OutOfMemory(project)];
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

    private static bool IsOutOfMemory(Exception? failure) =>
        failure is not null && (failure is OutOfMemoryException || IsOutOfMemory(failure.InnerException));

    /// <summary>Null for a fault of FeAmGen's own.</summary>
    private static List<Diagnostic>? Explain(string project, Exception failure) => failure switch
    {
        DiagnosticException known => [.. known.Diagnostics],
        IOException or UnauthorizedAccessException => [BuildErrors.FileSystem(project, failure.Message)],
        OperationCanceledException => [],
        AggregateException { InnerException: { } cause } => Explain(project, cause),
        _ => null,
    };
}
