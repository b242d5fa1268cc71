using System.Text.RegularExpressions;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Reduction;
using FeAmGen.Text;

namespace FeAmGen.Steps;

/// <summary>A recipe for FORM, and how a job's input is wrapped for it.</summary>
/// <param name="Recipe">Runs the jobs.</param>
/// <param name="Home">The path from a job to the step's files.</param>
/// <param name="Program">The file there that holds the statements.</param>
internal sealed record FormRecipe(Recipe Recipe, string Home, string Program)
{
    public Job Job(Spool spool, string label, FormInput input, string epilogue = "") => spool.Add(Recipe, label, $"""
        #prependpath {Home}
        #include {Recipes.Declarations}
        {input.Declarations}{input.Definitions}Local amp =
        {input.Expression}
        ;
        .sort
        #include {Program}{epilogue}
        """, input.Cost);
}

/// <summary>Makes recipes from steps: checks their files, copies them into the store, and finds their programs.</summary>
internal sealed partial class Recipes(StepStore store, InputFiles watched, Func<string, string?> environment, CancellationToken cancel)
{
    public const string Declarations = "feamgen-declarations.h";

    private const string ProcessWord = "{process}";
    private const string ProcessFile = "feamgen-process.json";

    private readonly StepInputs inputs = new(watched, environment);
    private readonly Dictionary<bool, FormInstallation> installations = [];
    private readonly Dictionary<string, Key> programs = [];

    [GeneratedRegex(@"^[ \t]*\.end\b", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex End { get; }

    [GeneratedRegex(@"^[ \t]*#(?:appendpath|prependpath|:[ \t]*(?:path|incdir))\b.*", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex SearchPath { get; }

    [GeneratedRegex(@"^[ \t]*[^*\s]", RegexOptions.Multiline)]
    private static partial Regex Statement { get; }

    [GeneratedRegex(@"[^\w.-]", RegexOptions.ECMAScript)]
    private static partial Regex NotInFileName { get; }

    public string Read(Step step, string path) => inputs.Text(step, path);

    /// <summary>
    /// What every FORM job of a process starts with. <paramref name="chain"/> is the step after those that it reads.
    /// </summary>
    public string Prelude(StepProcess process, IEnumerable<Step> chain) =>
        $"{Resource.Read("procedures.frm")}\n{process.Kinematics.Procedures()}{inputs.DeclarationsOf(chain)}";

    /// <summary>The users' setup, which overrides the tool's own <paramref name="defaults"/>.</summary>
    public FormSetup Setup(IEnumerable<Step> chain, FormSetup defaults) => defaults.Then(inputs.SetupOf(chain));

    /// <summary>
    /// A recipe that runs the statements in <paramref name="program"/>, which messages call <paramref name="name"/>.
    /// </summary>
    public async Task<FormRecipe> Form(Step step, FormSetup setup, string prelude, string name, string program)
    {
        var threaded = step.Threads > 1;
        if (!installations.TryGetValue(threaded, out var form))
        {
            form = await FormInstallation.Find(threaded, environment, inputs.Locate, cancel);
            installations[threaded] = form;
        }

        // An .end would come before the result is written.
        var fileName = NotInFileName.Replace(name, "_");
        var files = inputs.FormFiles(
            step, setup, (Declarations, prelude + "\n"), (fileName, End.Replace(program, ".sort") + "\n"));
        Check(step, program, files);

        string[] threads = threaded ? [$"-w{step.Threads}"] : [];
        string[] command = [form.Program, .. threads, "-q", BatchRunner.FormFile];
        var recipe = new Recipe(
            Job.Hash(form.Version, setup.Id, files.Id), command, setup.Lines, step.Timeout, step.Threads);
        return new FormRecipe(recipe, files.Save(store), fileName);
    }

    /// <summary>
    /// A word of the command that names a file is an input, and <c>{process}</c> stands for <c>process.json</c>.
    /// </summary>
    public Recipe Command(CommandStep step, Func<string> processJson)
    {
        var (files, names, installed) = inputs.FilesOf(step);
        if (step.Command.Contains(ProcessWord))
        {
            files.Add(ProcessFile, processJson());
        }

        var home = files.Save(store, executable: names[0]);
        string Resolve(string word, string? name) =>
            word == ProcessWord ? $"{home}/{ProcessFile}"
            : name is null ? word
            : Path.IsPathRooted(name) ? name
            : $"{home}/{name}";
        var words = step.Command.Zip(names, Resolve).ToList();

        // The key holds an installed program's bytes and not its path, which may differ from one machine to the next.
        var id = Job.Hash([files.Id, installed is null ? "" : $"{ContentOf(installed)}", .. words]);
        return new Recipe(id, [installed ?? words[0], .. words.Skip(1)], null, step.Timeout, step.Threads) { Home = home };
    }

    /// <summary>
    /// A recipe for one of the <see cref="BuiltInJobs"/>. Its jobs' keys cover the tool and the setting.
    /// </summary>
    public Recipe BuiltIn(Step step, string function, string setting) =>
        BuiltInRunner.RecipeOf(store, function, setting, step.Timeout);

    private static void Check(Step step, string program, Snapshot files)
    {
        if (files.Texts.Select(text => SearchPath.Match(text)).FirstOrDefault(line => line.Success) is { } search)
        {
            throw StepErrors.BadProgram(step.Name, $"'{search.Value.Trim()}' reads files that the build cannot watch. "
                + "Name their folder in form.set or in the variable FORMPATH, or the files in Inputs").ToException();
        }

        if (End.Match(program) is { Success: true } end && Statement.IsMatch(program, end.Index + end.Length))
        {
            throw StepErrors.BadProgram(step.Name, "it goes on after .end. Remove that line, or all that follows it").ToException();
        }
    }

    private Key ContentOf(string program)
    {
        if (!programs.TryGetValue(program, out var content))
        {
            content = Key.OfFile(program);
            programs[program] = content;
        }

        return content;
    }
}
