using FeAmGen.Diagnostics;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>The share of a stage that is redone or skipped as a whole: as a rule, one process.</summary>
/// <param name="Name">The same in every build, and unique within the stage.</param>
/// <param name="Key">Covers what <paramref name="Run"/> takes from the items. The stage's options are added to it.</param>
/// <param name="Run">Writes the outputs, and returns new items or more metadata for those that came in.</param>
internal sealed record Part(string Name, Key Key, Func<PartContext, IEnumerable<Item>> Run)
{
    /// <summary>The section of the lock file whose numbers the part uses.</summary>
    public string? LockSection { get; init; }

    /// <summary>
    /// Where warnings about the whole process point. They follow it when it moves, and the part need not run.
    /// </summary>
    public SourceLocation? Place { get; init; }
}

/// <summary>
/// A function from items and options to outputs and items. <see cref="StageRunner"/> decides when it runs.
/// </summary>
internal abstract class Stage
{
    public static Stage Models { get; } = new ModelStage();

    public static Stage Seeds { get; } = new SeedStage();

    public static Stage Diagrams { get; } = new DiagramStage();

    public static Stage Amplitudes { get; } = new AmplitudeStage();

    public static Stage Families { get; } = new FamilyStage();

    public static Stage Steps { get; } = new StepStage();

    public static Stage Pdf { get; } = new PdfStage();

    public static Stage Count { get; } = new CountStage();

    public static IReadOnlyList<Stage> All { get; } = [Models, Seeds, Diagrams, Amplitudes, Families, Steps, Pdf, Count];

    /// <summary>Users' output folders hold it in their list of files, so it must not change.</summary>
    public abstract string Name { get; }

    /// <summary>The stage whose items this one takes.</summary>
    public abstract Stage? After { get; }

    /// <summary>The kinds of the project's own items that the stage is given.</summary>
    public virtual IReadOnlyList<string> ItemKinds => [];

    /// <summary>The properties that the stage is given, besides <see cref="BuildSettings.CommonNames"/>.</summary>
    public virtual IReadOnlyList<string> Options => [];

    /// <summary>A later stage whose files go when one of this stage's changes beside them, as it may not run.</summary>
    public virtual Stage? Outdates => null;

    /// <summary>Whether a dry run, which starts no program, can tell which files the stage would write.</summary>
    public virtual bool ForeseesFiles => true;

    public static Stage Named(string name) => All.First(stage => stage.Name == name);

    /// <summary>Runs in every build, so it reads no file and computes nothing but keys.</summary>
    public abstract IEnumerable<Part> Plan(BuildSettings settings);

    /// <summary>Parts that follow those of <see cref="Plan"/>, and depend on what these have returned.</summary>
    public virtual IEnumerable<Part> PlanOverview(ImmutableArray<Item> results) => [];

    public override string ToString() => Name;
}
