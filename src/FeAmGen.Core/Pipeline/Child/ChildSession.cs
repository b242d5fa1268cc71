using System.Diagnostics;
using FeAmGen.IO;
using Serilog.Events;

namespace FeAmGen.Pipeline;

/// <summary>
/// A <see cref="BuildSession"/> in a child process. A task cannot choose the runtime's settings in MSBuild's own process, and those of
/// <c>src/Runtime.props</c> save about a third of a build's time.
/// </summary>
internal sealed class ChildSession : IBuildSession
{
    private readonly BuildRequest request;
    private readonly Action<LogEventLevel, object> log;
    private readonly Process child;
    private readonly Task<string> complaints;
    private readonly BinaryReader replies;
    private readonly Stream orders;
    private readonly CancellationToken cancellation;
    private ImmutableArray<string> results = [];
    private bool hasRequest;
    private bool isDisposed;

    public ChildSession(BuildRequest request, Action<LogEventLevel, object> log, CancellationToken cancellation)
    {
        (this.request, this.log, this.cancellation) = (request, log, cancellation);
        child = Process.Start(new ProcessStartInfo(ToolProcess.Dotnet, ["exec", ToolProcess.Assembly, "session"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // 32 MB, in hexadecimal. The default follows the processor's cache, which a virtual machine may hide, and only a variable sets it.
            Environment = { ["DOTNET_GCgen0size"] = "2000000" },
        })!;
        complaints = child.StandardError.ReadToEndAsync(CancellationToken.None);
        (orders, replies) = (child.StandardInput.BaseStream, new BinaryReader(new BufferedStream(child.StandardOutput.BaseStream)));
    }

    public bool IsClosed { get; private set; }

    public bool Run(Stage stage)
    {
        try
        {
            orders.Write([.. hasRequest ? [] : Binary.Write(request.Write), (byte)stage]);
            hasRequest = true;
            using var stop = cancellation.Register(orders.Dispose);
            while ((Reply)replies.ReadByte() is var reply and not Reply.StageEnded)
            {
                log((LogEventLevel)replies.ReadByte(), reply switch
                {
                    Reply.Diagnostic => replies.ReadDiagnostic(),
                    Reply.Progress => new Progress(replies.ReadString()),
                    _ => replies.ReadString(),
                });
            }

            (var succeeded, IsClosed, results) = (replies.ReadBoolean(), replies.ReadBoolean(), replies.ReadList(replies.ReadString));
            return succeeded;
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException)
        {
            IsClosed = true;
            if (!cancellation.IsCancellationRequested)
            {
                child.WaitForExit();
                log(LogEventLevel.Error, BuildErrors.ChildEnded(request.Project, child.ExitCode, complaints.GetAwaiter().GetResult()));
            }

            return false;
        }
    }

    public IEnumerable<string> ResultsOf(Stage stage) => results;

    /// <summary>Waits until the child has saved its work and let go of its locks.</summary>
    public void Dispose()
    {
        if (!isDisposed)
        {
            (isDisposed, IsClosed) = (true, true);
            orders.Dispose();
            replies.BaseStream.CopyTo(Stream.Null);
            child.WaitForExit();
            child.Dispose();
        }
    }
}
