using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Reduction;
using Serilog;

namespace FeAmGen.Steps;

/// <summary>A step that is done with a process.</summary>
/// <param name="Work">Its diagrams.</param>
/// <param name="Sum">Null unless the step adds them up.</param>
internal sealed record StepResult(StepWork Work, DiagramJob? Sum);

/// <summary>How many of a step's diagrams, over all processes, had to run.</summary>
internal sealed record StepReport(string Name, int Computed, int Reused);

/// <summary>Takes all processes through one step after the other.</summary>
internal sealed class StepRunner(StepSettings settings, StepStore store, InputFiles files, ILogger log, ProgressSink progress)
{
    public List<StepReport> Reports { get; } = [];

    /// <summary>The keys of all results that this build needed.</summary>
    public HashSet<string> Used { get; } = [];

    /// <summary>A shard gives no results, because it has only some of them.</summary>
    public async Task<List<StepResult>> Run(IReadOnlyList<StepProcess> processes, CancellationToken cancel)
    {
        var planner = new StepPlanner(store, new Recipes(store, files, settings.Environment, cancel), processes, settings.Shard);
        Executor executor = settings.Slurm is { } slurm ? new SlurmExecutor(store, slurm, log) : new LocalExecutor(store, settings.Cores, progress);
        var (done, results) = (new Dictionary<Step, List<StepWork>>(), new List<StepResult>());
        foreach (var chain in settings.Chains())
        {
            var (step, works) = (chain[^1], new List<StepWork>());
            foreach (var (process, earlier) in chain.Count > 1 ? done[chain[^2]].Select(work => (work.Process, (StepWork?)work)) : Start(step, processes))
            {
                works.Add(await planner.Plan(chain, process, earlier));
            }

            done[step] = works;
            var jobs = works.SelectMany(work => work.Diagrams, (_, diagram) => diagram.Job).ToList();
            if (settings.DryRun)
            {
                var missing = jobs.DistinctBy(job => job.Key).Count(job => !store.Has(job));
                Reports.Add(new StepReport(step.Name, missing, jobs.Count - missing));
                continue;
            }

            var computed = await (settings.Merge ? new MergeExecutor(store, settings.ShardFolder) : executor).Complete(step.Name, jobs, cancel);
            Used.UnionWith(jobs.Select(job => job.Key));
            Reports.Add(new StepReport(step.Name, computed, jobs.Count - computed));
            if (settings.Shard is null)
            {
                results.AddRange(await Sums(planner, executor, step, works, cancel));
            }
            else
            {
                Shard.Export(store, jobs, settings.ShardFolder);
            }
        }

        Used.UnionWith(results.Select(result => result.Sum?.Job.Key).OfType<string>());
        return results;
    }

    private static IEnumerable<(StepProcess, StepWork?)> Start(Step step, IReadOnlyList<StepProcess> processes)
    {
        var chosen = processes.Where(process => step is not ReduceStep || process.Projection is not null).ToList();
        return step is ReduceStep && chosen.Count == 0
            ? throw ReduceErrors.NothingToReduce().ToException()
            : chosen.Select(process => (process, (StepWork?)null));
    }

    private static async Task<List<StepResult>> Sums(StepPlanner planner, Executor executor, Step step, List<StepWork> works, CancellationToken cancel)
    {
        var results = new List<StepResult>();
        foreach (var work in works)
        {
            results.Add(new StepResult(work, step.Sum ? await planner.Sum(work) : null));
        }

        await executor.Complete(step.Name, [.. results.Select(result => result.Sum?.Job).OfType<Job>()], cancel);
        return results;
    }
}
