using System.Collections.Concurrent;
using System.Text;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>A file that the tool wrote.</summary>
/// <param name="Stage">The stage that deletes it when it is no longer wanted.</param>
/// <param name="Unit">The key of the inputs from which it and its sibling files were made; the default if that is unknown.</param>
/// <param name="Siblings">How many files that unit has.</param>
/// <param name="Content">The default if it is unknown.</param>
/// <param name="Stamp">As it was when the content was last checked.</param>
internal readonly record struct OwnFile(Stage Stage, Key Unit, int Siblings, Key Content, FileStamp Stamp);

/// <summary>
/// Which files of an output folder are the tool's. Three places say so: the manifest of the last build; a journal of what a build is
/// about to write, which survives a kill; and a plain list in the folder itself, which travels with it through version control.
/// </summary>
internal sealed class Manifest : IDisposable
{
    public const string ListName = ".feamgen-files";

    private static readonly Key Format = Key.Of("manifest", "1");

    private readonly string listPath;
    private readonly string path;
    private readonly Lock writing = new();
    private FileStream? journal;

    public Manifest(BuildSettings settings)
    {
        listPath = Path.Combine(settings.OutputPath, ListName);
        path = Path.Combine(settings.StatePath, $"{Key.Of(Path.GetRelativePath(settings.Folder, settings.OutputPath)).ToString()[..8]}.manifest");
        using var reader = Files.ReadState(path, Format);
        var listStamp = reader is null ? default : FileStamp.Read(reader);
        var count = reader?.ReadInt32() ?? 0;
        Entries = new ConcurrentDictionary<string, OwnFile>(Environment.ProcessorCount, count, StringComparer.Ordinal);
        for (var i = 0; i < count; i++)
        {
            Entries[reader!.ReadString()] = new OwnFile((Stage)reader.ReadByte(), Key.Read(reader),
                reader.ReadInt32(), Key.Read(reader), FileStamp.Read(reader));
        }

        IsCurrent = reader is not null && listStamp == FileStamp.Of(listPath) && !File.Exists(JournalPath);
        if (!IsCurrent)
        {
            ReadLines(listPath, (stage, file) => Entries.TryAdd(file, new OwnFile(stage, default, 0, default, default)));

            // Either the old or the new content may be there, so neither is known.
            ReadLines(JournalPath, (stage, file) => Entries[file] = new OwnFile(stage, default, 0, default, default));
        }
    }

    /// <summary>By path below the output folder.</summary>
    public ConcurrentDictionary<string, OwnFile> Entries { get; }

    /// <summary>Whether the three places agreed when they were read.</summary>
    public bool IsCurrent { get; }

    private string JournalPath => Path.ChangeExtension(path, ".journal");

    public static bool IsInside(string file) =>
        !Path.IsPathRooted(file) && !file.Contains('\n', StringComparison.Ordinal)
        && file.Split('/', '\\').All(part => part is not ("" or "." or ".." or ".git"));

    /// <summary>Call it before the file appears.</summary>
    public void Announce(Stage stage, string file)
    {
        lock (writing)
        {
            journal ??= new FileStream(JournalPath, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
            journal.Write(Encoding.UTF8.GetBytes($"\n{stage} {file}\n"));
        }
    }

    public void Save()
    {
        var sorted = Entries.ToArray();
        Array.Sort(sorted, (a, b) => string.CompareOrdinal(a.Key, b.Key));
        if (sorted.Length == 0)
        {
            Files.Delete(listPath);
        }
        else
        {
            var lines = sorted.Select(file => $"{file.Value.Stage} {file.Key}\n");
            Files.Replace(listPath, Encoding.UTF8.GetBytes("# The files here that FeAmGen wrote, and may delete.\n" + string.Concat(lines)));
        }

        Files.WriteState(path, Format, writer =>
        {
            FileStamp.Of(listPath).Write(writer);
            writer.Write(sorted.Length);
            foreach (var (file, own) in sorted)
            {
                writer.Write(file);
                writer.Write((byte)own.Stage);
                own.Unit.Write(writer);
                writer.Write(own.Siblings);
                own.Content.Write(writer);
                own.Stamp.Write(writer);
            }
        });
        Dispose();
        Files.Delete(JournalPath);
    }

    public void Dispose()
    {
        journal?.Dispose();
        journal = null;
    }

    private static void ReadLines(string file, Action<Stage, string> add)
    {
        foreach (var line in File.Exists(file) ? File.ReadLines(file) : [])
        {
            if (line.Split(' ', 2) is [var name, var path] && Enum.TryParse<Stage>(name, out var stage) && IsInside(path))
            {
                add(stage, path);
            }
        }
    }
}
