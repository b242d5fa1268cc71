using System.Globalization;
using FeAmGen.Diagnostics;
using FeAmGen.Pipeline;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using Serilog.Core;
using Serilog.Events;

namespace FeAmGen.Tasks;

/// <summary>Passes Serilog's events to MSBuild. A build outlives its tasks, so each task makes its own log the current one.</summary>
internal sealed class MSBuildSink : ILogEventSink
{
    public TaskLoggingHelper? Current { get; set; }

    public static void Report(TaskLoggingHelper log, Diagnostic diagnostic)
    {
        var (file, line, column) = diagnostic.Location ?? default;
        if (diagnostic.Severity == Severity.Error)
        {
            log.LogError(null, diagnostic.Code, null, file, line, column, 0, 0, "{0}", diagnostic.Message);
        }
        else
        {
            log.LogWarning(null, diagnostic.Code, null, file, line, column, 0, 0, "{0}", diagnostic.Message);
        }
    }

    public void Emit(LogEvent logEvent)
    {
        var payload = BuildLog.PayloadOf(logEvent);
        if (Current is { } log && payload is Diagnostic diagnostic)
        {
            Report(log, diagnostic);
            return;
        }

        var importance = logEvent.Level >= LogEventLevel.Information ? MessageImportance.High : MessageImportance.Low;
        Current?.LogMessage(importance, "{0}", payload?.ToString() ?? logEvent.RenderMessage(CultureInfo.InvariantCulture));
    }
}
