using System.Diagnostics;
using FeAmGen.Diagnostics;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Loading;
using Serilog;
using Serilog.Events;

namespace FeAmGen.Pipeline;

/// <summary>What the stages of one build share. The output folder, the cache and the lock file are opened when a stage first needs them.</summary>
internal sealed class BuildContext(BuildSettings settings, ILogger log, CancellationToken cancellation) : IDisposable
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);

    private readonly Stopwatch sinceProgress = Stopwatch.StartNew();
    private FileStream? cacheLock;
    private OutputFolder? output;
    private Cache? cache;
    private LockFile? lockFile;

    public BuildSettings Settings { get; } = settings;

    public ILogger Log { get; } = log;

    public ParallelOptions Parallel { get; } = new() { MaxDegreeOfParallelism = settings.MaxParallelism, CancellationToken = cancellation };

    public CancellationToken Cancellation => Parallel.CancellationToken;

    public InputFiles Inputs { get; } = new();

    /// <summary>About the inputs. An idle build repeats the warnings among them.</summary>
    public DiagnosticBag Diagnostics { get; } = new();

    public OutputFolder Output => output ??= new OutputFolder(Settings);

    public ImmutableArray<OutputFormat> Formats => field.IsDefault ? field = OutputFormats.Named(Settings.Formats, Settings.IsPacked) : field;

    /// <summary>Part of the key of every unit of output.</summary>
    public Key FormatsKey { get; } = Key.Of(Key.Tool, Key.Of([$"{settings.IsPacked}", .. settings.Formats]));

    public Cache Cache
    {
        get
        {
            LockCache();
            return cache ??= new Cache(Settings.CachePath, Settings.CacheBytes, Log.Report) { IsReadOnly = Settings.DryRun };
        }
    }

    public ModelLibrary Models => field ??= new ModelLibrary(Settings.Folder, Settings.ModelPaths, Inputs, new UfoSettings(
        Settings.ConvertedModels, Settings.UfoTimeout, (name, convert) => Cache.GetOrAdd(name, convert), Cancellation), Diagnostics);

    public CardLoader Loader => new(Inputs, Models, Diagnostics);

    public LockFile Lock => lockFile ??= new LockFile(Settings, Log.Report);

    public void LockCache() => cacheLock ??= FolderLock.Take(Path.Combine(Settings.CachePath, "cache.lock"), Log, Cancellation);

    /// <summary>Says why something runs.</summary>
    public void Explain(string subject, string reason) =>
        Log.Write(Settings.Explain ? LogEventLevel.Information : LogEventLevel.Debug, "{Subject:l}: {Reason:l}", subject, reason);

    /// <summary>Any thread may call it; it logs at most every few seconds. <paramref name="total"/> is 0 where it is unknown.</summary>
    public void Progress(string subject, string what, long done, long total = 0)
    {
        lock (sinceProgress)
        {
            if (sinceProgress.Elapsed > ProgressInterval)
            {
                sinceProgress.Restart();
                Log.Progress(new Progress(subject, what, done, total));
            }
        }
    }

    /// <summary>Saves the lock file, if a stage has opened it.</summary>
    public void SaveLock(bool isFinal)
    {
        if (lockFile is not null && !Settings.DryRun && lockFile.Save() is var content && isFinal)
        {
            Inputs.Observe(Settings.LockFile, isFolder: false, content);
        }
    }

    public void CloseCache()
    {
        var open = cache;
        cache = null;
        open?.Dispose();
    }

    public void Dispose()
    {
        using (cacheLock)
        using (output)
        {
            CloseCache();
        }
    }
}
