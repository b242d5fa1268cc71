using System.Text.Json.Nodes;
using FeAmGen.Drawing;
using FeAmGen.Records;
using FeAmGen.Text;
using static System.FormattableString;

namespace FeAmGen.Formats.Pictures;

/// <summary><c>index.html</c> and the data it loads. A page on <c>file://</c> may load scripts but not JSON, so the data are scripts.</summary>
/// <param name="linksJson">Whether each diagram has an <c>amp&lt;N&gt;.json</c> to link to.</param>
internal sealed class GalleryFormat(bool linksJson) : OutputFormat
{
    private static readonly string[] Scripts = ["gallery-dom.js", "gallery-picture.js", "gallery-formula.js",
        "gallery-data.js", "gallery-detail.js", "gallery.js"];

    public override string Name => "gallery";

    public override bool WritesChunks => true;

    public override string SharedInput(ProcessOutput process) => Legend.InputOf(process.Record);

    public override IEnumerable<OutputFile> Chunk(ProcessOutput process, int chunk, IReadOnlyList<AmplitudeRecord> amplitudes) =>
    [
        GalleryData.File(Invariant($"{process.VisualFolder}/gallery/diagrams{chunk}.js"), json => GalleryChunk.WriteDiagrams(json, process, amplitudes)),
        GalleryData.File(Invariant($"{process.VisualFolder}/gallery/amplitudes{chunk}.js"), json => GalleryChunk.WriteAmplitudes(json, amplitudes)),
    ];

    public override IEnumerable<OutputFile> Process(ProcessOutput process)
    {
        var (record, legend) = (process.Record, Legend.Of(process.Record));
        var particles = record.Particles.OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry => new JsonObject
        {
            ["name"] = entry.Key,
            ["species"] = entry.Value.IsAnti ? entry.Value.Antiname : entry.Key,
            ["stroke"] = legend.Pens[entry.Key].Stroke.ToString(),
            ["label"] = legend.Pens[entry.Key].Name is { } name ? Svg.Markup([name]) : null,
        });
        var data = new JsonObject
        {
            ["model"] = record.ModelName,
            ["reaction"] = $"{string.Join(' ', record.Incoming)} → {string.Join(' ', record.Outgoing)}",
            ["couplingfactor"] = record.Couplingfactor,
            ["particles"] = new JsonArray([.. particles]),
            ["legs"] = new JsonArray([.. legend.Legs.Select(Svg.Markup)]),
            ["linksJson"] = linksJson,
            ["chunkSize"] = ChunkSize,
            ["chunks"] = new JsonArray([.. process.Numbers.Select(ChunkOf).Distinct()]),
        };
        return [GalleryData.File($"{process.VisualFolder}/gallery/process.js", json => data.WriteTo(json))];
    }

    public override IEnumerable<OutputFile> Families(FamilyOutput families)
    {
        JsonArray Members(FamilyRecord family) => new([.. family.Terms.GroupBy(term => term.Amplitude[..term.Amplitude.LastIndexOf('/')])
            .Select(terms => new JsonObject
            {
                ["folder"] = Resolve($"{families.Folder}/{terms.Key}"),
                ["numbers"] = new JsonArray([.. terms.Select(term => term.AmplitudeNumber).Distinct()]),
            })]);
        var data = new JsonArray([.. families.Families.Select(family => new JsonObject
        {
            ["number"] = family.Number,
            ["denominators"] = new JsonArray([.. family.Denominators]),
            ["members"] = Members(family),
        })]);
        return [GalleryData.File($"{families.Folder}/gallery.js", json => data.WriteTo(json))];
    }

    public override IEnumerable<OutputFile> Project(IReadOnlyList<ProcessSummary> processes)
    {
        var data = new JsonArray([.. processes.Select(process => new JsonObject
        {
            ["name"] = process.Name,
            ["stem"] = process.Stem,
            ["loops"] = process.Loops,
            ["count"] = process.Amplitudes,
            ["familyFolder"] = process.FamilyFolder,
            ["families"] = process.Families,
        })]);

        // The default encoder escapes < and &, so no name can end the script. The names go in last, so none is taken for a mark.
        var page = Resource.Read("gallery.html")
            .Replace("/* STYLE */", Resource.Read("gallery.css"), StringComparison.Ordinal)
            .Replace("/* SCRIPTS */", string.Join('\n', Scripts.Select(Resource.Read)), StringComparison.Ordinal)
            .Replace("/* PROCESSES */", data.ToJsonString(), StringComparison.Ordinal);
        return [new OutputFile("index.html", page)];
    }

    private static string Resolve(string path) =>
        string.Join('/', path.Split('/').Aggregate((string[])[], (parts, part) => part == ".." ? parts[..^1] : [.. parts, part]));
}
