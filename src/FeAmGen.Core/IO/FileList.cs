using System.Text;

namespace FeAmGen.IO;

/// <summary>A line of the list. Lists of version 1 give no <paramref name="Content"/>.</summary>
internal sealed record ListedFile(string Stage, string Path, string? Content)
{
    public string Line => Content is null ? $"{Stage} {Path}\n" : $"{Stage} {Path}\t{Content}\n";
}

/// <summary>
/// <c>.feamgen-files</c>: which files of an output folder are the tool's, and what it wrote into them. It travels with
/// the folder through version control. A line is added before its file appears, so the list also survives a kill.
/// </summary>
internal sealed class FileList(string outputFolder) : IDisposable
{
    private const string Header = "# The files here that FeAmGen wrote, and may delete.\n";

    private readonly string path = PathIn(outputFolder);
    private readonly Lock writing = new();
    private FileStream? journal;

    /// <summary>Whether a line has been added.</summary>
    public bool HasGrown => journal is not null;

    public static string PathIn(string outputFolder) => Path.Combine(outputFolder, ".feamgen-files");

    public static bool IsInside(string file)
    {
        foreach (var part in file.AsSpan().SplitAny('/', '\\'))
        {
            if (file.AsSpan(part) is "" or "." or ".." or ".git")
            {
                return false;
            }
        }

        return !Path.IsPathRooted(file) && !file.AsSpan().ContainsAny('\n', '\r', '\t');
    }

    /// <summary>Covers the stage's lines; zero if it has none.</summary>
    public static Key KeyOf(string outputFolder, string stage)
    {
        var path = PathIn(outputFolder);
        ReadOnlySpan<byte> rest = File.Exists(path) ? File.ReadAllBytes(path) : [];
        var start = Encoding.UTF8.GetBytes($"\n{stage} ");
        var lines = new List<Key>();
        for (var found = rest.IndexOf(start); found >= 0; found = rest.IndexOf(start))
        {
            rest = rest[(found + 1)..];
            var length = rest.IndexOfAny("\r\n"u8);
            lines.Add(Key.Of(length < 0 ? rest : rest[..length]));
        }

        return lines.Count == 0 ? default : Key.Of([.. lines]);
    }

    /// <summary>A file may have several lines, after a killed build or a merge. The last names its stage.</summary>
    public List<ListedFile> Read()
    {
        var files = new List<ListedFile>();
        using var stream = File.Exists(path)
            ? File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
            : null;
        using var reader = new StreamReader(stream ?? Stream.Null);
        while (reader.ReadLine() is { } line)
        {
            // Comments and the markers of a merge start with no letter.
            var space = line.IndexOf(' ');
            var tab = line.LastIndexOf('\t');
            if (space > 0 && char.IsAsciiLetter(line[0]))
            {
                files.Add(tab > space
                    ? new ListedFile(line[..space], line[(space + 1)..tab], line[(tab + 1)..])
                    : new ListedFile(line[..space], line[(space + 1)..], null));
            }
        }

        return files.FindAll(file => IsInside(file.Path));
    }

    /// <summary>Call it before the file appears. Thread-safe.</summary>
    public void Announce(ListedFile file)
    {
        lock (writing)
        {
            if (journal is null)
            {
                Directory.CreateDirectory(outputFolder);
                journal = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);

                // A full disk may have cut the last line short.
                journal.Write(Encoding.UTF8.GetBytes(journal.Length == 0 ? Header : "\n"));
            }

            journal.Write(Encoding.UTF8.GetBytes(file.Line));
        }
    }

    public void Save(List<ListedFile> files)
    {
        Dispose();
        if (files.Count == 0)
        {
            Files.Delete(path);
            return;
        }

        var lines = files.OrderBy(file => file.Path, StringComparer.Ordinal).Select(file => file.Line);
        Files.Replace(path, Encoding.UTF8.GetBytes(string.Concat(lines.Prepend(Header))));
    }

    public void Dispose()
    {
        journal?.Dispose();
        journal = null;
    }
}
