using FeAmGen.Formats;
using FeAmGen.Formats.Pictures;
using FeAmGen.IO;
using FeAmGen.Jobs;

namespace FeAmGen.Pipeline;

/// <summary>
/// Compiles each process's overview of its TikZ pictures, unless the cache has one of just these pictures.
/// </summary>
internal sealed class PdfStage : Stage
{
    public override string Name => "Pdf";

    public override Stage After => Steps;

    public override IReadOnlyList<string> Options => ["Formats", "Layout"];

    public override bool ForeseesFiles => false;

    public override IEnumerable<Part> Plan(BuildSettings settings)
    {
        settings.RequireFormat("tikz", target: "Pdf");
        return
            from item in settings.Items.Of(Items.Process)
            where item.Number(ProcessItem.Amplitudes) > 0
            select new Part(item.Include, Key.Parse(item[ProcessItem.AmplitudeHash]), part => Run(part, item));
    }

    private static Item[] Run(PartContext part, Item item)
    {
        if (!part.Settings.DryRun)
        {
            var process = AmplitudeSet.Of(part, item).Output;
            var folder = Path.Join(part.Settings.OutputPath, process.VisualFolder);
            string[] sources = [TikzFormat.Overview, .. process.Numbers.Select(number => $"visual_diagram{number}.tex")];
            var content = Key.Of([.. sources.Select(source => Key.OfFile(Path.Join(folder, source)))]);
            var pdf = part.Cache.GetOrAdd($"pdf/{content}", () => Compile(part, process, folder));
            part.Output.Write(
                Key.Of(content, Key.Of(process.Stem)), [new OutputFile($"{process.VisualFolder}/overview.pdf", pdf)]);
        }

        return [];
    }

    private static byte[] Compile(PartContext part, ProcessOutput process, string folder)
    {
        void Show(int done) => part.Progress(process.Stem, "pictures compiled", done, process.Numbers.Count);
        var (pdf, complaint) = PdfLatex.Compile(folder, TikzFormat.Overview, "visual_diagram", Show, part.Cancellation);
        return pdf ?? throw BuildErrors.LatexFailed(folder, complaint).ToException();
    }
}
