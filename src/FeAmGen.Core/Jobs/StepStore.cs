namespace FeAmGen.Jobs;

/// <summary>
/// The steps' part of the cache: plain files named by hashes, each of which appears whole or not at all.
/// Any number of builds and workers may use it at once. Jobs run two levels below the root.
/// </summary>
internal sealed class StepStore(string root)
{
    public const string FromJob = "../../";

    public string Root { get; } = Path.GetFullPath(root);

    public static string RelativeResult(string key) => $"results/{key[..2]}/{key}";

    public string Result(string key) => Path.Combine(Root, RelativeResult(key));

    public IEnumerable<string> Keys() => !Directory.Exists(Path.Combine(Root, "results")) ? []
        : Directory.EnumerateFiles(Path.Combine(Root, "results"), "*", SearchOption.AllDirectories).Select(path => Path.GetFileName(path))
            .Where(name => !name.Contains('.', StringComparison.Ordinal));

    public bool Has(Job job) => File.Exists(Result(job.Key));

    /// <summary>Where a job that failed leaves its input and its log.</summary>
    public string Failure(Job job) => Path.Combine(Root, "failed", job.Key);

    public string NewFolder(string kind) => Directory.CreateDirectory(Path.Combine(Root, kind, Guid.NewGuid().ToString("N"))).FullName;

    /// <summary>Moves a finished file in. It must lie below the root, where a move is atomic.</summary>
    public void Add(string key, string file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Result(key))!);
        File.Move(file, Result(key), true);
    }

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
            Directory.Delete(Failure(job), true);
        }
    }

    public static void WriteAtomically(string path, Action<string> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        write(temporary);
        File.Move(temporary, path, true);
    }
}
