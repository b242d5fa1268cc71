using FeAmGen.Masters;

namespace FeAmGen.Steps;

/// <summary>Work to be done on every diagram, as an item of the project file asks for it.</summary>
/// <param name="Name">Ends the name of the step's output folders.</param>
internal abstract record Step(string Name)
{
    public required string ProjectFolder { get; init; }

    /// <summary>What relative paths in the step's command or program start from.</summary>
    public virtual string Folder => ProjectFolder;

    /// <summary>The step whose results this one reads; null for the amplitudes.</summary>
    public string? After { get; init; }

    public bool Sum { get; init; }

    /// <summary>Further files that the step reads, as full paths.</summary>
    public ImmutableArray<string> Inputs { get; init; } = [];

    /// <summary>For one diagram.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromDays(1);

    /// <summary>The cores that one job takes. FORM with more than one is TFORM.</summary>
    public int Threads { get; init; } = 1;
}

/// <param name="Name">See <see cref="Step"/>.</param>
/// <param name="Program">The full path of FORM statements that act on the expression <c>amp</c>.</param>
/// <param name="Declarations">The full path of a file that declares the new names in the results, for later steps and the sum.</param>
internal sealed record FormStep(string Name, string Program, string? Declarations = null) : Step(Name)
{
    public override string Folder => Path.GetDirectoryName(Program)!;
}

/// <param name="Name">See <see cref="Step"/>.</param>
/// <param name="Command">The program, then its arguments. It reads standard input and writes its result to standard output.</param>
internal sealed record CommandStep(string Name, ImmutableArray<string> Command) : Step(Name);

internal sealed record ReduceStep(string Name, bool KeepScaleless = false) : Step(Name);

/// <param name="Name">See <see cref="Step"/>.</param>
/// <param name="Preferred">The integrals that the user wants as masters.</param>
/// <param name="MaxEquations">For one system.</param>
/// <param name="MaxSamples">For one sum.</param>
internal sealed record MastersStep(string Name, ImmutableArray<Integral> Preferred, int MaxEquations, int MaxSamples) : Step(Name);
