namespace FeAmGen.Jobs;

/// <summary>Groups small jobs, so that starting a program does not take longer than their work.</summary>
internal static class Batches
{
    /// <summary>The limits for one run of FORM.</summary>
    public const int MaxJobs = 64;
    public const double MaxCost = 1e6;

    /// <summary>
    /// Longest first, but the batches of a built-in recipe stay together, because its function keeps what they share.
    /// A batch has one recipe, and grows while it stays within both limits.
    /// </summary>
    public static List<List<Job>> Of(IEnumerable<Job> jobs, int maxJobs, double maxCost)
    {
        var batches = new List<List<Job>>();
        foreach (var group in jobs.OrderByDescending(job => job.Cost).GroupBy(job => job.Recipe.Id))
        {
            var cost = double.PositiveInfinity;
            foreach (var job in group)
            {
                cost += job.Cost;
                if (cost > maxCost || batches[^1].Count == maxJobs)
                {
                    batches.Add([]);
                    cost = job.Cost;
                }

                batches[^1].Add(job);
            }
        }

        return [.. batches.OrderByDescending(batch => batch[0].Recipe.BuiltIn is null ? batch.Sum(job => job.Cost) : 0)];
    }
}
