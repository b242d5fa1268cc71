using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using FeAmGen.Diagnostics;
using FeAmGen.IO;
using Serilog.Events;

namespace FeAmGen.Pipeline;

/// <summary>What follows on the child's standard output.</summary>
internal enum Reply : byte
{
    Text,
    Progress,
    Diagnostic,
    StageEnded,
}

/// <summary>The child's side of a <see cref="ChildSession"/>. It reads a request, and then one byte for each stage to run.</summary>
internal static class ChildHost
{
    /// <summary>The end of the input cancels the build, so a child does not outlive a parent that was killed.</summary>
    public static int Serve(Stream input, Stream output)
    {
        var (stages, stop) = (new BlockingCollection<Stage>(), new CancellationTokenSource());
        var request = BuildRequest.Read(new BinaryReader(input));

        // A terminal sends Ctrl-C to the parent too, which then ends the input.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        new Thread(() =>
        {
            while (input.ReadByte() is >= 0 and var stage)
            {
                stages.Add((Stage)stage);
            }

            stages.CompleteAdding();
            stop.Cancel();
        })
        { IsBackground = true }.Start();

        using var log = BuildLog.To((level, message) => Send(output, writer => Write(writer, level, message)), LogEventLevel.Debug);
        using var session = new BuildSession(request.ToSettings(), request.Last, log, stop.Token);
        while (!session.IsClosed && stages.TryTake(out var stage, Timeout.Infinite))
        {
            var succeeded = session.Run(stage);
            Send(output, writer =>
            {
                writer.Write((byte)Reply.StageEnded);
                writer.Write(succeeded);
                writer.Write(session.IsClosed);
                writer.WriteList([.. succeeded ? session.ResultsOf(stage) : []], writer.Write);
            });
        }

        return 0;
    }

    private static void Send(Stream output, Action<BinaryWriter> write)
    {
        lock (output)
        {
            output.Write(Binary.Write(write));
        }
    }

    private static void Write(BinaryWriter writer, LogEventLevel level, object message)
    {
        writer.Write((byte)(message switch { Diagnostic => Reply.Diagnostic, Progress => Reply.Progress, _ => Reply.Text }));
        writer.Write((byte)level);
        if (message is Diagnostic diagnostic)
        {
            writer.WriteDiagnostic(diagnostic);
        }
        else
        {
            writer.Write($"{message}");
        }
    }
}
