using FeAmGen.Pipeline;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace FeAmGen.Tasks;

/// <summary>A task that runs one stage.</summary>
public abstract class StageTask : ProjectTask
{
    /// <summary>What the stage has brought up to date: model files, process cards, or the folders of amplitudes or families.</summary>
    [Output]
    public ITaskItem[] Results { get; private set; } = [];

    private protected abstract Stage Stage { get; }

    private protected override bool Run(SharedBuild build)
    {
        if (build.Stages() is not { } session || !session.Run(Stage))
        {
            return false;
        }

        Results = [.. session.ResultsOf(Stage).Select(Item)];
        return true;
    }

    /// <summary>MSBuild reads an item's text as escaped.</summary>
    private static TaskItem Item(string path) => new(string.Concat(path.Select(c => "%*?@$();'".Contains(c) ? $"%{(int)c:x2}" : $"{c}")));
}

/// <summary>Reads the cards' models, and converts those in UFO format.</summary>
public sealed class ConvertModels : StageTask
{
    private protected override Stage Stage => Stage.Models;
}

/// <summary>Expands seed cards into process cards.</summary>
public sealed class DigestSeeds : StageTask
{
    private protected override Stage Stage => Stage.Seeds;
}

/// <summary>Puts each process's diagrams into the cache.</summary>
public sealed class GenerateDiagrams : StageTask
{
    private protected override Stage Stage => Stage.Diagrams;
}

/// <summary>Writes an amplitude for each diagram.</summary>
public sealed class GenerateAmplitudes : StageTask
{
    private protected override Stage Stage => Stage.Amplitudes;
}

/// <summary>Writes the integral families.</summary>
public sealed class ConstructTopologies : StageTask
{
    private protected override Stage Stage => Stage.Families;
}

/// <summary>Runs the project's FORM, command and Reduce steps on every diagram.</summary>
public sealed class RunSteps : StageTask
{
    private protected override Stage Stage => Stage.Steps;
}

/// <summary>Compiles an overview of each process's pictures with pdflatex.</summary>
public sealed class CompilePictures : StageTask
{
    private protected override Stage Stage => Stage.Pdf;
}
