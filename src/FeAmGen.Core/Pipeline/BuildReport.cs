using System.Text.Json;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>
/// What a build has done so far, as the stages' items tell it: <c>build-report.json</c>, and the closing lines.
/// </summary>
internal sealed record BuildReport
{
    public ImmutableArray<Item> Results { get; private init; } = [];

    public int Written { get; private init; }

    public int Deleted { get; private init; }

    public bool Succeeded { get; private init; } = true;

    /// <summary>Whether every stage has been skipped.</summary>
    public bool IsIdle { get; init; } = true;

    public IEnumerable<Item> Processes => Results.Of(Items.Process);

    public static string FileLine(BuildSettings settings, int written, int deleted) =>
        $"FeAmGen: {written} files {(settings.DryRun ? "would be " : "")}written and {deleted} deleted in {settings.OutputPath}";

    /// <summary>A line for each model, process and step, with the figures that its item has.</summary>
    public static IEnumerable<string> Describe(IEnumerable<Item> items) => items.Select(item => item.Kind switch
    {
        Items.Model => $"Model {item["Name"]}: {string.Join(", which extends ", item.List("Origins"))}",
        Items.Step => $"Step {item.Include}: {item.Number(Items.Computed)} computed, {Reused(item, "Jobs")} reused",
        Items.Process => $"{item[ProcessItem.Name]}: {string.Join("; ", FiguresOf(item))}".TrimEnd(':', ' '),
        _ => null,
    }).OfType<string>();

    public BuildReport With(StageResult stage) => this with
    {
        Results = Results.Concat(stage.Items.Where(item => item.Kind != Items.Output)).Merged(),
        Written = Written + stage.Written,
        Deleted = Deleted + stage.Deleted,
        Succeeded = Succeeded && stage.Succeeded,
    };

    public IEnumerable<string> Summary(BuildSettings settings, bool isCount) => IsIdle && !isCount
        ? ["FeAmGen: nothing to do."]
        : Describe(Results).Append(FileLine(settings, Written, Deleted));

    public void Save(BuildSettings settings, bool isFinished) => Files.Replace(
        Path.Combine(settings.StatePath, "build-report.json"), (this with { Succeeded = Succeeded && isFinished }).ToJson());

    public byte[] ToJson()
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber("format_version", 1);
            json.WriteBoolean("succeeded", Succeeded);
            WriteEach(json, "models", Items.Model, WriteModel);
            WriteEach(json, "processes", Items.Process, WriteProcess);
            WriteEach(json, "steps", Items.Step, WriteStep);
            json.WriteStartObject("files");
            json.WriteNumber("written", Written);
            json.WriteNumber("deleted", Deleted);
            json.WriteEndObject();
            json.WriteEndObject();
        }

        return [.. stream.ToArray(), (byte)'\n'];
    }

    private static int Reused(Item item, string total) => item.Number(total) - item.Number(Items.Computed);

    private static IEnumerable<string> FiguresOf(Item process)
    {
        var hasAmplitudes = process[ProcessItem.Amplitudes] != "";
        if (process[ProcessItem.Graphs] is [_, ..] graphs)
        {
            var weight = $", sum of inverse symmetry factors {process[ProcessItem.SumInverseSymmetry]}";
            yield return $"{graphs} graphs{(hasAmplitudes ? "" : weight)}";
        }

        if (hasAmplitudes)
        {
            yield return $"amplitudes {process.Number(Items.Computed)} computed, "
                + $"{Reused(process, ProcessItem.Amplitudes)} reused, {process[ProcessItem.Dropped]} dropped";
        }

        if (process[ProcessItem.Families] is [_, ..] families)
        {
            yield return $"{families} families";
        }
    }

    private static void WriteModel(Utf8JsonWriter json, Item model)
    {
        json.WriteString("name", model["Name"]);
        json.WriteStartArray("files");
        Array.ForEach(model.List("Origins"), json.WriteStringValue);
        json.WriteEndArray();
    }

    private static void WriteProcess(Utf8JsonWriter json, Item process)
    {
        json.WriteString("name", process[ProcessItem.Name]);
        json.WriteString("folder", process[ProcessItem.Folder]);
        json.WriteNumber("graphs", process.Number(ProcessItem.Graphs));
        json.WriteString("sum_inverse_symmetry", process[ProcessItem.SumInverseSymmetry] is [_, ..] sum ? sum : "0");
        json.WriteStartObject("amplitudes");
        json.WriteNumber("computed", process.Number(Items.Computed));
        json.WriteNumber("reused", Reused(process, ProcessItem.Amplitudes));
        json.WriteNumber("dropped", process.Number(ProcessItem.Dropped));
        json.WriteEndObject();
        json.WriteNumber("families", process.Number(ProcessItem.Families));
    }

    private static void WriteStep(Utf8JsonWriter json, Item step)
    {
        json.WriteString("name", step.Include);
        json.WriteNumber("computed", step.Number(Items.Computed));
        json.WriteNumber("reused", Reused(step, "Jobs"));
    }

    private void WriteEach(Utf8JsonWriter json, string name, string kind, Action<Utf8JsonWriter, Item> write)
    {
        json.WriteStartArray(name);
        foreach (var item in Results.Of(kind))
        {
            json.WriteStartObject();
            write(json, item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
