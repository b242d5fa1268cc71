using System.Runtime.InteropServices;
using FeAmGen.Logging;
using FeAmGen.Pipeline;
using Serilog.Events;

namespace FeAmGen.Cli;

/// <summary>Runs the stages that the MSBuild tasks order.</summary>
internal static class ChildHost
{
    /// <summary>
    /// After Ctrl-C, a stage has this long to save its finished work. Its files are safe also if it cannot.
    /// </summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);

    /// <summary>The end of the input cancels the stage, so a child does not outlive a parent that was killed.</summary>
    public static int Serve(Stream input, Stream output)
    {
        // A terminal sends Ctrl-C to the parent too, which then ends the input.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var stop = new CancellationTokenSource();
        using var log = BuildLog.To((level, message) => output.Write(Wire.Message(level, message)), LogEventLevel.Debug);
        using var orders = new BinaryReader(new BufferedStream(input));
        var worker = new LocalWorker();
        Thread? running = null;
        try
        {
            while (true)
            {
                var (stage, settings) = Wire.ReadOrder(orders);
                running = new Thread(() => output.Write(Wire.Result(worker.Run(stage, settings, log, stop.Token))));
                running.Start();
            }
        }
        catch (EndOfStreamException)
        {
            _ = stop.CancelAsync();
        }

        if (running?.Join(Grace) == false)
        {
            Environment.Exit(1);
        }

        worker.Dispose();
        return 0;
    }
}
