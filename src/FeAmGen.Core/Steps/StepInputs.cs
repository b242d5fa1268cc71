using System.Text;
using FeAmGen.IO;
using FeAmGen.Jobs;

namespace FeAmGen.Steps;

/// <summary>A command step's files and program.</summary>
/// <param name="Files">Its inputs, and those words of its command that name a file.</param>
/// <param name="Names">For each word of the command, its name among the files, or null.</param>
/// <param name="Installed">The full path of a program that runs where it is, because it may not work as a copy.</param>
internal sealed record CommandFiles(Snapshot Files, IReadOnlyList<string?> Names, string? Installed);

/// <summary>
/// Finds what steps read besides the amplitudes. Every look goes through <paramref name="watched"/>, so a build is not
/// idle after any of it has changed. Each file is read once, so all processes see the same text.
/// </summary>
internal sealed class StepInputs(InputFiles watched, Func<string, string?> environment)
{
    private readonly Dictionary<string, byte[]?> contents = [];

    /// <summary>The variables of the environment that decide which programs and files the steps find.</summary>
    public static IReadOnlyList<string> Variables { get; } =
        ["FORM", "TFORM", "FORMPATH", "FORMSETUP", "PATH", "PATHEXT"];

    /// <summary>The full path of a program, or null.</summary>
    public string? Locate(string program) => ProgramPath.Find(program, environment, path => Read(path));

    public string Text(Step step, string path) =>
        Decode(Read(path) ?? throw StepErrors.MissingFile(step.Name, path).ToException());

    /// <summary>The users' declarations of a step and of those before it.</summary>
    public string DeclarationsOf(IEnumerable<Step> chain) => string.Concat(chain.OfType<FormStep>()
        .Where(step => step.Declarations is not null)
        .DistinctBy(step => step.Declarations)
        .Select(step => "\n" + Text(step, step.Declarations!)));

    /// <summary>
    /// The users' setup for the last step of a chain. It starts from that of the steps before, whose results FORM must
    /// be able to read. As in FORM, a program's <c>#:</c> lines override <c>form.set</c>.
    /// </summary>
    public FormSetup SetupOf(IEnumerable<Step> chain)
    {
        var setup = FormSetup.None;
        foreach (var step in chain)
        {
            setup = setup.ThenNew(SetupFile(step));
            if (step is FormStep form)
            {
                setup = setup.Then(FormSetup.OfProgram(Text(step, form.Program), step.Folder));
            }
        }

        return setup;
    }

    /// <summary>The step's inputs, the given <paramref name="texts"/>, and all that these include or call.</summary>
    public Snapshot FormFiles(Step step, FormSetup setup, params IEnumerable<(string Name, string Text)> texts)
    {
        var files = DeclaredFiles(step);
        foreach (var (name, text) in texts)
        {
            files.Add(name, text);
        }

        files.AddFormIncludes([.. setup.SearchFolders, .. ProgramPath.Split(environment("FORMPATH"))]);
        return files;
    }

    /// <summary>A bare name is a program on the path, whatever lies beside the project.</summary>
    public CommandFiles FilesOf(CommandStep step)
    {
        var files = DeclaredFiles(step);
        var program = step.Command[0];
        var isInstalled = Path.IsPathRooted(program) || !ProgramPath.HasFolder(program);
        var installed = isInstalled ? Locate(program) : null;
        var copied = isInstalled ? null : files.TryAdd(program);
        if (installed is null && copied is null)
        {
            throw StepErrors.MissingProgram(step.Name, program).ToException();
        }

        return new CommandFiles(files, [copied, .. step.Command.Skip(1).Select(files.TryAdd)], installed);
    }

    private static string Decode(byte[] bytes) => Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF');

    private byte[]? Read(string path)
    {
        if (!contents.TryGetValue(path, out var bytes))
        {
            bytes = watched.Read(path);
            contents[path] = bytes;
        }

        return bytes;
    }

    private Snapshot DeclaredFiles(Step step)
    {
        var files = new Snapshot(Read, step.Folder);
        foreach (var input in step.Inputs)
        {
            _ = files.TryAdd(input) ?? throw StepErrors.MissingFile(step.Name, input).ToException();
        }

        return files;
    }

    /// <summary>
    /// The first that exists: among the inputs, beside the program, beside the project, or where FORM's variable says.
    /// </summary>
    private FormSetup SetupFile(Step step)
    {
        string?[] candidates =
        [
            step.Inputs.FirstOrDefault(input => Path.GetFileName(input) == FormSetup.FileName),
            Path.Combine(step.Folder, FormSetup.FileName),
            Path.Combine(step.ProjectFolder, FormSetup.FileName),
            environment("FORMSETUP") is { Length: > 0 } named ? Path.GetFullPath(named, step.ProjectFolder) : null,
        ];
        return candidates.OfType<string>().FirstOrDefault(path => Read(path) is not null) is { } file
            ? FormSetup.OfFile(Text(step, file), Path.GetDirectoryName(file)!)
            : FormSetup.None;
    }
}
