using System.Collections.Concurrent;
using FeAmGen.IO;

namespace FeAmGen.Jobs;

/// <summary>
/// The steps' part of the cache, as one build or worker sees it: plain files named by hashes, each of which appears
/// whole or not at all. Any number of builds and workers may use it at once. Jobs run two levels below the root.
/// Thread-safe.
/// </summary>
internal sealed class StepStore(string root, CancellationToken cancel)
{
    public const string FromJob = "../../";

    private readonly ConcurrentDictionary<string, Key> checksums = [];
    private readonly ConcurrentDictionary<string, bool> damaged = [];

    public string Root { get; } = Path.GetFullPath(root);

    /// <summary>The keys of the intact results that have been asked for or added.</summary>
    public IEnumerable<string> Used => checksums.Keys;

    public static string RootIn(string cacheFolder) => Path.Combine(cacheFolder, "feamgen-steps");

    public static void Empty(string cacheFolder)
    {
        if (Directory.Exists(RootIn(cacheFolder)))
        {
            Directory.Delete(RootIn(cacheFolder), recursive: true);
        }
    }

    public static string RelativeResult(string key) => $"results/{key[..2]}/{key}";

    /// <summary>The path of a <see cref="ResultFile"/>.</summary>
    public string Result(string key) => Path.Combine(Root, RelativeResult(key));

    /// <summary>
    /// Whether an intact result is there. A damaged one counts as missing, and the job's next run replaces it.
    /// </summary>
    public bool Has(Job job)
    {
        if (checksums.ContainsKey(job.Key))
        {
            return true;
        }

        if (!File.Exists(Result(job.Key)))
        {
            return false;
        }

        if (ResultFile.Read(Result(job.Key), job.Key, Stream.Null, cancel) is { } checksum)
        {
            // A worker may have replaced a damaged one since the last look.
            damaged.TryRemove(job.Key, out _);
            checksums[job.Key] = checksum;
            return true;
        }

        damaged[job.Key] = true;
        return false;
    }

    /// <summary>Whether the job's result has been found damaged since the last call.</summary>
    public bool TakeDamage(Job job) => damaged.TryRemove(job.Key, out _);

    /// <summary>Of a result that <see cref="Has"/> has found.</summary>
    public Key Checksum(string key) => checksums[key];

    public byte[] Read(string key)
    {
        using var output = new MemoryStream();
        CopyTo(key, output);
        return output.ToArray();
    }

    public void CopyTo(string key, Stream output)
    {
        if (ResultFile.Read(Result(key), key, output, cancel) is null)
        {
            throw StepErrors.DamagedInUse(Result(key)).ToException();
        }
    }

    /// <summary>Takes in what a job has written. Finished work is kept even while the build is being cancelled.</summary>
    public void Add(Job job, Stream output)
    {
        Key checksum = default;
        WriteAtomically(
            Result(job.Key), draft => checksum = ResultFile.Write(draft, job.Key, output, CancellationToken.None));
        checksums[job.Key] = checksum;
    }

    /// <summary>Where a job that failed leaves its input and its log.</summary>
    public string Failure(Job job) => Path.Combine(Root, "failed", job.Key);

    public string NewFolder(string kind) => Create(kind, $"{Guid.NewGuid():N}");

    /// <summary>Its name tells <see cref="Eviction"/> which process it belongs to.</summary>
    public string NewScratch() =>
        Create("scratch", $"{Environment.MachineName}+{Environment.ProcessId}+{Guid.NewGuid():N}");

    public void KeepFailure(Job job, string scratch)
    {
        ForgetFailure(job);
        Directory.CreateDirectory(Path.GetDirectoryName(Failure(job))!);
        Directory.Move(scratch, Failure(job));
    }

    public void ForgetFailure(Job job)
    {
        if (Directory.Exists(Failure(job)))
        {
            Directory.Delete(Failure(job), recursive: true);
        }
    }

    /// <summary>
    /// Deletes a folder if it can. A process that a job left behind may still use it, and a later build tries again.
    /// </summary>
    public static void Discard(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
        }
    }

    public static void WriteAtomically(string path, Action<string> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            write(draft);
            File.Move(draft, path, overwrite: true);
        }
        catch
        {
            File.Delete(draft);
            throw;
        }
    }

    private string Create(string kind, string name) => Directory.CreateDirectory(Path.Combine(Root, kind, name)).FullName;
}
