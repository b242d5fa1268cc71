using System.Globalization;
using FeAmGen.Diagnostics;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Parsing;

namespace FeAmGen.Pipeline;

/// <summary>How far a long stage has come. <paramref name="Total"/> is 0 where it is unknown.</summary>
internal sealed record Progress(string Subject, string What = "", long Done = 0, long Total = 0)
{
    public override string ToString() => What == "" ? Subject : Total > 0 ? $"{Subject}: {Done} of {Total} {What}" : $"{Subject}: {Done} {What} so far";
}

/// <summary>Diagnostics and progress travel through Serilog as objects, so that each host can show them in its own way.</summary>
internal static class BuildLog
{
    private const string Payload = "Payload";

    private static readonly MessageTemplate Template = new MessageTemplateParser().Parse($"{{{Payload}}}");

    /// <summary>A logger whose sink gets a <see cref="Diagnostic"/>, a <see cref="Pipeline.Progress"/> or a line of text.</summary>
    public static Logger To(Action<LogEventLevel, object> sink, LogEventLevel least = LogEventLevel.Information) =>
        new LoggerConfiguration().MinimumLevel.Is(least).WriteTo.Sink(new Sink(sink)).CreateLogger();

    public static void Report(this ILogger log, Diagnostic diagnostic) =>
        Write(log, diagnostic.Severity == Severity.Error ? LogEventLevel.Error : LogEventLevel.Warning, diagnostic);

    public static void Progress(this ILogger log, Progress progress) => Write(log, LogEventLevel.Information, progress);

    private static void Write(ILogger log, LogEventLevel level, object payload) =>
        log.Write(new LogEvent(DateTimeOffset.UtcNow, level, null, Template, [new LogEventProperty(Payload, new ScalarValue(payload))]));

    private sealed class Sink(Action<LogEventLevel, object> sink) : ILogEventSink
    {
        public void Emit(LogEvent logEvent) => sink(
            logEvent.Level, (logEvent.Properties.GetValueOrDefault(Payload) as ScalarValue)?.Value ?? logEvent.RenderMessage(CultureInfo.InvariantCulture));
    }
}
