using FeAmGen.Pipeline;
using Microsoft.Build.Framework;

namespace FeAmGen.Tasks;

/// <summary>Reads the cards' models, and converts those in UFO format.</summary>
public sealed class ConvertModels : StageTask
{
    /// <summary>The cards.</summary>
    public ITaskItem[] Cards { get; set; } = [];

    /// <summary>Folders that hold models.</summary>
    public ITaskItem[] ModelPaths { get; set; } = [];

    private protected override Stage Stage => Stage.Models;

    private protected override IEnumerable<ITaskItem> ItemsRead => [.. Cards, .. ModelPaths];
}

/// <summary>Expands the cards into processes, and writes the process cards of seeds.</summary>
public sealed class DigestSeeds : StageTask
{
    /// <summary>From <see cref="ConvertModels"/>.</summary>
    public ITaskItem[] Models { get; set; } = [];

    /// <summary>The cards.</summary>
    public ITaskItem[] Cards { get; set; } = [];

    /// <summary>Folders that hold models.</summary>
    public ITaskItem[] ModelPaths { get; set; } = [];

    private protected override Stage Stage => Stage.Seeds;

    private protected override IEnumerable<ITaskItem> ItemsRead => [.. Models, .. Cards, .. ModelPaths];
}

/// <summary>Puts each process's diagrams into the cache.</summary>
public sealed class GenerateDiagrams : StageTask
{
    /// <summary>From <see cref="DigestSeeds"/>.</summary>
    public ITaskItem[] Processes { get; set; } = [];

    private protected override Stage Stage => Stage.Diagrams;

    private protected override IEnumerable<ITaskItem> ItemsRead => Processes;
}

/// <summary>Writes an amplitude for each diagram.</summary>
public sealed class GenerateAmplitudes : StageTask
{
    /// <summary>From <see cref="GenerateDiagrams"/>.</summary>
    public ITaskItem[] Diagrams { get; set; } = [];

    private protected override Stage Stage => Stage.Amplitudes;

    private protected override IEnumerable<ITaskItem> ItemsRead => Diagrams;
}

/// <summary>Writes the integral families.</summary>
public sealed class ConstructTopologies : StageTask
{
    /// <summary>From <see cref="GenerateAmplitudes"/>.</summary>
    public ITaskItem[] Amplitudes { get; set; } = [];

    /// <summary>If there is one, the exports that list integrals are left to it.</summary>
    public ITaskItem[] ReduceSteps { get; set; } = [];

    private protected override Stage Stage => Stage.Families;

    private protected override IEnumerable<ITaskItem> ItemsRead => [.. Amplitudes, .. ReduceSteps];
}

/// <summary>Runs the project's FORM, command and Reduce steps on every diagram.</summary>
public sealed class RunSteps : StageTask
{
    /// <summary>From <see cref="ConstructTopologies"/>.</summary>
    public ITaskItem[] Families { get; set; } = [];

    /// <summary>The steps.</summary>
    public ITaskItem[] Steps { get; set; } = [];

    private protected override Stage Stage => Stage.Steps;

    private protected override IEnumerable<ITaskItem> ItemsRead => [.. Families, .. Steps];
}

/// <summary>Compiles an overview of each process's pictures with pdflatex.</summary>
public sealed class CompilePictures : StageTask
{
    /// <summary>From <see cref="RunSteps"/>.</summary>
    public ITaskItem[] Processes { get; set; } = [];

    private protected override Stage Stage => Stage.Pdf;

    private protected override IEnumerable<ITaskItem> ItemsRead => Processes;
}
