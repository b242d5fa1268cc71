using System.Globalization;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Masters;

namespace FeAmGen.Steps;

/// <summary>
/// Reads an item of one of the <see cref="Kinds"/>. Each metadata value is a list; most have one entry.
/// </summary>
internal sealed class StepItem(Item item, string project)
{
    private const int MaxSeconds = 4_000_000;
    private const int MaxThreads = 1024;

    private readonly string folder = Path.GetDirectoryName(project)!;
    private readonly SortedSet<string> asked = new(StringComparer.OrdinalIgnoreCase);

    public static IReadOnlyList<string> Kinds { get; } =
        [nameof(FormStep), nameof(CommandStep), nameof(ReduceStep), nameof(MastersStep)];

    /// <summary>The metadata that <see cref="ToStep"/> has looked for.</summary>
    public IReadOnlyCollection<string> Known => asked;

    /// <summary>The metadata that the item has, and <see cref="ToStep"/> has not looked for.</summary>
    public IEnumerable<string> Unused => item.Escaped.Keys.Where(name => !asked.Contains(name) && item[name] != "");

    public Step ToStep()
    {
        if (item.Kind == nameof(MastersStep))
        {
            return ReadMasters();
        }

        var step = item.Kind switch
        {
            nameof(FormStep) => ReadForm(),
            nameof(CommandStep) => ReadCommand(),
            _ => (Step)ReadReduce(),
        };
        step = step with
        {
            After = Text("After"),
            Sum = Flag("Sum", absent: step is ReduceStep),
            Timeout = TimeSpan.FromSeconds(Number("Timeout", (int)step.Timeout.TotalSeconds, MaxSeconds)),
        };

        // Reduce runs no program, and so has no use for files or for more than one core a job.
        return step is ReduceStep
            ? step
            : step with { Inputs = [.. List("Inputs").Select(FullPath)], Threads = Number("Threads", 1, MaxThreads) };
    }

    private FormStep ReadForm()
    {
        var program = FullPath(item.Include);
        var declarations = Text("Declarations") is { } file ? FullPath(file) : null;
        return new(Text("Name") ?? Path.GetFileNameWithoutExtension(program), program, declarations) { ProjectFolder = folder };
    }

    private CommandStep ReadCommand() => List("Command") is [_, ..] words
        ? new(Text("Name") ?? item.Include, [.. words]) { ProjectFolder = folder }
        : throw Bad("Command", "a program and its arguments, with ; between them");

    private ReduceStep ReadReduce() => Text("After") is null
        ? new(Text("Name") ?? item.Include, Flag("KeepScaleless", absent: false)) { ProjectFolder = folder }
        : throw Bad("After", "empty, because Reduce starts from the amplitudes");

    private MastersStep ReadMasters()
    {
        const int MaxLimit = 2_000_000_000;
        var preferred = List("Prefer").Select(text =>
            Integral.TryParse(text) ?? throw Bad("Prefer", "integrals such as topology1(1,2,0), with ; between them"));
        var step = new MastersStep(
            Text("Name") ?? item.Include,
            [.. preferred],
            Number("MaxEquations", SolverOptions.DefaultMaxEquations, MaxLimit),
            Number("MaxSamples", SolverOptions.DefaultMaxSamples, MaxLimit))
        {
            ProjectFolder = folder,
            After = Text("After"),
        };
        return step with { Timeout = TimeSpan.FromSeconds(Number("Timeout", (int)step.Timeout.TotalSeconds, MaxSeconds)) };
    }

    private string[] List(string name)
    {
        asked.Add(name);
        return item.List(name);
    }

    private string? Text(string name) => List(name) is [_, ..] values ? string.Join(';', values) : null;

    private string FullPath(string path) => Path.GetFullPath(path.Replace('\\', Path.DirectorySeparatorChar), folder);

    private bool Flag(string name, bool absent) =>
        bool.TryParse(Text(name) ?? $"{absent}", out var flag) ? flag : throw Bad(name, "true or false");

    private int Number(string name, int absent, int most) =>
        int.TryParse(Text(name) ?? $"{absent}", CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= most
            ? number
            : throw Bad(name, $"a whole number from 1 to {most}");

    private DiagnosticException Bad(string name, string expected)
    {
        var error = StepErrors.BadSetting($"{name} of the {item.Kind} '{item.Include}'", Text(name) ?? "", expected);
        return (error with { Location = new SourceLocation(project) }).ToException();
    }
}
