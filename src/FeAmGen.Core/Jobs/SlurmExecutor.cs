using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;
using CliWrap;
using CliWrap.Buffered;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using Serilog;

namespace FeAmGen.Jobs;

/// <param name="Arguments">Options of <c>sbatch</c>, such as <c>--partition=short</c>.</param>
/// <param name="Retries">How often a job without a result is sent again.</param>
/// <param name="BatchSize">The most diagrams in one task of an array.</param>
internal sealed record SlurmOptions(ImmutableArray<string> Arguments, int Retries = 2, int BatchSize = 200);

/// <summary>
/// Sends jobs to Slurm as arrays, and waits until the queue holds none of their name. The name is the only state,
/// so a build that is started again first waits for what an earlier one left running.
/// </summary>
internal sealed partial class SlurmExecutor(StepStore store, SlurmOptions options, ILogger log) : Executor(store)
{
    /// <summary>A task should take long enough to be worth scheduling.</summary>
    private const double MaxTaskCost = 30 * Batches.MaxCost;
    private const int MaxFailedPolls = 10;

    private static readonly TimeSpan MaxPause = TimeSpan.FromSeconds(30);

    private readonly Dictionary<string, string> logs = [];

    [GeneratedRegex(@"^MaxArraySize\s*=\s*(\d+)", RegexOptions.Multiline)]
    private static partial Regex MaxArraySize { get; }

    protected override async Task Run(string name, IReadOnlyList<Job> jobs, CancellationToken cancel)
    {
        name = $"feamgen-{name[..12]}";
        var limit = MaxArraySize.Match(await Call("scontrol", ["show", "config"], cancel)) is { Success: true } match
            ? Math.Max(1, int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture))
            : 1001;
        var folders = new List<string>();
        try
        {
            await Wait(name, cancel);
            for (var attempt = 0; attempt <= options.Retries && jobs.Where(job => !Store.Has(job)).ToList() is [_, ..] missing; attempt++)
            {
                // In the end each goes alone, so that a job that runs out of memory or time takes no other with it.
                var tasks = Batches.Of(missing, attempt > 0 && attempt == options.Retries ? 1 : options.BatchSize, MaxTaskCost);
                log.Information("Slurm: {Jobs} jobs in {Tasks} tasks named {Name:l}, attempt {Attempt}", missing.Count, tasks.Count, name, attempt + 1);
                foreach (var array in tasks.Chunk(limit))
                {
                    folders.Add(await Submit(name, array));
                    cancel.ThrowIfCancellationRequested();
                }

                await Wait(name, cancel);
            }
        }
        catch (OperationCanceledException)
        {
            await Call("scancel", ["--me", $"--name={name}"], CancellationToken.None);
            throw;
        }

        if (jobs.All(Store.Has))
        {
            folders.ForEach(folder => Directory.Delete(folder, true));
        }
    }

    protected override Diagnostic Explain(string step, Job job) => Directory.Exists(Store.Failure(job))
        ? base.Explain(step, job)
        : StepErrors.JobLost(step, job.Label, options.Retries + 1, logs[job.Key]);

    private static async Task<string> Call(string program, string[] arguments, CancellationToken cancel)
    {
        try
        {
            var result = await Cli.Wrap(program).WithArguments(arguments).WithValidation(CommandResultValidation.None).ExecuteBufferedAsync(cancel);
            return result.IsSuccess ? result.StandardOutput : throw StepErrors.SlurmFailed(program, result.StandardError.Trim()).ToException();
        }
        catch (Win32Exception)
        {
            throw StepErrors.SlurmFailed(program, "it is not on the path").ToException();
        }
    }

    /// <summary>A controller that does not answer for a while is no reason to give up on jobs that run for hours.</summary>
    private static async Task Wait(string name, CancellationToken cancel)
    {
        for (var (pause, failures) = (TimeSpan.FromSeconds(0.5), 0); ; pause = pause < MaxPause ? pause * 1.2 : pause)
        {
            try
            {
                if (string.IsNullOrWhiteSpace(await Call("squeue", ["--me", $"--name={name}", "--noheader", "--format=%F"], cancel)))
                {
                    return;
                }

                failures = 0;
            }
            catch (DiagnosticException) when (++failures < MaxFailedPolls)
            {
                pause = MaxPause;
            }

            await Task.Delay(pause, cancel);
        }
    }

    /// <summary>It cannot be interrupted, or an array might reach the queue after the others have been cancelled.</summary>
    private async Task<string> Submit(string name, List<Job>[] tasks)
    {
        var folder = Store.NewFolder("slurm");
        foreach (var (task, jobs) in tasks.Index())
        {
            Worker.Write(folder, task, jobs);
            jobs.ForEach(job => logs[job.Key] = Path.Combine(folder, $"{task}.log"));
        }

        var script = Path.Combine(folder, "task.sh");
        await File.WriteAllTextAsync(script, "#!/bin/sh\nexec \"$@\" \"$SLURM_ARRAY_TASK_ID\"\n");
        await Call(
            "sbatch",
            [
                $"--cpus-per-task={tasks[0][0].Recipe.Threads}", .. options.Arguments,
                $"--job-name={name}", $"--array=0-{tasks.Length - 1}", $"--chdir={folder}", "--output=%a.log",
                script, ToolProcess.Dotnet, "exec", ToolProcess.Assembly, "step-worker", folder,
            ],
            CancellationToken.None);
        return folder;
    }
}
