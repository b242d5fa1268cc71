using FeAmGen.Formats.Exports;
using FeAmGen.Formats.Pictures;

namespace FeAmGen.Formats;

/// <summary>The values of <c>FeAmGenFormats</c>.</summary>
internal static class OutputFormats
{
    public const string Default = "json;out;tikz;gallery";

    public static IReadOnlyList<string> Names { get; } =
        ["json", "out", "tikz", "svg", "gallery", "form", "mathematica", "jld2", "kira", "fire", "pysecdec", "amflow"];

    public static ImmutableArray<OutputFormat> Named(IReadOnlyCollection<string> names, bool isPacked)
    {
        var gallery = new GalleryFormat(linksJson: names.Contains("json") && !isPacked);
        OutputFormat[] all =
        [
            new JsonFormat(isPacked), new PlainTextFormat(), new TikzFormat(), new SvgFormat(), gallery, new FormFormat(),
            new MathematicaFormat(), new Jld2Format(), new KiraFormat(), new FireFormat(), new PySecDecFormat(), new AmflowFormat(),
        ];
        return [.. names.Select(name => all.Single(format => format.Name == name))];
    }
}
