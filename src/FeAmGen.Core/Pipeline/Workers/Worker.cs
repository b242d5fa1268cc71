using FeAmGen.Caching;
using FeAmGen.Logging;
using FeAmGen.Threading;
using Serilog;

namespace FeAmGen.Pipeline;

/// <summary>Where the stages of one build run. Errors are logged, not thrown.</summary>
internal interface IWorker : IDisposable
{
    StageResult Run(Stage stage, BuildSettings settings, ILogger log, CancellationToken cancellation);
}

/// <summary>Runs stages in this process.</summary>
internal sealed class LocalWorker : IWorker
{
    private readonly Memory memory = new();

    public StageResult Run(Stage stage, BuildSettings settings, ILogger log, CancellationToken cancellation)
    {
        var result = new StageResult([], Succeeded: false);
        var failures = Failures.Of(settings.Project, () =>
        {
            using var projectLock = FolderLock.Take(settings.ProjectLock, log, cancellation);
            using var stores = new Stores(settings, memory, log, cancellation);
            using var interruption = Interruption.By(cancellation);
            using var heartbeat = new Heartbeat(log);
            result = new StageRunner(stage, settings, stores, log).Run(heartbeat);
        });
        failures?.ForEach(log.Report);
        return result;
    }

    /// <summary>
    /// Nothing is evicted before the end, when no later stage can miss it. A failure leaves the cache as it is.
    /// </summary>
    public void Dispose()
    {
        foreach (var (folder, limit) in memory.CacheLimits)
        {
            Failures.Of(folder, () => Cache.Tidy(folder, limit));
        }

        memory.CacheLimits.Clear();
    }
}
