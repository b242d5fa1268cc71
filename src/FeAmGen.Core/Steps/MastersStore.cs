using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Masters;

namespace FeAmGen.Steps;

/// <summary>Keeps a reduction's results among those of the jobs, and runs its samples where they run.</summary>
internal sealed class MastersStore(MastersStep step, string process, JobHost host, Executor executor, CancellationToken cancel)
    : IMastersStore
{
    /// <summary>For results that the build makes itself.</summary>
    private static readonly Recipe Own = new($"masters {Key.Tool}", [], null, Timeout.InfiniteTimeSpan, 1);

    /// <summary>Whether anything had to be computed.</summary>
    public bool HasComputed { get; private set; }

    public string Keep(IEnumerable<string> description, Func<byte[]> make)
    {
        var job = new Job(Own, Job.KeyOf(Own, string.Join('\n', description)), process, 0);
        if (!host.Store.Has(job))
        {
            if (host.Store.TakeDamage(job))
            {
                host.Warn(StepErrors.Damaged(step.Name, $"the masters of {process}", host.Store.Result(job.Key), 0));
            }

            HasComputed = true;
            using var content = new MemoryStream(make());
            host.Store.Add(job, content);
        }

        return job.Key;
    }

    public byte[] Read(string key) => host.Store.Read(key);

    public IReadOnlyList<string> Sample(string setting, IReadOnlyList<string> inputs)
    {
        var recipe = BuiltInRunner.RecipeOf(host.Store, SampleJob.Name, setting, step.Timeout);
        var cost = setting.Split(' ').Sum(key => Reduction.Cost.OfFile(host.Store.Result(key)));
        var jobs = inputs.Select(input => host.Spool.Add(recipe, $"samples of {process}", input, cost)).ToList();
        executor.Complete(step.Name, $"batches of samples of {process}", jobs, cancel).GetAwaiter().GetResult();
        return jobs.ConvertAll(job => job.Key);
    }
}
