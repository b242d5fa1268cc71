using FeAmGen.Diagnostics;
using Serilog;
using Serilog.Events;

namespace FeAmGen.Pipeline;

/// <summary>How far a long stage has come. <paramref name="Total"/> is 0 where it is unknown.</summary>
internal sealed record Progress(string Subject, string What, long Done, long Total)
{
    public override string ToString() => Total > 0 ? $"{Subject}: {Done} of {Total} {What}" : $"{Subject}: {Done} {What} so far";
}

/// <summary>Diagnostics and progress travel through Serilog as objects, so that each sink can show them in its own way.</summary>
internal static class BuildLog
{
    private const string Payload = "Payload";

    private static readonly MessageTemplate Template = new Serilog.Parsing.MessageTemplateParser().Parse($"{{{Payload}}}");

    public static void Report(this ILogger log, Diagnostic diagnostic) =>
        Write(log, diagnostic.Severity == Severity.Error ? LogEventLevel.Error : LogEventLevel.Warning, diagnostic);

    public static void Progress(this ILogger log, Progress progress) => Write(log, LogEventLevel.Information, progress);

    /// <summary>A <see cref="Diagnostic"/>, a <see cref="Pipeline.Progress"/>, or null for a plain message.</summary>
    public static object? PayloadOf(LogEvent entry) => (entry.Properties.GetValueOrDefault(Payload) as ScalarValue)?.Value;

    private static void Write(ILogger log, LogEventLevel level, object payload) =>
        log.Write(new LogEvent(DateTimeOffset.UtcNow, level, null, Template, [new LogEventProperty(Payload, new ScalarValue(payload))]));
}
