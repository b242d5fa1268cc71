using System.Collections.Concurrent;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Threading;
using Serilog;

namespace FeAmGen.Pipeline;

/// <summary>
/// One stage's share of the output folder. Files come in units, each with a key that covers all its inputs. A file
/// appears whole, and is written only if its bytes differ. <see cref="Keep"/> and <see cref="Write"/> are thread-safe.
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
    private readonly Lazy<Dictionary<string, OwnFile>> earlierFiles;
    private readonly ConcurrentQueue<Unit> units = new();
    private readonly ConcurrentDictionary<string, bool> changedFolders = new();

    /// <summary>
    /// By folder, whether it existed when the stage first wrote to it. A new one holds nothing to compare with.
    /// </summary>
    private readonly ConcurrentDictionary<string, bool> wasThere = new();
    private readonly Drafts drafts;
    private readonly ILogger log;
    private readonly bool agreesWithList;
    private int written;
    private int deleted;

    public OutputFolder(Stage stage, BuildSettings settings, Manifest manifest, ILogger log)
    {
        this.stage = stage;
        this.settings = settings;
        this.manifest = manifest;
        this.log = log;
        agreesWithList = manifest.AgreesWithList();
        var earlier = manifest.Parts.Values.SelectMany(part => part.Units);
        list = new FileList(settings.OutputPath);
        drafts = new Drafts(Path.Combine(settings.OutputPath, ".feamgen-drafts"));
        earlierUnits = new(() => Index(earlier, unit => unit.Key));
        earlierFiles = new(() => Index(earlier.SelectMany(unit => unit.Files), file => file.Path));
        listed = new(list.Read);
        edited = new EditedFiles(settings, KnownFiles);
    }

    public int Written => written;

    public int Deleted => deleted;

    /// <summary>Keeps the unit's files if they are all there and unchanged.</summary>
    public bool Keep(Key key)
    {
        var isIntact = earlierUnits.Value.TryGetValue(key, out var unit) && manifest.FirstChanged(unit) is null;
        if (isIntact)
        {
            units.Enqueue(unit!);
        }

        return isIntact;
    }

    public void Write(Key key, IEnumerable<OutputFile> files)
    {
        var alreadyListed = agreesWithList ? earlierUnits.Value.GetValueOrDefault(key) : null;
        units.Enqueue(new Unit(key, [.. files.Select(file => WriteFile(file, alreadyListed))]));
    }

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
        ImmutableArray<Unit> taken = [.. units];
        units.Clear();
        return taken;
    }

    /// <summary>The full paths, two levels deep, under which the files lie.</summary>
    public IEnumerable<string> TopEntriesOf(IEnumerable<Unit> some)
    {
        var entries = new HashSet<string>();
        foreach (var unit in some)
        {
            foreach (var (path, _, _) in unit.Files)
            {
                var end = path.IndexOf('/', path.IndexOf('/') + 1);
                entries.GetAlternateLookup<ReadOnlySpan<char>>().Add(end < 0 ? path : path.AsSpan(0, end));
            }
        }

        return entries.Order(StringComparer.Ordinal).Select(PathOf);
    }

    /// <summary>Deletes the stage's files that are not wanted, within the cards' folders if these are given.</summary>
    public void Sweep(List<Unit> wantedUnits, HashSet<string>? cardFolders, bool hasSameParts)
    {
        var hasSameUnits = wantedUnits.Count == manifest.Parts.Values.Sum(part => part.Units.Length)
            && wantedUnits.TrueForAll(unit => earlierUnits.Value.ContainsKey(unit.Key));
        var isListRight = wantedUnits.Count == 0
            ? FileList.KeyOf(settings.OutputPath, stage.Name) == default
            : hasSameParts && agreesWithList && !list.HasGrown;
        if (hasSameUnits && isListRight)
        {
            // At most, files have been restored to what they were.
            return;
        }

        var wanted = LinesOf(wantedUnits).DistinctBy(file => file.Path).ToList();
        var wantedPaths = wanted.Select(file => file.Path).ToHashSet();
        var others = listed.Value.FindAll(file => !wantedPaths.Contains(file.Path));
        var recorded = agreesWithList
            ? []
            : LinesOf(earlierUnits.Value.Values).Where(file => !wantedPaths.Contains(file.Path));
        var unwanted = recorded.Concat(others).GroupBy(file => file.Path, (_, lines) => lines.Last()).ToList();
        var gone = unwanted.FindAll(
            file => file.Stage == stage.Name && cardFolders?.Contains(file.Path.Split('/')[0]) != false);
        var twins = gone.Count == 0 ? null : wantedPaths.ToLookup(file => file, StringComparer.OrdinalIgnoreCase);
        foreach (var file in gone)
        {
            DeleteOutdated(FolderOf(file.Path));
            Delete(file.Path, twins![file.Path].FirstOrDefault());
        }

        gone.AddRange(unwanted.Where(file => file.Stage == stage.Outdates?.Name && !File.Exists(PathOf(file.Path))));
        if (!settings.DryRun)
        {
            var gonePaths = gone.Select(file => file.Path).ToHashSet();
            list.Save([.. others.Where(file => !gonePaths.Contains(file.Path)), .. wanted]);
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

    private static Dictionary<TKey, T> Index<TKey, T>(IEnumerable<T> items, Func<T, TKey> keyOf)
        where TKey : notnull
    {
        var index = new Dictionary<TKey, T>();
        foreach (var item in items)
        {
            index.TryAdd(keyOf(item), item);
        }

        return index;
    }

    /// <summary>The manifest speaks for files whose lines in the list are lost.</summary>
    private IEnumerable<ListedFile> KnownFiles() => LinesOf(earlierUnits.Value.Values).Concat(listed.Value);

    private IEnumerable<ListedFile> LinesOf(IEnumerable<Unit> some) =>
        some.SelectMany(unit => unit.Files, (_, file) => new ListedFile(stage.Name, file.Path, file.Content.ToString()));

    private string PathOf(string file) => Path.Join(settings.OutputPath, file.Replace('/', Path.DirectorySeparatorChar));

    private string FolderOf(string file) => Path.GetDirectoryName(PathOf(file))!;

    private OwnFile WriteFile(OutputFile file, Unit? alreadyListed)
    {
        if (!FileList.IsInside(file.Path))
        {
            throw BuildErrors.OutsideOutput(settings.OutputPath, file.Path).ToException();
        }

        var path = PathOf(file.Path);
        var content = Key.Of(file.Content.Span);
        var folder = Path.GetDirectoryName(path)!;
        var stamp = wasThere.GetOrAdd(folder, Directory.Exists) ? FileStamp.Of(path) : default;
        var earlier = stamp == default ? default : earlierFiles.Value.GetValueOrDefault(file.Path);
        Key? present = stamp == default ? null : stamp == earlier.Stamp ? earlier.Content : Key.OfFile(path);
        if (present == content)
        {
            return new OwnFile(file.Path, content, stamp);
        }

        Interlocked.Increment(ref written);
        if (!settings.DryRun)
        {
            if (present is { } old && old != earlier.Content)
            {
                edited.Save(file.Path, old);
            }

            if (alreadyListed?.Files.Any(own => own.Path == file.Path && own.Content == content) != true)
            {
                DeleteOutdated(folder);
                list.Announce(new ListedFile(stage.Name, file.Path, content.ToString()));
            }

            drafts.Replace(path, file.Content.Span, exists: present is not null);
            stamp = FileStamp.Of(path);
        }

        return new OwnFile(file.Path, content, stamp);
    }

    /// <summary>
    /// Call it before a file in the folder changes, so that not even a kill leaves what was made from that file.
    /// </summary>
    private void DeleteOutdated(string folder)
    {
        if (stage.Outdates is { } later && wasThere.GetValueOrDefault(folder, true) && changedFolders.TryAdd(folder, true))
        {
            var outdated = listed.Value.FindAll(file => file.Stage == later.Name && FolderOf(file.Path) == folder);
            outdated.ForEach(file => Delete(file.Path, twin: null));
        }
    }

    /// <summary>
    /// <paramref name="twin"/> is a wanted file whose name differs only in case, and which may be the same.
    /// </summary>
    private void Delete(string file, string? twin)
    {
        Interruption.Check();
        var path = PathOf(file);
        if (!File.Exists(path) || (twin is not null && !settings.DryRun && drafts.RenameIfSame(path, PathOf(twin))))
        {
            return;
        }

        Interlocked.Increment(ref deleted);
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
