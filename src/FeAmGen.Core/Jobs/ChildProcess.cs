using System.ComponentModel;

namespace FeAmGen.Jobs;

/// <summary>
/// One run of another program. It ends when that program does, and the program does not outlive this process.
/// </summary>
/// <param name="Program">A full path.</param>
/// <param name="Arguments">No shell reads them.</param>
/// <param name="Folder">Where it runs.</param>
/// <param name="Log">The file for its standard error.</param>
internal sealed record ChildProcess(string Program, IReadOnlyList<string> Arguments, string Folder, string Log)
{
    /// <summary>How long a pipe may stay open and silent after the program has ended.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>The file for its standard input; null for none.</summary>
    public string? Input { get; init; }

    /// <summary>The file for its standard output; null for the log.</summary>
    public string? Output { get; init; }

    /// <summary>Variables of the environment that it does not get.</summary>
    public IReadOnlyList<string> HiddenVariables { get; init; } = [];

    /// <summary>Null if it succeeded, or else a sentence that says what went wrong.</summary>
    public async Task<string?> Run(TimeSpan timeout, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        stop.CancelAfter(timeout);
        try
        {
            return await Run(stop.Token);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return StepErrors.TimedOut(timeout);
        }
        catch (Win32Exception failure)
        {
            return failure.Message;
        }
    }

    /// <summary>False if the pipe is still open although the program has ended.</summary>
    private static async Task<bool> Drain(Stream pipe, Stream file, Task exit, CancellationToken stop)
    {
        var buffer = new byte[1 << 14];
        while (true)
        {
            var read = pipe.ReadAsync(buffer, stop).AsTask();
            if (await Task.WhenAny(read, exit) != read)
            {
                await Task.WhenAny(read, Task.Delay(Patience, stop));
            }

            stop.ThrowIfCancellationRequested();
            if (!read.IsCompleted)
            {
                return false;
            }

            var count = await read;
            if (count == 0)
            {
                return true;
            }

            file.Write(buffer, 0, count);
        }
    }

    private async Task<string?> Run(CancellationToken stop)
    {
        using var log = Stream.Synchronized(new FileStream(Log, FileMode.Append, FileAccess.Write, FileShare.ReadWrite));
        using var output = Output is null ? null : File.Create(Output);
        using var process = Lifeline.Start(this);

        // Process leaves these pipes open once they have been asked for.
        using var lifeline = process.StandardInput.BaseStream;
        using var outputPipe = process.StandardOutput.BaseStream;
        using var errorPipe = process.StandardError.BaseStream;
        try
        {
            var exit = process.WaitForExitAsync(stop);
            var errors = Drain(errorPipe, log, exit, stop);
            var isComplete = await Drain(outputPipe, output ?? log, exit, stop);
            await errors;
            await exit;
            if (process.ExitCode != 0)
            {
                return FormattableString.Invariant($"It ended with exit code {process.ExitCode}.");
            }

            return isComplete || Output is null
                ? null
                : "It has ended, but a process that it left behind holds its standard output, "
                    + "so the result may be incomplete. Wait for that process, or send its output elsewhere.";
        }
        finally
        {
            if (!process.HasExited)
            {
                process.Kill(entireProcessTree: true);
                await process.WaitForExitAsync(CancellationToken.None);
            }
        }
    }
}
