namespace FeAmGen.Jobs;

/// <summary>Runs pdflatex so that equal sources give equal bytes, and nothing is left beside them.</summary>
internal static class PdfLatex
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    /// <summary>The PDF, or else the reason that there is none.</summary>
    /// <param name="folder">Holds the sources.</param>
    /// <param name="document">The main file.</param>
    /// <param name="inputPrefix">How the names of the files that it includes begin.</param>
    /// <param name="progress">Is told how many of those LaTeX has opened.</param>
    /// <param name="cancellation">Stops LaTeX.</param>
    public static (byte[]? Pdf, string Complaint) Compile(
        string folder, string document, string inputPrefix, Action<int> progress, CancellationToken cancellation)
    {
        if (ProgramPath.Find("pdflatex", Environment.GetEnvironmentVariable) is not { } program)
        {
            return (null, "it is not on the path");
        }

        var scratch = Directory.CreateTempSubdirectory("feamgen-");
        try
        {
            var log = Path.Join(scratch.FullName, "terminal.txt");
            string[] arguments =
            [
                "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", $"-output-directory={scratch.FullName}",
                "-jobname=result", @"\pdftrailerid{}\pdfinfoomitdate=1\input " + document,
            ];
            var run = new ChildProcess(program, arguments, folder, log).Run(Timeout.InfiniteTimeSpan, cancellation);
            while (Task.WaitAny([run], PollInterval) < 0)
            {
                // LaTeX breaks its lines within names.
                progress(Read(log).Replace("\n", "", StringComparison.Ordinal).AsSpan().Count(inputPrefix));
            }

            return run.GetAwaiter().GetResult() is { } failure
                ? (null, Read(log).Split('\n').FirstOrDefault(line => line.StartsWith('!'))?.Trim() ?? failure)
                : (File.ReadAllBytes(Path.Join(scratch.FullName, "result.pdf")), "");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string Read(string log)
    {
        using var reader = new StreamReader(File.Open(log, FileMode.OpenOrCreate, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadToEnd();
    }
}
