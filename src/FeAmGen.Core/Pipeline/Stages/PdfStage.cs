using System.ComponentModel;
using CliWrap;
using CliWrap.Buffered;
using FeAmGen.Formats;
using FeAmGen.Formats.Pictures;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>Compiles each process's overview of its TikZ pictures. LaTeX runs in a folder of its own, and only when a picture has changed.</summary>
internal static class PdfStage
{
    public static void Run(BuildContext build, List<ProcessWork> processes)
    {
        if (!build.Settings.Formats.Contains("tikz"))
        {
            throw BuildErrors.BadSetting(build.Settings.Project, "Formats", string.Join(';', build.Settings.Formats), "a list with tikz for the target Pdf")
                .ToException();
        }

        foreach (var work in processes.Where(work => work.Output.Numbers.Count > 0))
        {
            var folder = Path.Join(build.Settings.OutputPath, work.Output.VisualFolder);
            string[] sources = [TikzFormat.Overview, .. work.Output.Numbers.Select(number => $"visual_diagram{number}.tex")];
            var content = Key.Of([.. sources.Select(source => Key.OfFile(Path.Join(folder, source)))]);
            build.Output.Ensure(Stage.Pdf, Key.Of(content, Key.Of(work.Stem)), () =>
                [new OutputFile($"{work.Output.VisualFolder}/overview.pdf", build.Cache.GetOrAdd($"pdf/{content}", () => Compile(build, folder)))]);
        }
    }

    private static byte[] Compile(BuildContext build, string folder)
    {
        var scratch = Directory.CreateTempSubdirectory("feamgen-");
        try
        {
            // With a fixed date, equal pictures give equal bytes.
            var run = Cli.Wrap("pdflatex").WithWorkingDirectory(folder).WithValidation(CommandResultValidation.None)
                .WithArguments(["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", $"-output-directory={scratch.FullName}",
                    "-jobname=overview", @"\pdftrailerid{}\pdfinfoomitdate=1\input " + TikzFormat.Overview])
                .ExecuteBufferedAsync(build.Cancellation).GetAwaiter().GetResult();
            return run.IsSuccess ? File.ReadAllBytes(Path.Join(scratch.FullName, "overview.pdf")) : throw BuildErrors.LatexFailed(
                folder, run.StandardOutput.Split('\n').FirstOrDefault(line => line.StartsWith('!'))?.Trim() ?? $"exit code {run.ExitCode}").ToException();
        }
        catch (Win32Exception)
        {
            throw BuildErrors.LatexFailed(folder, "it is not on the path").ToException();
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
