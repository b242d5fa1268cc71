using FeAmGen.Jobs;
using FeAmGen.Masters;
using FeAmGen.Reduction;

namespace FeAmGen.Steps;

/// <summary>The tool's own functions that run as jobs, in the build's threads or in Slurm's workers.</summary>
internal static class BuiltInJobs
{
    public static IReadOnlyDictionary<string, BuiltInJob> ByName { get; } = new Dictionary<string, BuiltInJob>
    {
        ["reduce"] = (setting, input, _, cancel) => ReduceJob.Run(setting, input, cancel),
        ["reduce-sum"] = SumJob.Run,
        [SampleJob.Name] = SampleJob.Run,
    };
}
