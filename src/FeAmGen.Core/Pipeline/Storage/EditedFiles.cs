using System.Collections.Concurrent;
using FeAmGen.IO;
using FeAmGen.Logging;
using Serilog;

namespace FeAmGen.Pipeline;

/// <summary>
/// Saves a file of the output folder before it is replaced or deleted, unless the tool wrote just that content.
/// </summary>
internal sealed class EditedFiles(BuildSettings settings, Func<IEnumerable<ListedFile>> own)
{
    private const int MaxWarnings = 10;

    // On Windows and macOS a name that has changed its case is still the same file.
    private readonly Lazy<ILookup<string, string?>> contents =
        new(() => own().ToLookup(file => file.Path, file => file.Content, StringComparer.OrdinalIgnoreCase));

    private readonly ConcurrentBag<(string File, string Copy)> edited = [];
    private readonly string folder = Path.Combine(settings.StatePath, "edited");
    private int doubtful;

    /// <summary>Thread-safe.</summary>
    public void Save(string file, Key present)
    {
        var known = contents.Value[file];
        if (known.Contains(present.ToString()))
        {
            return;
        }

        var original = Path.GetFullPath(file, settings.OutputPath);
        var copy = Path.GetFullPath($"{file}.{present.ToString()[..8]}", folder);
        Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
        File.Copy(original, copy, overwrite: true);
        if (known.Contains(null))
        {
            Interlocked.Increment(ref doubtful);
        }
        else
        {
            edited.Add((original, copy));
        }
    }

    public void Report(ILogger log)
    {
        foreach (var (file, copy) in edited.OrderBy(edit => edit.File, StringComparer.Ordinal).Take(MaxWarnings))
        {
            log.Report(BuildErrors.Edited(file, copy));
        }

        if (edited.Count > MaxWarnings)
        {
            log.Report(BuildErrors.MoreEdited(folder, edited.Count - MaxWarnings));
        }

        if (doubtful > 0)
        {
            const string Message = "{Count} outputs of an earlier FeAmGen have been replaced or removed. "
                + "It did not record whether they were edited, so copies are kept in {Folder:l}";
            log.Information(Message, doubtful, folder);
        }
    }
}
