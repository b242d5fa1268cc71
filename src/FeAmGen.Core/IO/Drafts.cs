using System.Collections.Concurrent;

namespace FeAmGen.IO;

/// <summary>A folder in which files are written before they move to their places, so that each appears whole.</summary>
internal sealed class Drafts(string folder) : IDisposable
{
    private readonly ConcurrentDictionary<string, bool> madeFolders = new(StringComparer.Ordinal);

    /// <summary>Unlike that of any draft which a killed build has left.</summary>
    private readonly string name = Path.GetRandomFileName();

    /// <summary>Thread-safe.</summary>
    public void Replace(string path, ReadOnlySpan<byte> bytes, bool exists)
    {
        // FileMode.Create would truncate the new file, after which ext4 writes it out on closing, at thrice the cost.
        var draft = NewDraft();
        using (var handle = File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None))
        {
            RandomAccess.Write(handle, bytes, 0);
        }

        // It does the same for a file that is moved over another.
        if (exists)
        {
            File.Delete(path);
        }

        Make(Path.GetDirectoryName(path)!);
        File.Move(draft, path, overwrite: true);
    }

    /// <summary>
    /// Whether two paths name one file, as they may where case is ignored. It then gets the second name.
    /// </summary>
    public bool RenameIfSame(string path, string other)
    {
        var draft = NewDraft();
        File.Move(path, draft);
        var isSame = !File.Exists(other);
        File.Move(draft, isSame ? other : path);
        return isSame;
    }

    public void Dispose()
    {
        madeFolders.Clear();
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>Each thread has a folder of its own, because the system locks a folder to add a file to it.</summary>
    private string NewDraft() => Path.Join(Make(Path.Join(folder, $"{Environment.CurrentManagedThreadId}")), name);

    private string Make(string directory)
    {
        madeFolders.GetOrAdd(directory, static missing => Directory.CreateDirectory(missing).Exists);
        return directory;
    }
}
