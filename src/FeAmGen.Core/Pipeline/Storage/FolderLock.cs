using Serilog;

namespace FeAmGen.Pipeline;

internal static class FolderLock
{
    /// <summary>Waits until no other build holds the file. The system releases it when its holder dies.</summary>
    public static FileStream Take(string path, ILogger log, CancellationToken cancellation)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException failure) when (IsHeld(failure))
            {
                if (attempt == 0)
                {
                    log.Progress(new Progress($"Waiting for another build that uses {Path.GetDirectoryName(path)}"));
                }

                cancellation.WaitHandle.WaitOne(100);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>EWOULDBLOCK on Linux and on macOS, and Windows's sharing violation.</summary>
    private static bool IsHeld(IOException failure) => failure.HResult is 11 or 35 or unchecked((int)0x80070020);
}
