using FeAmGen.Diagnostics;
using FeAmGen.Processes;

namespace FeAmGen.Diagrams;

/// <summary>Asks whether a process has any diagram, without generating them all.</summary>
internal static class FirstDiagram
{
    /// <summary>
    /// Null if there is none, if the process is refused, or if none is found within <paramref name="patience"/>.
    /// </summary>
    public static Diagram? Of(Process process, TimeSpan patience, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stop.CancelAfter(patience);
        Diagram? example = null;
        try
        {
            new DiagramGenerator(process).Generate(
                batch => example ??= batch.FirstOrDefault(),
                found =>
                {
                    if (found is not null)
                    {
                        stop.Cancel();
                    }
                },
                new ParallelOptions { MaxDegreeOfParallelism = 1, CancellationToken = stop.Token });
        }
        catch (Exception error) when (error is DiagnosticException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return example;
    }
}
