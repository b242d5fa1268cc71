using FeAmGen.Caching;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Loading;
using FeAmGen.Logging;
using Serilog;

namespace FeAmGen.Pipeline;

/// <summary>
/// The cache and the lock file, for the length of one stage. Each is opened when it is first needed. Between two stages
/// nothing is held, so a target of the user's may build another project on the same cache.
/// </summary>
internal sealed class Stores(BuildSettings settings, Memory memory, ILogger log, CancellationToken cancellation)
    : IDisposable
{
    private FileStream? cacheLock;
    private Cache? cache;
    private LockFile? lockFile;
    private Key? sealedGeneration;

    public Memory Memory => memory;

    public CancellationToken Cancellation => cancellation;

    public Cache Cache => cache ??= OpenCache();

    public bool HasOpenedCache => cacheLock is not null;

    /// <summary>Changes when the cache is emptied, damaged or given another limit, and not when it grows.</summary>
    public Key CacheState =>
        (cache?.Generation ?? (sealedGeneration ??= CacheSeal.GenerationIn(settings.CachePath)))
            .With(settings.CacheBytes);

    public LockFile Lock => lockFile ??= new LockFile(settings, log.Report);

    /// <summary>For a command that only reads models, in the folder that stands for a project's.</summary>
    public static Stores In(string folder, ILogger log, CancellationToken cancellation) =>
        new(new BuildSettings(new Item("Project", Path.Combine(folder, "feamgen")), []), new Memory(), log, cancellation);

    public ModelLibrary Models(IEnumerable<string> modelPaths, InputFiles inputs, DiagnosticBag warnings)
    {
        var ufo = new UfoSettings(
            settings.ConvertedModels, settings.UfoTimeout, (name, convert) => Cache.GetOrAdd(name, convert), cancellation);
        return new ModelLibrary(settings.Folder, [.. modelPaths], inputs, ufo, warnings);
    }

    public void SaveLock()
    {
        // Renumbering empties the lock file also if no part has looked at it.
        if (!settings.DryRun && (lockFile is not null || settings.Renumber || settings.MinimizeFamilies))
        {
            Lock.Save();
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
        {
            CloseCache();
        }
    }

    private Cache OpenCache()
    {
        cacheLock ??= FolderLock.Take(Cache.LockIn(settings.CachePath), log, cancellation);
        if (!settings.DryRun)
        {
            memory.CacheLimits[settings.CachePath] = settings.CacheBytes;
        }

        void Warn(string damage) => log.Report(BuildErrors.CacheDamaged(Cache.FileIn(settings.CachePath), damage));
        return new Cache(settings.CachePath, Warn, settings.DryRun ? memory.Unsaved : null);
    }
}
