using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Reduction;
using FeAmGen.Threading;
using Serilog;

namespace FeAmGen.Steps;

/// <summary>What the steps need of a build.</summary>
/// <param name="CacheFolder">The store lies in it.</param>
/// <param name="CacheBytes">The limit for the store's results.</param>
/// <param name="Inputs">Sees every file that the steps read or look for.</param>
/// <param name="Ensure">Puts files into the output folder.</param>
/// <param name="Warn">Takes warnings about this run, which say nothing about its results.</param>
/// <param name="Log">Takes lines of text.</param>
/// <param name="Progress">Is told how much is done.</param>
internal sealed record StepHost(
    string CacheFolder,
    long CacheBytes,
    InputFiles Inputs,
    EnsureFiles Ensure,
    Action<Diagnostic> Warn,
    ILogger Log,
    ProgressSink Progress)
{
    /// <summary>Takes warnings about the results, which a build that skips the steps repeats.</summary>
    public required DiagnosticBag Findings { get; init; }

    public required IMasterPins Pins { get; init; }
}

/// <summary>A step that is done with a process.</summary>
/// <param name="Work">Its diagrams.</param>
/// <param name="Sum">Null unless the step adds them up.</param>
internal sealed record StepResult(StepWork Work, DiagramJob? Sum);

/// <summary>How many of a step's diagrams, over all processes, had to run.</summary>
internal sealed record StepReport(string Name, int Computed, int Reused);

/// <summary>
/// Takes all processes through one step after the other. Disposing of it brings the store back within its limit.
/// </summary>
internal sealed class StepRunner : IDisposable
{
    private readonly StepSettings settings;
    private readonly StepHost host;
    private readonly CancellationToken cancel;
    private readonly StepStore store;
    private readonly Spool spool;
    private readonly JobHost jobHost;
    private readonly Executor executor;
    private readonly List<StepResult> results = [];

    public StepRunner(StepSettings settings, StepHost host, CancellationToken cancel)
    {
        this.settings = settings;
        this.host = host;
        this.cancel = cancel;
        store = new StepStore(StepStore.RootIn(host.CacheFolder), cancel);
        spool = new Spool(store, keepsTexts: !settings.DryRun);
        jobHost = new JobHost(store, spool, BuiltInJobs.ByName, host.Warn, host.Progress);
        executor = settings.Slurm is { } slurm
            ? new SlurmExecutor(jobHost, slurm, settings.Environment, host.Log)
            : new LocalExecutor(jobHost, settings.Cores);
    }

    /// <summary>
    /// Runs what is missing and writes the output. A dry run only counts, and a shard leaves its results in its folder.
    /// </summary>
    public List<StepReport> Run(IReadOnlyList<StepProcess> processes)
    {
        using var scope = Interruption.By(cancel);
        var reports = RunSteps(processes).GetAwaiter().GetResult();
        results.ForEach(new StepFiles(store, host, cancel).Write);
        return reports;
    }

    /// <summary>Of the processes with these stems, after <see cref="Run"/>.</summary>
    public ReducedIntegrals IntegralsOf(IEnumerable<string> stems)
    {
        var wanted = stems.ToHashSet();
        var works = results.SelectMany(result => new[] { result.Work, result.Work.Partner }).OfType<StepWork>();
        return new ReducedIntegrals(
            store, [.. works.Where(work => work.Step is ReduceStep && wanted.Contains(work.Process.Output.Stem))]);
    }

    public void Dispose()
    {
        spool.Dispose();
        if (!settings.DryRun && !cancel.IsCancellationRequested)
        {
            store.Trim(host.CacheBytes);
        }
    }

    private async Task<List<StepReport>> RunSteps(IReadOnlyList<StepProcess> processes)
    {
        var recipes = new Recipes(store, host.Inputs, settings.Environment, cancel);
        var planner = new StepPlanner(jobHost, recipes, processes, settings, cancel);
        var planned = new Dictionary<Step, List<StepWork>>();
        var reports = new List<StepReport>();
        var chains = settings.Chains();
        chains.ForEach(MastersRunner.Check);

        // What a reduction must refuse is refused before any step's job runs.
        foreach (var chain in chains.Where(chain => chain is [ReduceStep]))
        {
            planned[chain[0]] = await planner.Plan(chain, null);
        }

        foreach (var chain in chains.Where(chain => chain is [_, MastersStep]))
        {
            MastersOf(chain).Check(planned[chain[0]]);
        }

        foreach (var chain in chains)
        {
            var step = chain[^1];
            if (step is MastersStep)
            {
                // A dry run and a shard have no sums, and so nothing to count.
                if (results.FindAll(result => result.Work.Step == chain[0]) is [_, ..] sums)
                {
                    reports.Add(MastersOf(chain).Run(sums));
                }

                continue;
            }

            var works = planned.GetValueOrDefault(step)
                ?? await planner.Plan(chain, chain.Count > 1 ? planned[chain[^2]] : null);
            planned[step] = works;

            var jobs = works.SelectMany(work => work.Jobs).ToList();
            var computed = await Complete(step, jobs);
            reports.Add(new StepReport(step.Name, computed, jobs.Count - computed));
            if (settings.DryRun)
            {
                continue;
            }

            if (settings.Shard is null)
            {
                results.AddRange(await AddUp(planner, step, works));
            }
            else
            {
                Shard.Export(store, jobs, settings.ShardFolder, cancel);
            }
        }

        return reports;
    }

    private MastersRunner MastersOf(List<Step> chain) =>
        new((MastersStep)chain[^1], host, jobHost, executor, settings.Cores, cancel);

    /// <summary>Gives the number of results that were missing.</summary>
    private async Task<int> Complete(Step step, List<Job> jobs)
    {
        if (settings.DryRun)
        {
            return jobs.DistinctBy(job => job.Key).Count(job => !store.Has(job));
        }

        var source = settings.Merge ? new MergeExecutor(jobHost, settings.ShardFolder) : executor;
        return await source.Complete(step.Name, "diagrams", jobs, cancel);
    }

    private async Task<List<StepResult>> AddUp(StepPlanner planner, Step step, List<StepWork> works)
    {
        var sums = new List<StepResult>();
        foreach (var work in works)
        {
            cancel.ThrowIfCancellationRequested();
            sums.Add(new StepResult(work, step.Sum ? await planner.Sum(work) : null));
        }

        await executor.Complete(step.Name, "sums", [.. sums.Select(result => result.Sum?.Job).OfType<Job>()], cancel);
        return sums;
    }
}
