using System.Collections.Concurrent;
using FeAmGen.Diagnostics;
using FeAmGen.Formats;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>
/// The output folder. Files come in units, each with a key that covers all its inputs. A file is replaced in one step, and only if its
/// bytes differ. One that someone else edited or put there is moved aside first. <see cref="Keep"/> and <see cref="Write"/> are thread-safe.
/// </summary>
internal sealed class OutputFolder(BuildSettings settings) : IDisposable
{
    private const int MaxWarnings = 10;

    private readonly Manifest manifest = new(settings);
    private readonly ConcurrentDictionary<string, bool> wanted = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, bool> folders = new(StringComparer.Ordinal);
    private readonly ConcurrentBag<(string File, string Copy)> edited = [];
    private readonly string drafts = Path.Combine(settings.OutputPath, ".feamgen-drafts");

    /// <summary>Unlike that of any draft which a killed build has left.</summary>
    private readonly string draftName = Path.GetRandomFileName();
    private readonly string keptEdits = Path.Combine(settings.StatePath, "edited");
    private ILookup<Key, string>? units;
    private int written;

    public int Written => written;

    public int Deleted { get; private set; }

    /// <summary>The folders of this build's cards.</summary>
    public IEnumerable<string> CardFolders { get; set; } = [];

    /// <summary>Whether every file that the stages up to <paramref name="last"/> wrote still has its size and time.</summary>
    public bool IsUntouched(Stage last) =>
        manifest.IsCurrent && manifest.Entries.All(file => file.Value.Stage > last || FileStamp.Of(PathOf(file.Key)) == file.Value.Stamp);

    /// <summary>The full paths, two levels deep, under which a stage's files lie.</summary>
    public IEnumerable<string> TopEntriesOf(Stage stage) => manifest.Entries.Where(file => file.Value.Stage == stage)
        .Select(file => file.Key.IndexOf('/', file.Key.IndexOf('/') + 1) is > 0 and var end ? file.Key[..end] : file.Key)
        .Distinct().Order(StringComparer.Ordinal).Select(PathOf);

    /// <summary>Keeps the unit's files if they are all there and unchanged.</summary>
    public bool Keep(Key unit)
    {
        var files = LazyInitializer.EnsureInitialized(ref units, () => manifest.Entries.ToLookup(file => file.Value.Unit, file => file.Key))[unit];
        var count = files.Count();
        if (count == 0
            || !files.All(file => manifest.Entries.TryGetValue(file, out var own) && own.Unit == unit && own.Siblings == count && IsIntact(file, own)))
        {
            return false;
        }

        foreach (var file in files)
        {
            wanted[file] = true;
        }

        return true;
    }

    public void Write(Stage stage, Key unit, IEnumerable<OutputFile> files)
    {
        var all = files.ToList();
        foreach (var (file, bytes) in all)
        {
            var path = Manifest.IsInside(file) ? PathOf(file) : throw BuildErrors.OutsideOutput(settings.OutputPath, file).ToException();
            var (content, present) = (Key.Of(bytes.Span), ContentOf(file));
            wanted[file] = true;
            if (present != content)
            {
                Interlocked.Increment(ref written);
            }

            if (present != content && !settings.DryRun)
            {
                SaveIfEdited(file, present);
                manifest.Announce(stage, file);
                Replace(path, bytes.Span);
            }

            manifest.Entries[file] = new OwnFile(stage, unit, all.Count, content, FileStamp.Of(path));
        }
    }

    /// <summary>Keeps the unit, or else makes and writes it.</summary>
    public void Ensure(Stage stage, Key unit, Func<IEnumerable<OutputFile>> make)
    {
        if (!Keep(unit))
        {
            Write(stage, unit, make());
        }
    }

