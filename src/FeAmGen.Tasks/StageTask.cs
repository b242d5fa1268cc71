using FeAmGen.Pipeline;
using Microsoft.Build.Framework;

namespace FeAmGen.Tasks;

/// <summary>A task that runs one stage.</summary>
public abstract class StageTask : ProjectTask
{
    /// <summary>The items for the next stage.</summary>
    [Output]
    public ITaskItem[] Results { get; private set; } = [];

    /// <summary>The files or folders that the stage has brought up to date.</summary>
    [Output]
    public ITaskItem[] Files { get; private set; } = [];

    private protected abstract Stage Stage { get; }

    private protected override bool Run(BuildSession build, BuildSettings settings)
    {
        RefuseIfQuestion($"The stage {Stage}", "one of its inputs is newer");
        var result = build.Run(Stage, settings);
        if (result.Succeeded && !SummaryFollows)
        {
            build.Describe(settings, result);
        }

        Results = TaskItems.ResultsOf(result);
        Files = TaskItems.OfPaths(result.Outputs);
        return result.Succeeded;
    }
}
