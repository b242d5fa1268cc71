using System.Text.RegularExpressions;
using FeAmGen.Diagnostics;

namespace FeAmGen.Jobs;

/// <summary>FEAM80xx: the steps' items and running them.</summary>
internal static partial class StepErrors
{
    private const int LogLines = 4;

    /// <summary>FORM breaks a line of its log after 79 characters, and names a step's files by their copies.</summary>
    [GeneratedRegex(@"(?<=^.{78,79})\n *|\.\./\.\./programs/\w+/(?:_/)*", RegexOptions.Multiline)]
    private static partial Regex Noise { get; }

    public static Diagnostic BadSetting(string setting, string value, string expected) =>
        Diagnostic.Error(8001, null, $"{setting} is '{value}', but must be {expected}.");

    public static Diagnostic RepeatedName(string step) =>
        Diagnostic.Error(8002, null, $"Two steps are named '{step}'. Give one of them another Name.");

    public static Diagnostic BadOrder(string step, string after, IEnumerable<string> steps) => Diagnostic.Error(
        8003, null, $"Step '{step}' comes After '{after}', which is no step or itself comes after it. The steps are: {string.Join(", ", steps)}.");

    public static Diagnostic MissingFile(string step, string path) =>
        Diagnostic.Error(8004, null, $"Step '{step}' needs '{path}', which was not found. Correct the name in the project file.");

    public static Diagnostic NoForm(string name, string variable, string reason) => Diagnostic.Error(
        8005, null, $"A step needs FORM, but '{name}' {reason}. Install it with 'apt-get install form', or from "
            + $"https://github.com/form-dev/form/releases, and put it on the path or its file name in the variable {variable}.");

    public static Diagnostic JobFailed(string step, string job, string folder, string log) => Diagnostic.Error(
        8006, new SourceLocation(Path.Combine(folder, BatchRunner.Log)), $"Step '{step}' failed for {job}; its input lies beside this log. "
            + string.Join(" | ", Noise.Replace(log, "").Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).TakeLast(LogLines)
                .Select(line => line.Length > 200 ? line[..200] + "…" : line)));

    public static Diagnostic MoreFailures(string step, int count) =>
        Diagnostic.Error(8007, null, $"Step '{step}' has no result for {count} more diagrams. The next build runs only what is missing.");

    public static Diagnostic SlurmFailed(string program, string reason) => Diagnostic.Error(
        8008, null, $"Slurm's {program} failed: {reason}. Check the FeAmGenSlurm properties, or build with -p:FeAmGenExecutor=local.");

    public static Diagnostic JobLost(string step, string job, int attempts, string log) => Diagnostic.Error(
        8009, new SourceLocation(log), $"Step '{step}' has no result for {job} after {attempts} attempts on Slurm. "
            + "If the job ran out of time or memory, raise FeAmGenSlurmTime or FeAmGenSlurmMemory.");

    public static Diagnostic NotInShards(string step, string job, string folder) => Diagnostic.Error(
        8010, null, $"No shard below '{folder}' has the result of step '{step}' for {job}. "
            + "Copy in every shard's folder, and build all shards with the same sources, feamgen.lock and FORM.");

    public static Diagnostic BadProgram(string step, string reason) =>
        Diagnostic.Error(8011, null, $"The program of step '{step}' cannot be used: {reason}.");
}
