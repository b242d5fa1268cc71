using System.Globalization;
using System.Text;
using System.Text.Json;
using FeAmGen.Formats;
using FeAmGen.Pipeline;
using FeAmGen.Records;

namespace FeAmGen;

/// <summary>Reads back a folder of amplitudes, in either layout.</summary>
internal sealed class AmplitudeFolder
{
    private readonly string folder;

    public AmplitudeFolder(string folder)
    {
        this.folder = folder;
        var file = Path.Combine(folder, "process.json");
        Process = File.Exists(file) ? Read<ProcessRecord>(file, File.ReadAllBytes(file))
            : throw BuildErrors.UnreadableOutput(folder, "it has no process.json").ToException();
        if (Process.FormatVersion != 1)
        {
            throw BuildErrors.UnreadableOutput(file, $"it has format version {Process.FormatVersion}").ToException();
        }
    }

    public ProcessRecord Process { get; }

    /// <summary>In ascending order.</summary>
    public IEnumerable<AmplitudeRecord> Amplitudes() => Numbered("amp", ".json").Select(file => Read<AmplitudeRecord>(file, File.ReadAllBytes(file)))
        .Concat(Numbered("chunk", ".jsonl").SelectMany(LinesOf));

    public AmplitudeRecord Amplitude(int number)
    {
        var file = Path.Combine(folder, JsonFormat.FileOf(number, isPacked: false));
        var chunk = Path.Combine(folder, JsonFormat.ChunkFile(OutputFormat.ChunkOf(number)));
        return File.Exists(file) ? Read<AmplitudeRecord>(file, File.ReadAllBytes(file))
            : (File.Exists(chunk) ? LinesOf(chunk) : []).FirstOrDefault(amplitude => amplitude.Number == number)
                ?? throw BuildErrors.UnreadableOutput(folder, $"it has no amplitude {number}").ToException();
    }

    private static IEnumerable<AmplitudeRecord> LinesOf(string file) =>
        File.ReadLines(file).Select(line => Read<AmplitudeRecord>(file, Encoding.UTF8.GetBytes(line)));

    private static T Read<T>(string file, byte[] json)
    {
        try
        {
            return Json.Read<T>(json);
        }
        catch (JsonException failure)
        {
            throw BuildErrors.UnreadableOutput(file, failure.Message.TrimEnd('.')).ToException();
        }
    }

    private IEnumerable<string> Numbered(string prefix, string extension) => Directory.GetFiles(folder, $"{prefix}*{extension}")
        .Select(file =>
            (File: file, Number: int.TryParse(Path.GetFileNameWithoutExtension(file)[prefix.Length..], CultureInfo.InvariantCulture, out var n) ? n : 0))
        .Where(entry => entry.Number > 0).OrderBy(entry => entry.Number).Select(entry => entry.File);
}
