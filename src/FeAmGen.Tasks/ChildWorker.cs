using System.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Logging;
using FeAmGen.Pipeline;
using Serilog;

namespace FeAmGen.Tasks;

/// <summary>
/// Runs stages in a child process, which starts when the first one has work. A task cannot choose the runtime's
/// settings in MSBuild's own process, and those of <c>src/Runtime.props</c> save about a third of a build's time.
/// </summary>
internal sealed class ChildWorker : IWorker
{
    private Child? child;

    public StageResult Run(Stage stage, BuildSettings settings, ILogger log, CancellationToken cancellation)
    {
        child ??= Start();
        try
        {
            var orders = child.Process.StandardInput.BaseStream;
            orders.Write(Wire.Order(stage, settings));
            orders.Flush();
            using var stop = cancellation.Register(orders.Dispose);
            return Wire.ReadResult(child.Replies, log);
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException)
        {
            if (!cancellation.IsCancellationRequested)
            {
                child.Process.WaitForExit();
                log.Report(BuildErrors.ChildEnded(settings.Project, child.Process.ExitCode, child.Complaints.Result));
            }

            Dispose();
            return new StageResult([], Succeeded: false);
        }
    }

    /// <summary>Waits until the child has saved its work and let go of its locks.</summary>
    public void Dispose()
    {
        using var process = child?.Process;
        child = null;
        process?.StandardInput.BaseStream.Dispose();
        process?.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process?.WaitForExit();
    }

    private static Child Start()
    {
        var process = Process.Start(new ProcessStartInfo(ToolProcess.Dotnet, ["exec", ToolProcess.Assembly, "session"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                // 32 MB, in hexadecimal. The default follows the processor's cache, which a virtual machine may hide.
                ["DOTNET_GCgen0size"] = "2000000",

                // Mapping compiled code twice slows a short process down. Apple's processors allow no other way.
                ["DOTNET_EnableWriteXorExecute"] = OperatingSystem.IsLinux() ? "0" : null,
            },
        })!;
        var replies = new BinaryReader(new BufferedStream(process.StandardOutput.BaseStream));
        return new Child(process, replies, process.StandardError.ReadToEndAsync());
    }

    private sealed record Child(Process Process, BinaryReader Replies, Task<string> Complaints);
}
