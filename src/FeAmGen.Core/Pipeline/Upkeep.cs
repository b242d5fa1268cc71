using FeAmGen.Caching;
using FeAmGen.IO;
using FeAmGen.Jobs;
using Serilog;

namespace FeAmGen.Pipeline;

/// <summary>What removes the work of the stages. The caller holds the project's lock.</summary>
internal static class Upkeep
{
    /// <summary>Returns how many files it has deleted.</summary>
    public static int Clean(BuildSettings settings, ILogger log)
    {
        var deleted = 0;

        // A later stage first, as an earlier one also sweeps the files that it outdates.
        foreach (var stage in Stage.All.Reverse())
        {
            using var output = new OutputFolder(stage, settings, Manifest.Load(settings, stage), log);
            output.Sweep([], cardFolders: null, hasSameParts: false);
            deleted += output.Deleted;
            if (!settings.DryRun)
            {
                Files.Delete(Manifest.PathOf(settings, stage));
            }
        }

        return deleted;
    }

    public static void EmptyCache(BuildSettings settings, ILogger log, CancellationToken cancellation)
    {
        using var cacheLock = FolderLock.Take(Cache.LockIn(settings.CachePath), log, cancellation);
        if (!settings.DryRun)
        {
            Cache.Empty(settings.CachePath);
            StepStore.Empty(settings.CachePath);
        }
    }
}
