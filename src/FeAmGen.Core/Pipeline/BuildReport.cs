using System.Text.Json;
using FeAmGen.Steps;

namespace FeAmGen.Pipeline;

/// <summary>What a build did for one process. <see cref="Computed"/>, <see cref="Reused"/> and <see cref="Dropped"/> add up to its graphs.</summary>
internal sealed record ProcessReport(string Name, string Stem)
{
    public long Graphs { get; set; }

    public string SumInverseSymmetry { get; set; } = "0";

    public int Computed { get; set; }

    public int Reused { get; set; }

    public int Dropped { get; set; }

    public int Families { get; set; }

    public string Describe(Stage last) => last < Stage.Diagrams ? Name : $"{Name}: {Graphs} graphs" + (last < Stage.Amplitudes
        ? $", sum of inverse symmetry factors {SumInverseSymmetry}"
        : $"; amplitudes {Computed} computed, {Reused} reused, {Dropped} dropped{(last < Stage.Families ? "" : $"; {Families} families")}");
}

/// <summary><c>build-report.json</c>.</summary>
internal sealed record BuildReport(IReadOnlyList<ProcessReport> Processes, int Written = 0, int Deleted = 0, bool Succeeded = true)
{
    public IReadOnlyList<StepReport> Steps { get; init; } = [];

    public static string PathFor(BuildSettings settings) => Path.Combine(settings.StatePath, "build-report.json");

    public byte[] ToJson()
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber("format_version", 1);
            json.WriteBoolean("succeeded", Succeeded);
            json.WriteStartArray("processes");
            foreach (var process in Processes)
            {
                Write(json, process);
            }

            json.WriteEndArray();
            json.WriteStartArray("steps");
            foreach (var step in Steps)
            {
                json.WriteStartObject();
                json.WriteString("name", step.Name);
                json.WriteNumber("computed", step.Computed);
                json.WriteNumber("reused", step.Reused);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteStartObject("files");
            json.WriteNumber("written", Written);
            json.WriteNumber("deleted", Deleted);
            json.WriteEndObject();
            json.WriteEndObject();
        }

        return [.. stream.ToArray(), (byte)'\n'];
    }

    private static void Write(Utf8JsonWriter json, ProcessReport process)
    {
        json.WriteStartObject();
        json.WriteString("name", process.Name);
        json.WriteString("folder", process.Stem[..process.Stem.LastIndexOf('/')]);
        json.WriteNumber("graphs", process.Graphs);
        json.WriteString("sum_inverse_symmetry", process.SumInverseSymmetry);
        json.WriteStartObject("amplitudes");
        json.WriteNumber("computed", process.Computed);
        json.WriteNumber("reused", process.Reused);
        json.WriteNumber("dropped", process.Dropped);
        json.WriteEndObject();
        json.WriteNumber("families", process.Families);
        json.WriteEndObject();
    }
}
