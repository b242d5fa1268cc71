namespace FeAmGen.Jobs;

/// <summary>
/// Finds programs as a shell does. Start a program only by the full path that this gives: for a bare name,
/// .NET looks in the current folder first, where any file of that name would hide the one on the path.
/// </summary>
internal static class ProgramPath
{
    private const UnixFileMode Executable =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <summary>Null if there is no such program. A name with a folder is not looked up on the path.</summary>
    /// <param name="name">As the user gives it.</param>
    /// <param name="environment">Gives <c>PATH</c>.</param>
    /// <param name="watch">Is told each path that is tried.</param>
    public static string? Find(string name, Func<string, string?> environment, Action<string>? watch = null)
    {
        string[] folders = HasFolder(name) ? [""] : Split(environment("PATH"));
        string[] endings = OperatingSystem.IsWindows() ? [.. Split(environment("PATHEXT") ?? ".EXE"), ""] : [""];
        var candidates = folders.SelectMany(_ => endings, (folder, ending) => Path.Combine(folder, name + ending));
        foreach (var path in candidates.Select(Path.GetFullPath))
        {
            watch?.Invoke(path);
            if (IsProgram(path))
            {
                return path;
            }
        }

        return null;
    }

    public static bool HasFolder(string name) => name.AsSpan().ContainsAny('/', '\\');

    /// <summary>
    /// The entries of a list such as <c>PATH</c>, which Windows separates by semicolons and may put in quotes.
    /// </summary>
    public static string[] Split(string? list) =>
        [.. (list ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Select(entry => entry.Trim('"'))];

    private static bool IsProgram(string path)
    {
        try
        {
            return File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0);
        }
        catch (IOException)
        {
            // A link that leads nowhere.
            return false;
        }
    }
}
