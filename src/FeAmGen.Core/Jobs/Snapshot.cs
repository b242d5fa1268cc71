using System.Text;
using System.Text.RegularExpressions;
using FeAmGen.IO;

namespace FeAmGen.Jobs;

/// <summary>
/// The files that a step reads, by the relative paths that it knows them by. Jobs see only a copy, so an edit while they wait in a
/// queue cannot end up under the old key, and a file that was not declared is missed rather than silently left out of the key.
/// </summary>
internal sealed partial class Snapshot(InputFiles files, string folder)
{
    private readonly SortedDictionary<string, byte[]> contents = new(StringComparer.Ordinal);

    public string Id => Job.Hash(contents.SelectMany(file => new[] { file.Key, Job.Hash(file.Value) }));

    public IEnumerable<string> Texts => contents.Values.Select(Encoding.UTF8.GetString);

    [GeneratedRegex(
        """^[ \t]*#(?:include[-+]?[ \t]+"?(?<file>[^\s"#`]+)(?=["\s#]|\z)|call[ \t]+(?<procedure>\w+))""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex FormReference { get; }

    public void Add(string name, string text) => contents[name] = Encoding.UTF8.GetBytes(text);

    /// <summary>The name that the step knows the file by; null if there is no such file.</summary>
    public string? TryAdd(string path)
    {
        var name = Path.GetRelativePath(folder, Path.GetFullPath(path, folder)).Replace('\\', '/');
        return TryAdd(name, folder) ? name : null;
    }

    /// <summary>Adds what the files so far include or call, and so on, from the folder or from <c>FORMPATH</c>.</summary>
    public void AddFormIncludes()
    {
        string[] places = [folder, .. (Environment.GetEnvironmentVariable("FORMPATH") ?? "").Split(':', StringSplitOptions.RemoveEmptyEntries)];
        var pending = new Queue<byte[]>(contents.Values);
        while (pending.TryDequeue(out var text))
        {
            foreach (Match match in FormReference.Matches(Encoding.UTF8.GetString(text)))
            {
                var name = match.Groups["file"].Success ? match.Groups["file"].Value : $"{match.Groups["procedure"].Value}.prc";
                if (!contents.ContainsKey(name) && places.Any(place => TryAdd(name, place)))
                {
                    pending.Enqueue(contents[name]);
                }
            }
        }
    }

    /// <summary>Writes the copy, and gives the path from a job to its folder. That lies deep enough for every <c>../</c> to stay inside.</summary>
    public string Save(StepStore store, string? executable = null)
    {
        var depth = contents.Keys.Select(name => name.Split('/').Count(part => part == "..")).DefaultIfEmpty().Max();
        var home = $"programs/{Id}{string.Concat(Enumerable.Repeat("/_", depth))}";
        Directory.CreateDirectory(Path.Combine(store.Root, home));

        // A file included by its full path is read where it is.
        foreach (var (name, bytes) in contents.Where(file => !Path.IsPathRooted(file.Key)))
        {
            var path = Path.GetFullPath(Path.Combine(store.Root, home, name));
            if (!File.Exists(path) || !File.ReadAllBytes(path).SequenceEqual(bytes))
            {
                StepStore.WriteAtomically(path, temporary => File.WriteAllBytes(temporary, bytes));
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
        if (files.Read(Path.GetFullPath(Path.Combine(place, name))) is not { } bytes)
        {
            return false;
        }

        contents[name] = bytes;
        return true;
    }
}
