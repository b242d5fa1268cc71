using FeAmGen.Caching;
using FeAmGen.Diagnostics;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Logging;
using Serilog;
using Serilog.Events;

namespace FeAmGen.Pipeline;

/// <summary>All that reaches a running part. What it reads, warns of and writes goes into the stage's manifest.</summary>
internal sealed class PartContext(
    BuildSettings settings, Stores stores, OutputFolder output, Heartbeat heartbeat, ILogger log)
{
    public BuildSettings Settings => settings;

    public Stores Stores => stores;

    public Cache Cache => stores.Cache;

    public LockFile Lock => stores.Lock;

    public OutputFolder Output => output;

    public ILogger Log => log;

    public CancellationToken Cancellation => stores.Cancellation;

    public ParallelOptions Parallel { get; } =
        new() { MaxDegreeOfParallelism = settings.MaxParallelism, CancellationToken = stores.Cancellation };

    /// <summary>The part runs again when a look through here would give another answer.</summary>
    public InputFiles Inputs { get; } = new();

    /// <summary>A build that skips the part repeats its warnings.</summary>
    public DiagnosticBag Diagnostics { get; } = new();

    public ImmutableArray<OutputFormat> Formats { get; } = OutputFormats.Named(settings.Formats, settings.IsPacked);

    /// <summary>Part of the key of every unit of output that the formats make.</summary>
    public Key FormatsKey { get; } = Key.Of([$"{settings.IsPacked}", .. settings.Formats]);

    /// <summary>Says why something is computed.</summary>
    public void Explain(string subject, string reason)
    {
        var level = settings.Explain ? LogEventLevel.Information : LogEventLevel.Debug;
        log.Write(level, "{Subject:l}: {Reason:l}", subject, reason);
    }

    /// <summary>
    /// Any thread may call it, as often as it likes. <paramref name="total"/> is 0 where it is unknown.
    /// </summary>
    public void Progress(string subject, string what, long done, long total = 0) =>
        heartbeat.Update(new Progress(subject, what, done, total));
}
