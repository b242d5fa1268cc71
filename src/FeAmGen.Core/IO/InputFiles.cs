using System.Text;

namespace FeAmGen.IO;

/// <summary>A hash of a file's bytes or of a folder's file names; zero if it was not there.</summary>
internal sealed record Observation(string Path, bool IsFolder, Key Content)
{
    public static Observation Read(BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadBoolean(), Key.Read(reader));

    public void Write(BinaryWriter writer)
    {
        writer.Write(Path);
        writer.Write(IsFolder);
        Content.Write(writer);
    }
}

/// <summary>
/// Every look at a user's files goes through here, also one that finds nothing.
/// A build is idle when each look would give the same answer again.
/// </summary>
internal sealed class InputFiles
{
    private readonly HashSet<Observation> observations = [];

    public IReadOnlyCollection<Observation> Observations => observations;

    public static bool StillHold(IReadOnlyCollection<Observation> earlier)
    {
        var now = new InputFiles();
        foreach (var observation in earlier)
        {
            _ = observation.IsFolder ? (object?)now.List(observation.Path) : now.Read(observation.Path);
        }

        return now.observations.SetEquals(earlier);
    }

    /// <summary>Null if there is no such file.</summary>
    public byte[]? Read(string path)
    {
        var bytes = File.Exists(path) && !IsDanglingLink(path) ? File.ReadAllBytes(path) : null;
        Observe(path, false, bytes);
        return bytes;
    }

    /// <summary>The names of the files directly in a folder, in ordinal order; null if there is no such folder.</summary>
    public string[]? List(string folder) => Look(folder)?.Files;

    /// <summary>
    /// The names of the folders directly in a folder, in ordinal order; null if there is no such folder.
    /// </summary>
    public string[]? Folders(string folder) => Look(folder)?.Folders;

    /// <summary>Records looks that were taken before, and still hold.</summary>
    public void Include(IEnumerable<Observation> earlier) => observations.UnionWith(earlier);

    private void Observe(string path, bool isFolder, byte[]? content) =>
        observations.Add(new Observation(path, isFolder, content is null ? default : Key.Of(content)));

    private static bool IsDanglingLink(string path) =>
        File.ResolveLinkTarget(path, returnFinalTarget: true) is { Exists: false };

    private (string[] Files, string[] Folders)? Look(string folder)
    {
        if (!Directory.Exists(folder))
        {
            Observe(folder, true, null);
            return null;
        }

        var files = Names(Directory.GetFiles(folder));
        var folders = Names(Directory.GetDirectories(folder));
        Observe(folder, true, Encoding.UTF8.GetBytes(string.Join('/', [.. files, "", .. folders])));
        return (files, folders);

        static string[] Names(string[] paths) =>
            [.. paths.Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];
    }
}
