using FeAmGen.Diagnostics;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using Serilog.Events;

namespace FeAmGen.Tasks;

/// <summary>Passes Serilog's events to MSBuild. A build outlives its tasks, so each task makes its own log the current one.</summary>
internal sealed class MSBuildSink
{
    public TaskLoggingHelper? Current { get; set; }

    /// <summary>Null unless the terminal logger would hide the messages.</summary>
    public TerminalStatus? Terminal { get; init; }

    public void Emit(LogEventLevel level, object message)
    {
        if (message is not Diagnostic diagnostic)
        {
            Current?.LogMessage(level >= LogEventLevel.Information ? MessageImportance.High : MessageImportance.Low, "{0}", message);
            if (level >= LogEventLevel.Information)
            {
                Terminal?.Show(message);
            }

            return;
        }

        var (file, line, column) = diagnostic.Location ?? default;
        if (diagnostic.Severity == Severity.Error)
        {
            Current?.LogError(null, diagnostic.Code, null, file, line, column, 0, 0, "{0}", diagnostic.Message);
        }
        else
        {
            Current?.LogWarning(null, diagnostic.Code, null, file, line, column, 0, 0, "{0}", diagnostic.Message);
        }
    }
}
