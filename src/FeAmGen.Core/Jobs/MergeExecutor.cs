using FeAmGen.Diagnostics;

namespace FeAmGen.Jobs;

/// <summary>Runs nothing: takes the intact results that shards have left anywhere below a folder.</summary>
internal sealed class MergeExecutor(JobHost host, string folder) : Executor(host)
{
    private readonly ILookup<string, string> files =
        (Directory.Exists(folder) ? Directory.GetFiles(folder, "*", SearchOption.AllDirectories) : [])
            .Order(StringComparer.Ordinal).ToLookup(file => Path.GetFileName(file));

    protected override Task Run(Backlog backlog, CancellationToken cancel)
    {
        foreach (var (done, job) in backlog.Jobs.Index())
        {
            cancel.ThrowIfCancellationRequested();
            if (files[job.Key].FirstOrDefault(file => ResultFile.IsIntact(file, job.Key, cancel)) is { } intact)
            {
                StepStore.WriteAtomically(Store.Result(job.Key), draft => File.Copy(intact, draft));
            }

            backlog.Progress(done + 1);
        }

        return Task.CompletedTask;
    }

    protected override Diagnostic Explain(string step, Job job) => files[job.Key].FirstOrDefault() is { } damaged
        ? StepErrors.DamagedShard(step, job.Label, damaged)
        : StepErrors.NotInShards(step, job.Label, folder);
}
