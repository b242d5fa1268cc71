using FeAmGen.Records;

namespace FeAmGen.Formats;

/// <summary>The records themselves: a file for each amplitude or, in the packed layout, a line for each in a file per chunk.</summary>
internal sealed class JsonFormat(bool isPacked) : OutputFormat
{
    public override string Name => "json";

    public override bool WritesDiagrams => !isPacked;

    public override bool WritesChunks => isPacked;

    public static string ChunkFile(int chunk) => $"chunk{chunk}.jsonl";

    /// <summary>How a family names an amplitude within its folder.</summary>
    public static string FileOf(int number, bool isPacked) => isPacked ? $"{ChunkFile(ChunkOf(number))}#{number}" : $"amp{number}.json";

    /// <summary>The amplitude's file in a format that has one for each, whatever the layout in which a family names it.</summary>
    public static string Sibling(string amplitude, string extension) => amplitude.LastIndexOf('#') is var mark && mark > amplitude.LastIndexOf('/')
        ? $"{amplitude[..amplitude.LastIndexOf('/')]}/amp{amplitude[(mark + 1)..]}{extension}"
        : Path.ChangeExtension(amplitude, extension);

    public override IEnumerable<OutputFile> Process(ProcessOutput process) => [new($"{process.AmplitudeFolder}/process.json", Json.Indented(process.Record))];

    public override IEnumerable<OutputFile> Diagram(ProcessOutput process, AmplitudeRecord amplitude) =>
        isPacked ? [] : [new($"{process.AmplitudeFolder}/{FileOf(amplitude.Number, isPacked)}", Json.Indented(amplitude))];

    public override IEnumerable<OutputFile> Chunk(ProcessOutput process, int chunk, IReadOnlyList<AmplitudeRecord> amplitudes) =>
        isPacked ? [new($"{process.AmplitudeFolder}/{ChunkFile(chunk)}", Json.Lines(amplitudes))] : [];

    public override IEnumerable<OutputFile> Families(FamilyOutput families) =>
        families.Families.Select(family => new OutputFile($"{families.Folder}/topology{family.Number}.json", Json.Indented(family)));
}
