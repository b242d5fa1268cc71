using System.Collections.Concurrent;
using FeAmGen.Formats;
using FeAmGen.IO;
using Serilog;

namespace FeAmGen.Pipeline;

/// <summary>
/// One stage's share of the output folder. Files come in units, each with a key that covers all its inputs. A file is
/// replaced in one step, and only if its bytes differ. <see cref="Keep"/> and <see cref="Write"/> are thread-safe.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly Stage stage;
    private readonly BuildSettings settings;
    private readonly Manifest manifest;
    private readonly FileList list;
    private readonly EditedFiles edited;
    private readonly Lazy<List<ListedFile>> listed;
    private readonly Lazy<Dictionary<Key, Unit>> earlierUnits;
    private readonly ConcurrentDictionary<Key, Unit> units = new();
    private readonly ConcurrentDictionary<string, bool> changedFolders = new();
    private readonly Drafts drafts;
    private readonly ILogger log;
    private int written;

    public OutputFolder(Stage stage, BuildSettings settings, Manifest manifest, ILogger log)
    {
        this.stage = stage;
        this.settings = settings;
        this.manifest = manifest;
        this.log = log;
        var earlier = manifest.Parts.Values.SelectMany(part => part.Units);
        list = new FileList(settings.OutputPath);
        drafts = new Drafts(Path.Combine(settings.OutputPath, ".feamgen-drafts"));
        earlierUnits = new(() => earlier.DistinctBy(unit => unit.Key).ToDictionary(unit => unit.Key));
        listed = new(list.Read);
        edited = new EditedFiles(settings, KnownFiles);
    }

    public int Written => written;

    public int Deleted { get; private set; }

    /// <summary>Keeps the unit's files if they are all there and unchanged.</summary>
    public bool Keep(Key key)
    {
        var isIntact = earlierUnits.Value.TryGetValue(key, out var unit) && manifest.FirstChanged(unit) is null;
        if (isIntact)
        {
            units[key] = unit!;
        }

        return isIntact;
    }

    public void Write(Key key, IEnumerable<OutputFile> files) => units[key] = new Unit(key, [.. files.Select(WriteFile)]);

    /// <summary>Keeps the unit, or else makes and writes it.</summary>
    public void Ensure(Key key, Func<IEnumerable<OutputFile>> make)
    {
        if (!Keep(key))
        {
            Write(key, make());
        }
    }

    /// <summary>Those that have been kept or written since the last call.</summary>
    public ImmutableArray<Unit> TakeUnits()
    {
        ImmutableArray<Unit> taken = [.. units.Values];
        units.Clear();
        return taken;
    }

    /// <summary>The full paths, two levels deep, under which the files lie.</summary>
    public IEnumerable<string> TopEntriesOf(IEnumerable<Unit> some) => some.SelectMany(unit => unit.Files)
        .Select(file => file.Path.IndexOf('/', file.Path.IndexOf('/') + 1) is > 0 and var end ? file.Path[..end] : file.Path)
        .Distinct().Order(StringComparer.Ordinal).Select(PathOf);

    /// <summary>Deletes the stage's files that are not wanted, within the cards' folders if these are given.</summary>
    public void Sweep(IEnumerable<Unit> wantedUnits, HashSet<string>? cardFolders)
    {
        var wanted = LinesOf(wantedUnits).ToList();
        if (wanted.Count + earlierUnits.Value.Count == 0 && FileList.KeyOf(settings.OutputPath, stage) == FileList.NoLines)
        {
            return;
        }

        var wantedPaths = wanted.Select(file => file.Path).ToHashSet();
        var unwanted = KnownFiles().Where(file => !wantedPaths.Contains(file.Path))
            .GroupBy(file => file.Path, (_, lines) => lines.Last()).ToList();
        var gone = unwanted.FindAll(file => file.Stage == stage.Name && cardFolders?.Contains(file.Path.Split('/')[0]) != false);
        gone.ForEach(file => changedFolders[FolderOf(file.Path)] = true);
        gone.AddRange(unwanted.Where(file => file.Stage == stage.Outdates?.Name && changedFolders.ContainsKey(FolderOf(file.Path))));

        var twins = gone.Count == 0 ? null : wantedPaths.ToLookup(file => file, StringComparer.OrdinalIgnoreCase);
        gone.ForEach(file => Delete(file.Path, twins![file.Path].FirstOrDefault()));
        if (!settings.DryRun)
        {
            var replaced = wantedPaths.Union(gone.Select(file => file.Path)).ToHashSet();
            list.Save([.. listed.Value.Where(file => !replaced.Contains(file.Path)), .. wanted]);
            drafts.Dispose();
            foreach (var folder in gone.Select(file => FolderOf(file.Path)).Distinct())
            {
                RemoveEmptyFolders(folder);
            }
        }
    }

    /// <summary>Warns of the edited files that have been replaced.</summary>
    public void Dispose()
    {
        edited.Report(log);
        list.Dispose();
        if (!settings.DryRun)
        {
            drafts.Dispose();
        }
    }

    /// <summary>The manifest speaks for files whose lines in the list are lost.</summary>
    private IEnumerable<ListedFile> KnownFiles() => LinesOf(earlierUnits.Value.Values).Concat(listed.Value);

    private IEnumerable<ListedFile> LinesOf(IEnumerable<Unit> some) =>
        some.SelectMany(unit => unit.Files, (_, file) => new ListedFile(stage.Name, file.Path, file.Content.ToString()));

    private string PathOf(string file) => Path.Join(settings.OutputPath, file.Replace('/', Path.DirectorySeparatorChar));

    private string FolderOf(string file) => Path.GetDirectoryName(PathOf(file))!;

    private OwnFile WriteFile(OutputFile file)
    {
        if (!FileList.IsInside(file.Path))
        {
            throw BuildErrors.OutsideOutput(settings.OutputPath, file.Path).ToException();
        }

        var path = PathOf(file.Path);
        var content = Key.Of(file.Content.Span);
        Key? present = File.Exists(path) ? Key.OfFile(path) : null;
        if (present != content)
        {
            Interlocked.Increment(ref written);
            changedFolders[FolderOf(file.Path)] = true;
        }

        if (present != content && !settings.DryRun)
        {
            // The list is read before it grows, so that it holds what was there when the stage began.
            _ = listed.Value;
            if (present is { } old)
            {
                edited.Save(file.Path, old);
            }

            list.Announce(new ListedFile(stage.Name, file.Path, content.ToString()));
            drafts.Replace(path, file.Content.Span);
        }

        return new OwnFile(file.Path, content, FileStamp.Of(path));
    }

    /// <summary><paramref name="twin"/> is a wanted file whose name differs only in case, and which may be the same.</summary>
    private void Delete(string file, string? twin)
    {
        var path = PathOf(file);
        if (!File.Exists(path) || (twin is not null && !settings.DryRun && drafts.RenameIfSame(path, PathOf(twin))))
        {
            return;
        }

        Deleted++;
        if (!settings.DryRun)
        {
            edited.Save(file, Key.OfFile(path));
            File.Delete(path);
        }
    }

    private void RemoveEmptyFolders(string folder)
    {
        var isOwn = folder.Length >= settings.OutputPath.Length && folder != settings.Folder;
        if (isOwn && Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any()
            && new DirectoryInfo(folder).LinkTarget is null)
        {
            Directory.Delete(folder);
            RemoveEmptyFolders(Path.GetDirectoryName(folder)!);
        }
    }
}
