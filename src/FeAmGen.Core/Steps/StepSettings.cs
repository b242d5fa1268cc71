using System.Text.RegularExpressions;
using FeAmGen.Jobs;

namespace FeAmGen.Steps;

/// <summary>The project's steps, and where they run.</summary>
internal sealed partial record StepSettings(ImmutableArray<Step> Steps)
{
    public int Cores { get; init; } = System.Environment.ProcessorCount;

    /// <summary>Null to run on this machine.</summary>
    public SlurmOptions? Slurm { get; init; }

    /// <summary>
    /// If set, only this shard's diagrams run, and their results go to <see cref="ShardFolder"/> instead of the output.
    /// </summary>
    public Shard? Shard { get; init; }

    /// <summary>Diagrams do not run: their results come from <see cref="ShardFolder"/>.</summary>
    public bool Merge { get; init; }

    /// <summary>Jobs are only counted.</summary>
    public bool DryRun { get; init; }

    public string ShardFolder { get; init; } = "shards";

    public Func<string, string?> Environment { get; init; } = System.Environment.GetEnvironmentVariable;

    /// <summary>A name ends a folder's name, and must not make it that of another stage.</summary>
    [GeneratedRegex(@"^(?!(?:amplitudes|visuals|form|shifted|.*topologies)\z)[A-Za-z0-9_-]+\z", RegexOptions.IgnoreCase)]
    private static partial Regex Name { get; }

    /// <summary>
    /// Each step after those that it reads, as the last of a list that starts with the one that reads the amplitudes.
    /// </summary>
    public List<List<Step>> Chains()
    {
        var byName = new Dictionary<string, Step>(StringComparer.OrdinalIgnoreCase);
        foreach (var step in Steps)
        {
            if (!Name.IsMatch(step.Name))
            {
                const string Expected =
                    "letters, digits, - and _, and not amplitudes, visuals, form, shifted or …topologies";
                throw StepErrors.BadSetting("A step's Name", step.Name, Expected).ToException();
            }

            if (!byName.TryAdd(step.Name, step))
            {
                throw StepErrors.RepeatedName(step.Name).ToException();
            }
        }

        return [.. Steps.Select(step => Chain(step, byName)).OrderBy(chain => chain.Count)];
    }

    private List<Step> Chain(Step last, Dictionary<string, Step> byName)
    {
        List<Step> chain = [last];
        while (chain[0].After is { } after)
        {
            chain.Insert(0, byName.GetValueOrDefault(after) is { } earlier && !chain.Contains(earlier)
                ? earlier
                : throw StepErrors.BadOrder(chain[0].Name, after, Steps.Select(step => step.Name)).ToException());
        }

        return chain;
    }
}
