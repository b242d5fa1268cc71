using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;
using CliWrap;
using CliWrap.Buffered;

namespace FeAmGen.Jobs;

/// <summary>
/// Slurm's commands for the jobs of one name. All of them address the clusters that <c>sbatch</c> is sent to.
/// </summary>
internal sealed partial class SlurmCommands
{
    private const int DefaultMaxArraySize = 1001;

    private readonly string name;
    private readonly IReadOnlyList<string> options;
    private readonly Func<string, string?> environment;
    private readonly string? clusters;

    /// <summary><paramref name="options"/> are the user's for <c>sbatch</c>.</summary>
    public SlurmCommands(string name, IReadOnlyList<string> options, Func<string, string?> environment)
    {
        this.name = name;
        this.options = options;
        this.environment = environment;
        string?[] choices =
        [
            ClustersOption.Matches(string.Join('\n', options)).LastOrDefault()?.Groups[1].Value,
            environment("SLURM_CLUSTERS"),
            environment("SBATCH_CLUSTERS"),
        ];
        clusters = choices.FirstOrDefault(choice => !string.IsNullOrEmpty(choice));
    }

    /// <summary>For a user to type.</summary>
    public string CancelCommand => $"scancel {string.Join(' ', OwnJobs)}";

    [GeneratedRegex(@"^MaxArraySize\s*=\s*(\d+)", RegexOptions.Multiline)]
    private static partial Regex MaxArraySizeLine { get; }

    [GeneratedRegex(@"^(?:--clusters?[=\n]|-M\s?)(.+)", RegexOptions.Multiline)]
    private static partial Regex ClustersOption { get; }

    /// <summary>
    /// With <c>--clusters</c>, some versions of <c>squeue</c> print a heading even if they are asked for none.
    /// </summary>
    [GeneratedRegex(@"^\s*\d", RegexOptions.Multiline)]
    private static partial Regex JobLine { get; }

    private string[] OnClusters => clusters is null ? [] : [$"--clusters={clusters}"];

    private string[] OwnJobs => [.. OnClusters, "--me", $"--name={name}"];

    /// <summary>The least over the clusters, of which <c>scontrol</c> takes one at a time.</summary>
    public async Task<int> MaxArraySize(CancellationToken cancel)
    {
        var least = int.MaxValue;
        foreach (var cluster in (clusters ?? "all").Split(','))
        {
            string[] arguments = cluster == "all" ? ["show", "config"] : [$"--clusters={cluster}", "show", "config"];
            var line = MaxArraySizeLine.Match(await Call("scontrol", arguments, cancel));
            var size = line.Success
                ? int.Parse(line.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
                : DefaultMaxArraySize;
            least = Math.Min(least, size);
        }

        return Math.Max(1, least);
    }

    /// <summary>
    /// It looks in all partitions, hidden ones too, because a site may move a job out of the one that was asked for.
    /// </summary>
    public async Task<bool> AnyQueued(CancellationToken cancel) =>
        JobLine.IsMatch(await Call("squeue", [.. OwnJobs, "--all", "--noheader", "--format=%F"], cancel));

    /// <summary>
    /// It cannot be interrupted, or the array might reach the queue after the others have been cancelled.
    /// </summary>
    public Task Submit(string folder, int tasks, int threads, IEnumerable<string> script) => Call(
        "sbatch",
        [
            $"--cpus-per-task={threads}", .. options, .. OnClusters,
            $"--job-name={name}", $"--array=0-{tasks - 1}", $"--chdir={folder}", "--output=%a.log", .. script,
        ],
        CancellationToken.None);

    public Task Cancel() => Call("scancel", OwnJobs, CancellationToken.None);

    /// <summary>
    /// A user's defaults that would hide jobs from these commands, send them elsewhere, or make them wait.
    /// </summary>
    private static bool Interferes(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal)
        || variable is "SLURM_CLUSTERS" or "SBATCH_CLUSTERS" or "SBATCH_WAIT";

    private async Task<string> Call(string program, string[] arguments, CancellationToken cancel)
    {
        var path = ProgramPath.Find(program, environment)
            ?? throw StepErrors.SlurmFailed(program, "it is not on the path").ToException();
        var hidden = Environment.GetEnvironmentVariables().Keys.Cast<string>().Where(Interferes);
        try
        {
            var result = await Cli.Wrap(path).WithArguments(arguments).WithValidation(CommandResultValidation.None)
                .WithEnvironmentVariables(hidden.ToDictionary(variable => variable, _ => (string?)null))
                .ExecuteBufferedAsync(cancel);
            return result.IsSuccess
                ? result.StandardOutput
                : throw StepErrors.SlurmFailed(program, result.StandardError.Trim()).ToException();
        }
        catch (Win32Exception failure)
        {
            throw StepErrors.SlurmFailed(program, failure.Message).ToException();
        }
    }
}
