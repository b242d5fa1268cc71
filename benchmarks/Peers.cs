namespace FeAmGen.Benchmarks;

/// <summary>CPU seconds of the programs to compare with: measured if their paths and inputs are given, and otherwise as recorded.</summary>
internal sealed class Peers(string? form, string? feynson, string? inputs)
{
    private const double RecordedFeynson = 4.2;

    private readonly Dictionary<string, double> measured = [];

    public double Feynson => Measure(feynson, "-q", "-j", "1", "mapping-rules", $"{Case.Forward.Name}.feynson") ?? RecordedFeynson;

    public double Form(Case process) => Measure(form, "-q", "-t", Path.GetTempPath(), $"{process.Name}.frm") ?? process.RecordedForm;

    public string Describe() => $"FORM 5: {Source(form)}. feynson: {Source(feynson)}.";

    private string Source(string? program) =>
        program is null || inputs is null ? "recorded on another machine, so ratios to it are only a guide" : "timed in this run";

    private double? Measure(string? program, params string[] arguments) => program is null || inputs is null ? null
        : measured.TryGetValue(arguments[^1], out var seconds) ? seconds
        : measured[arguments[^1]] = Usage.Median(() => Usage.Of(inputs, [Path.GetFullPath(program), .. arguments])).Cpu;
}
