using System.Text;
using System.Text.RegularExpressions;

namespace FeAmGen.Jobs;

/// <summary>
/// The files that a step reads, by the relative paths that it knows them by. Jobs see only a copy, so an edit while
/// they wait in a queue cannot end up under the old key, and a file that was not declared is missed rather than
/// silently left out of the key.
/// </summary>
/// <param name="read">Gives the bytes at a full path; null if there is no such file.</param>
/// <param name="folder">What the relative paths start from.</param>
internal sealed partial class Snapshot(Func<string, byte[]?> read, string folder)
{
    private readonly SortedDictionary<string, byte[]> contents = new(StringComparer.Ordinal);

    public string Id => Job.Hash(contents.SelectMany(file => new[] { file.Key, Job.Hash(file.Value) }));

    public IEnumerable<string> Texts => contents.Values.Select(Encoding.UTF8.GetString);

    [GeneratedRegex(
        """^[ \t]*#(?:include[-+]?[ \t]+"?(?<file>[^\s"#`]+)(?=["\s#]|\z)|call[ \t]+(?<procedure>\w+))""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex FormReference { get; }

    public void Add(string name, string text) => contents[name] = Encoding.UTF8.GetBytes(text);

    /// <summary>
    /// The name that the step knows the file by; null if there is no such file. Either slash separates folders in
    /// <paramref name="path"/>. The name is a full path only for a file on another drive.
    /// </summary>
    public string? TryAdd(string path)
    {
        var fullPath = Path.GetFullPath(path.Replace('\\', '/'), folder);
        var name = Path.GetRelativePath(folder, fullPath).Replace('\\', '/');
        return TryAdd(name, folder) ? name : null;
    }

    /// <summary>
    /// Adds what the files so far include or call, and so on, from the folder or else from
    /// <paramref name="searchPath"/>.
    /// </summary>
    public void AddFormIncludes(IEnumerable<string> searchPath)
    {
        string[] places = [folder, .. searchPath];
        var pending = new Queue<byte[]>(contents.Values);
        while (pending.TryDequeue(out var text))
        {
            foreach (Match match in FormReference.Matches(Encoding.UTF8.GetString(text)))
            {
                var file = match.Groups["file"];
                var name = file.Success ? file.Value : $"{match.Groups["procedure"].Value}.prc";
                if (!contents.ContainsKey(name) && places.Any(place => TryAdd(name, place)))
                {
                    pending.Enqueue(contents[name]);
                }
            }
        }
    }

    /// <summary>
    /// Writes the copy, and gives the path from a job to its folder. That lies deep enough for every <c>../</c> to stay
    /// inside.
    /// </summary>
    public string Save(StepStore store, string? executable = null)
    {
        var depth = contents.Keys.Select(name => name.Split('/', '\\').Count(part => part == ".."))
            .DefaultIfEmpty().Max();
        var top = $"programs/{Id}";
        var home = top + string.Concat(Enumerable.Repeat("/_", depth));
        Directory.CreateDirectory(Path.Combine(store.Root, home));
        Eviction.Touch(new DirectoryInfo(Path.Combine(store.Root, top)), DateTime.UtcNow);

        // A file with a full path is read where it is.
        foreach (var (name, bytes) in contents.Where(file => !Path.IsPathRooted(file.Key)))
        {
            var path = Path.GetFullPath(Path.Combine(store.Root, home, name));
            if (!File.Exists(path) || !File.ReadAllBytes(path).SequenceEqual(bytes))
            {
                StepStore.WriteAtomically(path, draft => File.WriteAllBytes(draft, bytes));
            }

            if (name == executable && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(path, File.GetUnixFileMode(path) | UnixFileMode.UserExecute);
            }
        }

        return StepStore.FromJob + home;
    }

    private bool TryAdd(string name, string place)
    {
        if (read(Path.GetFullPath(Path.Combine(place, name))) is not { } bytes)
        {
            return false;
        }

        contents[name] = bytes;
        return true;
    }
}
