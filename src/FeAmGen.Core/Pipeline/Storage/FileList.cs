using System.Text;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>A line of the list. Lists of version 1 give no <paramref name="Content"/>.</summary>
internal sealed record ListedFile(string Stage, string Path, string? Content)
{
    public override string ToString() => Content is null ? $"{Stage} {Path}" : $"{Stage} {Path}\t{Content}";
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

    public static Key NoLines { get; } = Key.Of(ReadOnlySpan<Key>.Empty);

    public static bool IsInside(string file) =>
        !Path.IsPathRooted(file) && !file.AsSpan().ContainsAny('\n', '\r', '\t')
        && file.Split('/', '\\').All(part => part is not ("" or "." or ".." or ".git"));

    /// <summary>Covers the stage's lines. Every build computes it, so it decodes nothing.</summary>
    public static Key KeyOf(string outputFolder, Stage stage)
    {
        var path = PathIn(outputFolder);
        ReadOnlySpan<byte> rest = File.Exists(path) ? File.ReadAllBytes(path) : [];
        var start = Encoding.UTF8.GetBytes($"\n{stage.Name} ");
        var lines = new List<Key>();
        for (var found = rest.IndexOf(start); found >= 0; found = rest.IndexOf(start))
        {
            rest = rest[(found + 1)..];
            var length = rest.IndexOfAny("\r\n"u8);
            lines.Add(Key.Of(length < 0 ? rest : rest[..length]));
        }

        return Key.Of([.. lines]);
    }

    /// <summary>A file may have several lines, after a killed build or a merge. The last names its stage.</summary>
    public List<ListedFile> Read()
    {
        var files = new List<ListedFile>();
        using var stream = File.Exists(path) ? File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite) : null;
        using var reader = new StreamReader(stream ?? Stream.Null);
        while (reader.ReadLine() is { } line)
        {
            if (line.Split(' ', 2) is [var stage, var rest] && stage.Length > 0 && stage.All(char.IsAsciiLetter))
            {
                var fields = rest.Split('\t');
                files.Add(new ListedFile(stage, fields[0], fields.ElementAtOrDefault(1)));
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

            journal.Write(Encoding.UTF8.GetBytes($"{file}\n"));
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

        var text = new StringBuilder(Header).AppendJoin('\n', files.OrderBy(file => file.Path, StringComparer.Ordinal));
        Files.Replace(path, Encoding.UTF8.GetBytes(text.Append('\n').ToString()));
    }

    public void Dispose()
    {
        journal?.Dispose();
        journal = null;
    }

    private static string PathIn(string outputFolder) => Path.Combine(outputFolder, ".feamgen-files");
}
