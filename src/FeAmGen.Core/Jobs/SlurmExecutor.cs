using FeAmGen.Diagnostics;
using FeAmGen.IO;
using Serilog;

namespace FeAmGen.Jobs;

/// <param name="Arguments">Options of <c>sbatch</c>, such as <c>--partition=short</c>.</param>
/// <param name="Retries">How often a job without a result is sent again.</param>
/// <param name="BatchSize">The most jobs in one task of an array.</param>
internal sealed record SlurmOptions(ImmutableArray<string> Arguments, int Retries = 2, int BatchSize = 200);

/// <summary>
/// Sends jobs to Slurm as arrays, and waits until the queue holds none of their name. The name is the only state,
/// so a build that is started again first waits for what an earlier one left running.
/// </summary>
internal sealed class SlurmExecutor(
    JobHost host, SlurmOptions options, Func<string, string?> environment, ILogger log) : Executor(host)
{
    /// <summary>A task should take long enough to be worth scheduling.</summary>
    private const double MaxTaskCost = 30 * Batches.MaxCost;
    private const int MaxFailedPolls = 10;
    private const double PauseGrowth = 1.2;

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan MaxPause = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan TimeToCancel = TimeSpan.FromSeconds(1.5);

    /// <summary>By key, the log of the task that last held a job.</summary>
    private readonly Dictionary<string, string> logs = [];
    private Task submission = Task.CompletedTask;

    protected override async Task Run(Backlog backlog, CancellationToken cancel)
    {
        var name = $"feamgen-{backlog.Id[..12]}";
        var slurm = new SlurmCommands(name, options.Arguments, environment);
        var folders = new List<string>();
        try
        {
            var maxTasks = await slurm.MaxArraySize(cancel);
            var missing = await Wait(slurm, backlog, cancel);
            for (var attempt = 0; attempt <= options.Retries && missing.Count > 0; attempt++)
            {
                // In the end each goes alone, so that a job that runs out of memory or time takes no other with it.
                var isLastRetry = attempt > 0 && attempt == options.Retries;
                var tasks = Batches.Of(missing, isLastRetry ? 1 : options.BatchSize, MaxTaskCost);
                log.Information(
                    "Slurm: {Jobs} jobs in {Tasks} tasks named {Name:l}, attempt {Attempt}",
                    missing.Count, tasks.Count, name, attempt + 1);
                foreach (var array in tasks.Chunk(maxTasks))
                {
                    folders.Add(await Submit(slurm, array, cancel));
                }

                missing = await Wait(slurm, backlog, cancel);
            }
        }
        catch (Exception) when (cancel.IsCancellationRequested)
        {
            // Ctrl-C also reaches a command that is running, which then fails.
            await Withdraw(slurm);
            throw new OperationCanceledException(cancel);
        }

        if (backlog.Jobs.All(Store.Has))
        {
            folders.ForEach(StepStore.Discard);
        }
    }

    protected override Diagnostic Explain(string step, Job job) => Directory.Exists(Store.Failure(job))
        ? base.Explain(step, job)
        : StepErrors.JobLost(step, job.Label, options.Retries + 1, logs[job.Key]);

    /// <summary>Waits until the queue is empty, and gives the jobs that have no result.</summary>
    private async Task<List<Job>> Wait(SlurmCommands slurm, Backlog backlog, CancellationToken cancel)
    {
        var missing = backlog.Jobs.ToList();
        var pause = FirstPause;
        var failedPolls = 0;
        while (true)
        {
            var isQueued = true;
            try
            {
                isQueued = await slurm.AnyQueued(cancel);
                failedPolls = 0;
            }
            catch (DiagnosticException) when (failedPolls + 1 < MaxFailedPolls)
            {
                // A controller that does not answer for a while is no reason to give up on jobs that run for hours.
                failedPolls++;
                pause = MaxPause;
            }

            missing.RemoveAll(job => !cancel.IsCancellationRequested && Store.Has(job));
            cancel.ThrowIfCancellationRequested();
            backlog.Progress(backlog.Jobs.Count - missing.Count);
            if (!isQueued)
            {
                ReportDamage(backlog.Step, missing);
                return missing;
            }

            await Task.Delay(pause, cancel);
            pause = pause < MaxPause ? pause * PauseGrowth : pause;
        }
    }

    /// <summary>Gives the folder with the tasks' inputs and logs.</summary>
    private async Task<string> Submit(SlurmCommands slurm, List<Job>[] tasks, CancellationToken cancel)
    {
        var folder = Store.NewFolder("slurm");
        foreach (var (task, jobs) in tasks.Index())
        {
            cancel.ThrowIfCancellationRequested();
            Worker.Write(folder, task, jobs, Host.Spool.TextOf);
            var taskLog = Path.Combine(folder, $"{task}.log");
            jobs.ForEach(job => logs[job.Key] = taskLog);
        }

        var script = Path.Combine(folder, "task.sh");
        await File.WriteAllTextAsync(script, "#!/bin/sh\nexec \"$@\" \"$SLURM_ARRAY_TASK_ID\"\n", cancel);
        string[] command = [script, ToolProcess.Dotnet, "exec", ToolProcess.Assembly, "step-worker", folder];
        submission = slurm.Submit(folder, tasks.Length, tasks[0][0].Recipe.Threads, command);
        await submission.WaitAsync(cancel);
        return folder;
    }

    /// <summary>A controller that is slow to answer does not hold up the end of the build.</summary>
    private async Task Withdraw(SlurmCommands slurm)
    {
        async Task CancelAll()
        {
            await submission.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await slurm.Cancel();
        }

        try
        {
            await CancelAll().WaitAsync(TimeToCancel);
        }
        catch (Exception failure) when (failure is TimeoutException or DiagnosticException)
        {
            Host.Warn(StepErrors.NotCancelled(slurm.CancelCommand));
        }
    }
}
