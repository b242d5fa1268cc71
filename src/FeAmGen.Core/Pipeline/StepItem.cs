using System.Globalization;
using FeAmGen.Diagnostics;
using FeAmGen.Jobs;
using FeAmGen.Steps;

namespace FeAmGen.Pipeline;

/// <summary>An item <c>FormStep</c>, <c>CommandStep</c> or <c>ReduceStep</c>. Each metadata value is a list; most have one entry.</summary>
internal sealed record StepItem(string Kind, string Include, IReadOnlyDictionary<string, string[]> Metadata)
{
    public static IReadOnlyList<string> MetadataNames { get; } =
        ["Name", "After", "Sum", "Inputs", "Timeout", "Threads", "Declarations", "Command", "KeepScaleless"];

    public override string ToString() => string.Join('\n', [Kind, Include, .. MetadataNames.Select(name => string.Join('\0', List(name)))]);

    public Step ToStep(string project)
    {
        var folder = Path.GetDirectoryName(project)!;
        Step step = Kind switch
        {
            nameof(FormStep) => new FormStep(
                Text("Name") ?? Path.GetFileNameWithoutExtension(Include), FullPath(Include), Text("Declarations") is { } file ? FullPath(file) : null)
            { ProjectFolder = folder },
            nameof(CommandStep) => new CommandStep(
                Text("Name") ?? Include,
                List("Command") is [_, ..] words ? [.. words] : throw Bad("Command", "a program and its arguments, with ; between them"))
            { ProjectFolder = folder },
            _ => Text("After") is null
                ? new ReduceStep(Text("Name") ?? Include, Flag("KeepScaleless", false)) { ProjectFolder = folder }
                : throw Bad("After", "empty, because Reduce starts from the amplitudes"),
        };
        return step with
        {
            After = Text("After"),
            Sum = Flag("Sum", step is ReduceStep),
            Inputs = [.. List("Inputs").Select(FullPath)],
            Timeout = TimeSpan.FromSeconds(Number("Timeout", (int)step.Timeout.TotalSeconds, 4_000_000)),
            Threads = Number("Threads", 1, 1024),
        };

        string FullPath(string path) => Path.GetFullPath(path.Replace('\\', Path.DirectorySeparatorChar), folder);

        bool Flag(string name, bool absent) => Text(name) is not { } text ? absent
            : bool.TryParse(text, out var flag) ? flag : throw Bad(name, "true or false");

        int Number(string name, int absent, int most) => Text(name) is not { } text ? absent
            : int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= most ? number
            : throw Bad(name, $"a whole number from 1 to {most}");

        DiagnosticException Bad(string name, string expected) =>
            (StepErrors.BadSetting($"{name} of the {Kind} '{Include}'", Text(name) ?? "", expected) with { Location = new SourceLocation(project) })
                .ToException();
    }

    private string[] List(string name) => Metadata.GetValueOrDefault(name, []);

    private string? Text(string name) => List(name) is [_, ..] values ? string.Join(';', values) : null;
}
