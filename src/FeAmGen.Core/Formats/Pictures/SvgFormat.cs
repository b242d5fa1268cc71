using FeAmGen.Drawing;
using FeAmGen.Records;
using static System.FormattableString;

namespace FeAmGen.Formats.Pictures;

/// <summary><c>visual_diagram&lt;N&gt;.svg</c>.</summary>
internal sealed class SvgFormat : OutputFormat
{
    public override string Name => "svg";

    public override bool WritesDiagrams => true;

    public override string SharedInput(ProcessOutput process) => Legend.InputOf(process.Record);

    public override IEnumerable<OutputFile> Diagram(ProcessOutput process, AmplitudeRecord amplitude)
    {
        var title = Invariant($"Diagram {amplitude.Number}, factor {amplitude.SignedSymmetryFactor}");
        var svg = Svg.Write(Picture.Of(amplitude.Graph, Legend.Of(process.Record)), title);
        return [new OutputFile(Invariant($"{process.VisualFolder}/visual_diagram{amplitude.Number}.svg"), svg)];
    }
}