    /// <summary>Deletes the stage's files that this build neither kept nor wrote, and the folders that this leaves empty.</summary>
    public void Sweep(Stage stage)
    {
        var own = CardFolders.ToHashSet();
        var unwanted = manifest.Entries.Where(file => file.Value.Stage == stage && !wanted.ContainsKey(file.Key)).Select(file => file.Key)
            .Where(file => !settings.KeepsOtherCards || own.Contains(file.Split('/')[0])).ToList();
        if (settings.DryRun)
        {
            Deleted += unwanted.Count(file => ContentOf(file) is not null);
            return;
        }

        var parents = new HashSet<string>();
        foreach (var file in unwanted)
        {
            if (ContentOf(file) is { } present)
            {
                SaveIfEdited(file, present);
                File.Delete(PathOf(file));
                Deleted++;
            }

            manifest.Entries.TryRemove(file, out _);
            parents.Add(Path.GetDirectoryName(PathOf(file))!);
        }

        foreach (var parent in parents)
        {
            for (var folder = parent; folder != settings.OutputPath && RemoveIfEmpty(folder);)
            {
                folder = Path.GetDirectoryName(folder)!;
            }
        }

        folders.Clear();
    }

    /// <summary>Records what was written, also after a failure, and returns the warnings about edited files.</summary>
    public IEnumerable<Diagnostic> Save()
    {
        manifest.Save();
        if (Directory.Exists(drafts))
        {
            Directory.Delete(drafts, recursive: true);
        }

        if (Deleted > 0 && settings.OutputPath != settings.Folder)
        {
            RemoveIfEmpty(settings.OutputPath);
        }

        return edited.OrderBy(edit => edit.File, StringComparer.Ordinal).Take(MaxWarnings).Select(edit => BuildErrors.Edited(PathOf(edit.File), edit.Copy))
            .Concat(edited.Count > MaxWarnings ? [BuildErrors.MoreEdited(keptEdits, edited.Count - MaxWarnings)] : []);
    }

    public void Dispose() => manifest.Dispose();

    private static bool RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }

        return !Directory.Exists(folder);
    }

    private string PathOf(string file) => Path.Join(settings.OutputPath, file.Replace('/', Path.DirectorySeparatorChar));

    /// <summary>Null for a missing file.</summary>
    private Key? ContentOf(string file) => FileStamp.Of(PathOf(file)) is var stamp && stamp == default ? null
        : manifest.Entries.TryGetValue(file, out var own) && own.Stamp == stamp ? own.Content
        : Key.OfFile(PathOf(file));

    private bool IsIntact(string file, OwnFile own)
    {
        var stamp = FileStamp.Of(PathOf(file));
        if (stamp != own.Stamp && ContentOf(file) == own.Content)
        {
            manifest.Entries[file] = own = own with { Stamp = stamp };
        }

        return stamp == own.Stamp;
    }

    private void SaveIfEdited(string file, Key? present)
    {
        if (present is { } content && !(manifest.Entries.TryGetValue(file, out var own) && (own.Content == content || own.Content == default)))
        {
            var copy = Path.Join(keptEdits, $"{file}.{content.ToString()[..8]}");
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(PathOf(file), copy, overwrite: true);
            edited.Add((file, copy));
        }
    }

    private void Replace(string path, ReadOnlySpan<byte> bytes)
    {
        // Each thread has a folder for its drafts, because the system locks a folder to add a file to it.
        var own = Path.Join(drafts, $"{Environment.CurrentManagedThreadId}");
        foreach (var folder in (ReadOnlySpan<string>)[own, Path.GetDirectoryName(path)!])
        {
            folders.GetOrAdd(folder, static folder => Directory.CreateDirectory(folder).Exists);
        }

        // FileMode.Create would truncate the new file, after which ext4 writes it out on closing, at three times the cost.
        var draft = Path.Join(own, draftName);
        using (var handle = File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None))
        {
            RandomAccess.Write(handle, bytes, 0);
        }

        File.Move(draft, path, overwrite: true);
    }
}
