using System.Text;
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
    public Job Job(string label, FormInput input, string epilogue = "") => Jobs.Job.Of(Recipe, label, $"""
        #prependpath {Home}
        #include {Recipes.Declarations}
        {input.Declarations}{input.Definitions}Local amp =
        {input.Expression}
        ;
        .sort
        #include {Program}{epilogue}
        """, input.Cost);
}

/// <summary>Makes recipes from steps: reads their files, copies them into the store, and finds their programs.</summary>
internal sealed partial class Recipes(StepStore store, InputFiles files, Func<string, string?> environment, CancellationToken cancel)
{
    public const string Declarations = "feamgen-declarations.h";

    private readonly Dictionary<bool, FormInstallation> installations = [];

    [GeneratedRegex(@"^[ \t]*#:.*\n", RegexOptions.Multiline)]
    private static partial Regex SetupLine { get; }

    [GeneratedRegex(@"^[ \t]*\.end\b", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex End { get; }

    [GeneratedRegex(@"^[ \t]*#(?:appendpath|prependpath|:[ \t]*(?:path|incdir))\b.*", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex SearchPath { get; }

    [GeneratedRegex(@"^[ \t]*[^*\s]", RegexOptions.Multiline)]
    private static partial Regex Statement { get; }

    [GeneratedRegex(@"[^\w.-]", RegexOptions.ECMAScript)]
    private static partial Regex NotInFileName { get; }

    public string Read(Step step, string path) =>
        Encoding.UTF8.GetString(files.Read(path) ?? throw StepErrors.MissingFile(step.Name, path).ToException()).TrimStart('\uFEFF');

    /// <summary>What every FORM job of a process starts with. <paramref name="steps"/> are the step and those before it.</summary>
    public string Prelude(StepProcess process, IEnumerable<Step> steps) => string.Join('\n', [
        Resource.Read("procedures.frm"),
        process.Kinematics.Procedures(),
        .. steps.OfType<FormStep>().Where(step => step.Declarations is not null).DistinctBy(step => step.Declarations)
            .Select(step => Read(step, step.Declarations!))]);

    /// <summary>FORM reads <c>#:</c> lines only at the top of its input, and an <c>.end</c> would come before the result is written.</summary>
    public async Task<FormRecipe> Form(Step step, string prelude, string name, string program)
    {
        var threaded = step.Threads > 1;
        var form = installations.GetValueOrDefault(threaded) ?? (installations[threaded] = await FormInstallation.Find(threaded, environment, cancel));

        // Reading the program makes it an input, so that a build is not idle after FORM has been replaced.
        files.Read(form.Program);
        var snapshot = Start(step, step is FormStep own ? Path.GetDirectoryName(own.Program)! : store.Root);
        name = NotInFileName.Replace(name, "_");
        snapshot.Add(Declarations, prelude + "\n");
        snapshot.Add(name, End.Replace(program, ".sort") + "\n");
        snapshot.AddFormIncludes();
        if (snapshot.Texts.Select(text => SearchPath.Match(text)).FirstOrDefault(line => line.Success) is { } search)
        {
            throw StepErrors.BadProgram(step.Name, $"'{search.Value.Trim()}' reads files that the build cannot watch. "
                + "Name their folder in the variable FORMPATH, or the files in Inputs").ToException();
        }

        if (End.Match(program) is { Success: true } end && Statement.IsMatch(program, end.Index + end.Length))
        {
            throw StepErrors.BadProgram(step.Name, "it goes on after .end. Remove that line, or all that follows it").ToException();
        }

        var setup = string.Concat(SetupLine.Matches(program).Select(line => line.Value.TrimStart()));
        string[] command = threaded ? [form.Program, $"-w{step.Threads}", "-q", "job.frm"] : [form.Program, "-q", "job.frm"];
        return new(new Recipe(Job.Hash(form.Version, snapshot.Id), command, setup, step.Timeout, step.Threads), snapshot.Save(store), name);
    }

    /// <summary>A word of the command that names a file is an input, and <c>{process}</c> stands for <c>process.json</c>.</summary>
    public Recipe Command(CommandStep step, Func<string> processJson)
    {
        const string Process = "feamgen-process.json";
        var snapshot = Start(step, step.Folder);
        if (step.Command.Contains("{process}"))
        {
            snapshot.Add(Process, processJson());
        }

        // A program given by its full path may not work as a copy, so it is only hashed.
        var isInstalled = Path.IsPathRooted(step.Command[0]) || !step.Command[0].Contains('/');
        var names = step.Command.Select((word, i) => word == "{process}" ? Process : i == 0 && isInstalled ? null : snapshot.TryAdd(word)).ToList();
        if ((isInstalled ? FormInstallation.Locate(step.Command[0], environment) : names[0]) is null)
        {
            throw StepErrors.MissingFile(step.Name, step.Command[0]).ToException();
        }

        var home = snapshot.Save(store, names[0]);
        string[] command = [.. step.Command.Zip(names, (word, name) => name is null ? word : $"{home}/{name}")];
        var program = Path.IsPathRooted(step.Command[0]) ? Job.Hash(files.Read(step.Command[0])) : "";
        return new Recipe(Job.Hash([snapshot.Id, program, .. command]), command, null, step.Timeout, step.Threads) { Home = home };
    }

    private Snapshot Start(Step step, string folder)
    {
        var snapshot = new Snapshot(files, folder);
        foreach (var input in step.Inputs)
        {
            _ = snapshot.TryAdd(input) ?? throw StepErrors.MissingFile(step.Name, input).ToException();
        }

        return snapshot;
    }
}
