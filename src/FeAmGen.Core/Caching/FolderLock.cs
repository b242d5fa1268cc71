using FeAmGen.Logging;
using Serilog;

namespace FeAmGen.Caching;

/// <summary>Keeps other builds out of a folder while a file is open. The system closes it when its holder dies.</summary>
internal static class FolderLock
{
    private const int PollMilliseconds = 100;
    private const int PollsPerMessage = 40;

    /// <summary>Waits until no other build holds the file.</summary>
    public static FileStream Take(string path, ILogger log, CancellationToken cancellation)
    {
        for (var polls = 0; ; polls++)
        {
            if (TryTake(path) is { } taken)
            {
                return taken;
            }

            if (polls % PollsPerMessage == 0)
            {
                var waited = polls * PollMilliseconds / 1000;
                log.Progress(
                    new Progress($"Waiting for another build that uses {Path.GetDirectoryName(path)}, {waited} s"));
            }

            cancellation.WaitHandle.WaitOne(PollMilliseconds);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Null if another build holds the file.</summary>
    public static FileStream? TryTake(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException failure) when (IsHeld(failure))
        {
            return null;
        }
    }

    /// <summary>EWOULDBLOCK on Linux and on macOS, and Windows's sharing violation.</summary>
    private static bool IsHeld(IOException failure) => failure.HResult is 11 or 35 or unchecked((int)0x80070020);
}
