using System.Globalization;
using FeAmGen.Diagnostics;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Parsing;

namespace FeAmGen.Logging;

/// <summary>Diagnostics and progress travel through Serilog as objects, for each host to show in its own way.</summary>
internal static class BuildLog
{
    private const string Payload = "Payload";

    private static readonly MessageTemplate Template = new MessageTemplateParser().Parse($"{{{Payload}}}");

    /// <summary>
    /// The sink gets a <see cref="Diagnostic"/>, a <see cref="Logging.Progress"/> or a line, one at a time.
    /// </summary>
    public static Logger To(Action<LogEventLevel, object> sink, LogEventLevel least = LogEventLevel.Information) =>
        new LoggerConfiguration().MinimumLevel.Is(least).WriteTo.Sink(new Sink(sink)).CreateLogger();

    public static void Report(this ILogger log, Diagnostic diagnostic) =>
        log.Pass(diagnostic.Severity == Severity.Error ? LogEventLevel.Error : LogEventLevel.Warning, diagnostic);

    public static void Progress(this ILogger log, Progress progress) => log.Pass(LogEventLevel.Information, progress);

    public static void Pass(this ILogger log, LogEventLevel level, object message)
    {
        var payload = new LogEventProperty(Payload, new ScalarValue(message));
        log.Write(new LogEvent(DateTimeOffset.UtcNow, level, null, Template, [payload]));
    }

    private sealed class Sink(Action<LogEventLevel, object> sink) : ILogEventSink
    {
        private readonly Lock emitting = new();

        public void Emit(LogEvent logEvent)
        {
            var payload = (logEvent.Properties.GetValueOrDefault(Payload) as ScalarValue)?.Value;
            lock (emitting)
            {
                sink(logEvent.Level, payload ?? logEvent.RenderMessage(CultureInfo.InvariantCulture));
            }
        }
    }
}
