using System.Text.RegularExpressions;
using FeAmGen.Diagnostics;

namespace FeAmGen.Jobs;

/// <summary>FEAM80xx: the steps' items and running them.</summary>
internal static partial class StepErrors
{
    private const int LogLines = 4;
    private const int LogBytes = 1 << 16;
    private const int LineLength = 200;

    /// <summary>FORM breaks a line of its log after 79 characters, and names a step's files by their copies.</summary>
    [GeneratedRegex(@"(?<=^.{78,79})\n *|\.\./\.\./programs/\w+/(?:_/)*", RegexOptions.Multiline)]
    private static partial Regex Noise { get; }

    public static Diagnostic BadSetting(string setting, string value, string expected) =>
        Diagnostic.Error(8001, null, $"{setting} is '{value}', but must be {expected}.");

    public static Diagnostic RepeatedName(string step) =>
        Diagnostic.Error(8002, null, $"Two steps are named '{step}'. Give one of them another Name.");

    public static Diagnostic BadOrder(string step, string after, IEnumerable<string> steps) => Diagnostic.Error(
        8003, null, $"Step '{step}' comes After '{after}', which is no step or itself comes after it. "
            + $"The steps are: {string.Join(", ", steps)}.");

    public static Diagnostic MissingFile(string step, string path) => Diagnostic.Error(
        8004, null, $"Step '{step}' needs '{path}', which was not found. Correct the name in the project file.");

    public static Diagnostic MissingProgram(string step, string program) => Diagnostic.Error(
        8004, null, $"Step '{step}' runs '{program}', which was not found or is not executable. A bare name is looked up "
            + "on the path; write ./name for a file beside the project.");

    public static Diagnostic NoForm(string name, string variable, string reason) => Diagnostic.Error(
        8005, null, $"A step needs FORM, but '{name}' {reason}. Install it with 'apt-get install form', or from "
            + "https://github.com/form-dev/form/releases, "
            + $"and put it on the path or its file name in the variable {variable}.");

    public static Diagnostic JobFailed(string step, string job, string logFile) => Diagnostic.Error(
        8006, new SourceLocation(logFile), $"Step '{step}' failed for {job}; its input lies beside this log. "
            + EndOf(logFile));

    /// <summary>A line for a job's log.</summary>
    public static string TimedOut(TimeSpan timeout) =>
        FormattableString.Invariant($"It was stopped after {timeout.TotalSeconds} s; raise the step's Timeout.");

    public static Diagnostic MoreFailures(string step, int count) => Diagnostic.Error(
        8007, null, $"Step '{step}' has no result for {count} more jobs. The next build runs only what is missing.");

    public static Diagnostic SlurmFailed(string program, string reason) => Diagnostic.Error(
        8008, null, $"Slurm's {program} failed: {reason}. "
            + "Check the FeAmGenSlurm properties, or build with -p:FeAmGenExecutor=local.");

    public static Diagnostic JobLost(string step, string job, int attempts, string log) => Diagnostic.Error(
        8009, new SourceLocation(log), $"Step '{step}' has no result for {job} after {attempts} attempts on Slurm. "
            + "If the job ran out of time or memory, raise FeAmGenSlurmTime or FeAmGenSlurmMemory.");

    public static Diagnostic NotInShards(string step, string job, string folder) => Diagnostic.Error(
        8010, null, $"No shard below '{folder}' has the result of step '{step}' for {job}. "
            + "Copy in every shard's folder, and build all shards with the same sources, feamgen.lock and programs.");

    public static Diagnostic BadProgram(string step, string reason) =>
        Diagnostic.Error(8011, null, $"The program of step '{step}' cannot be used: {reason}.");

    public static Diagnostic Damaged(string step, string job, string file, int others) => Diagnostic.Warning(
        8012, new SourceLocation(file), $"This result of step '{step}' for {job} does not match its checksum"
            + (others > 0 ? $", nor do {others} more" : "") + ". What is damaged is not used, and is made again.");

    public static Diagnostic DamagedShard(string step, string job, string file) => Diagnostic.Error(
        8013, new SourceLocation(file), $"This shard's result of step '{step}' for {job} does not match its checksum. "
            + "Copy or build that shard again, or compute what is missing with the target Build.");

    public static Diagnostic DamagedInUse(string file) => Diagnostic.Error(
        8013, new SourceLocation(file), "This file of the cache has changed while the build was using it. "
            + "Build again to make it anew.");

    public static Diagnostic NotCancelled(string command) => Diagnostic.Warning(
        8014, null, "Slurm has not confirmed that the jobs are cancelled. "
            + $"Run '{command}', or let the next build collect them.");

    /// <summary>The last lines of a log, which may be larger than the memory.</summary>
    private static string EndOf(string logFile)
    {
        using var stream = new FileStream(logFile, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        stream.Position = Math.Max(0, stream.Length - LogBytes);
        using var reader = new StreamReader(stream);
        var lines = Noise.Replace(reader.ReadToEnd().ReplaceLineEndings("\n"), "")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var last = lines.TakeLast(LogLines).Select(line => line.Length > LineLength ? line[..LineLength] + "…" : line);
        return string.Join(" | ", last);
    }
}
