using System.Diagnostics;
using System.Globalization;

namespace FeAmGen.Jobs;

/// <summary>
/// Keeps a store within its limit. A result's time stamp is its last use; nothing but the order of eviction depends on
/// it.
/// </summary>
internal static class Eviction
{
    /// <summary>Longer than any job may wait and run.</summary>
    private static readonly TimeSpan LeftoverAge = TimeSpan.FromDays(90);

    /// <summary>Deletes the least recently used results beyond the limit, and what killed builds have left.</summary>
    public static void Trim(this StepStore store, long maxBytes)
    {
        var now = DateTime.UtcNow;
        var used = store.Used.ToHashSet();
        var results = Folders(store, "results").SelectMany(folder => folder.EnumerateFiles())
            .OrderByDescending(file => used.Contains(file.Name) ? DateTime.MaxValue : file.LastWriteTimeUtc);
        var room = maxBytes;
        foreach (var file in results)
        {
            room -= file.Length;
            if (room < 0)
            {
                file.Delete();
            }
            else if (used.Contains(file.Name))
            {
                Touch(file, now);
            }
        }

        string[] kinds = ["scratch", "slurm", "failed", "programs"];
        var old = kinds.SelectMany(kind => Folders(store, kind))
            .Where(folder => now - folder.LastWriteTimeUtc > LeftoverAge);
        foreach (var folder in old.Concat(Folders(store, "scratch").Where(IsAbandoned)).ToList())
        {
            StepStore.Discard(folder.FullName);
        }
    }

    /// <summary>In a cache that several users share, only a file's owner may set its time.</summary>
    public static void Touch(FileSystemInfo entry, DateTime now)
    {
        try
        {
            entry.LastWriteTimeUtc = now;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
        }
    }

    private static DirectoryInfo[] Folders(StepStore store, string kind)
    {
        var parent = new DirectoryInfo(Path.Combine(store.Root, kind));
        return parent.Exists ? parent.GetDirectories() : [];
    }

    /// <summary>Whether a process of this machine made the folder, and has ended.</summary>
    private static bool IsAbandoned(DirectoryInfo scratch)
    {
        if (scratch.Name.Split('+') is not [var machine, var owner, _]
            || machine != Environment.MachineName
            || !int.TryParse(owner, CultureInfo.InvariantCulture, out var processId))
        {
            return false;
        }

        try
        {
            Process.GetProcessById(processId).Dispose();
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }
}
