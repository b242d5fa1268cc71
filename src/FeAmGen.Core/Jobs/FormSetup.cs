using System.Text.RegularExpressions;

namespace FeAmGen.Jobs;

/// <summary>
/// FORM's setup parameters, such as <c>MaxTermSize 400K</c>. Of two with the same name, FORM takes the later.
/// </summary>
internal sealed partial record FormSetup(ImmutableArray<FormSetup.Parameter> Parameters)
{
    public const string FileName = "form.set";

    public static FormSetup None { get; } = new([]);

    /// <summary>Where FORM would look for included files. Jobs get copies of these files instead.</summary>
    public IEnumerable<string> SearchFolders => Parameters
        .Where(parameter => parameter.IsSearchPath)
        .OrderBy(parameter => parameter.Is("Path"))
        .SelectMany(parameter => ProgramPath.Split(parameter.Value));

    /// <summary>The head of a job's program, which is the only place where FORM reads <c>#:</c> lines.</summary>
    public string Lines => string.Concat(Parameters.Where(parameter => !parameter.IsSearchPath));

    /// <summary>All that can change a result, which no name of a folder does.</summary>
    public string Id => string.Concat(Parameters.Where(parameter => !parameter.NamesFolders));

    [GeneratedRegex(@"^[ \t]*#:[ \t]*(\w+)[ \t=]*(.*)", RegexOptions.Multiline)]
    private static partial Regex ProgramLine { get; }

    /// <summary>Any other line of a setup file is a comment.</summary>
    [GeneratedRegex(@"^([A-Za-z]\w*)[ \t=]*(.*)", RegexOptions.Multiline)]
    private static partial Regex FileLine { get; }

    /// <summary>FORM ends a list of folders at the first blank that has no backslash before it.</summary>
    [GeneratedRegex(@"(?:\\ |\S)*")]
    private static partial Regex FirstWord { get; }

    /// <summary>The <c>#:</c> lines of a program. Relative folders start from <paramref name="folder"/>.</summary>
    public static FormSetup OfProgram(string text, string folder) => Read(ProgramLine, text, folder);

    /// <summary>A <c>form.set</c> that lies in <paramref name="folder"/>.</summary>
    public static FormSetup OfFile(string text, string folder) => Read(FileLine, text, folder);

    /// <summary>This setup, overridden by <paramref name="later"/>.</summary>
    public FormSetup Then(FormSetup later) => new([.. Parameters, .. later.Parameters]);

    /// <summary>
    /// Like <see cref="Then"/>, but what this setup has taken in before, and maybe overridden, is not repeated.
    /// </summary>
    public FormSetup ThenNew(FormSetup later) =>
        new([.. Parameters, .. later.Parameters.Where(other => !Parameters.Contains(other))]);

    private static FormSetup Read(Regex line, string text, string folder)
    {
        var parameters = line.Matches(text)
            .Select(match => new Parameter(match.Groups[1].Value, match.Groups[2].Value.Trim()));
        return new FormSetup([.. parameters.Select(parameter => parameter.From(folder))]);
    }

    internal sealed record Parameter(string Name, string Value)
    {
        public bool IsSearchPath => Is("Path") || Is("IncDir");

        public bool NamesFolders => IsSearchPath || Is("TempDir") || Is("TempSortDir");

        public bool Is(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

        /// <summary>With full paths, because a job runs elsewhere.</summary>
        public Parameter From(string folder)
        {
            if (!NamesFolders)
            {
                return this;
            }

            var paths = ProgramPath.Split(FirstWord.Match(Value).Value.Replace(@"\ ", " ", StringComparison.Ordinal))
                .Select(path => Path.GetFullPath(path, folder));
            return this with { Value = string.Join(Path.PathSeparator, paths) };
        }

        public override string ToString() =>
            $"#:{Name} {(NamesFolders ? Value.Replace('\\', '/').Replace(" ", @"\ ", StringComparison.Ordinal) : Value)}\n";
    }
}
