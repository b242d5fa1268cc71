using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace FeAmGen.Jobs;

/// <summary>Starts a program so that the system ends it when this process ends, even by SIGKILL.</summary>
internal static class Lifeline
{
    /// <summary>
    /// The shell's standard input is a pipe that only this process can write to, and so ends when this process does. A
    /// watcher then kills the shell's process group, or the program alone where the shell has no group of its own. All
    /// names reach the script as arguments. The log is a file and not a pipe, so a process that inherits it keeps no
    /// one waiting.
    /// </summary>
    private const string Guard = """
        exec 3<&0 <"$1" 2>>"$2"
        if [ -z "$3" ]; then exec >&2; fi
        shift 3
        exec 4<&0
        "$@" <&4 3<&- 4<&- &
        program=$!
        { read -r _ <&3; kill -s KILL -- "-$$" || kill -s KILL "$program"; } >/dev/null 2>&1 &
        watcher=$!
        wait "$program"
        code=$?
        { kill -s KILL "$watcher"; wait "$watcher"; } 2>/dev/null
        exit "$code"
        """;

    /// <summary>It gives the shell a process group of its own. macOS does not have it.</summary>
    private static readonly string? NewSession = ProgramPath.Find("setsid", _ => "/usr/bin:/bin");

    private static readonly Lazy<nint> WindowsJob = new(() => OperatingSystem.IsWindows() ? NewWindowsJob() : 0);

    /// <summary>The caller keeps the standard input open while the program runs, and reads the other two pipes.</summary>
    public static Process Start(ChildProcess child)
    {
        string[] command = [child.Program, .. child.Arguments];
        if (!OperatingSystem.IsWindows())
        {
            string[] files = [child.Input ?? "/dev/null", child.Log, child.Output ?? ""];
            string[] guarded = ["/bin/sh", "-c", Guard.ReplaceLineEndings("\n"), "feamgen", .. files, .. command];
            return Start(child, NewSession is null ? guarded : [NewSession, .. guarded]);
        }

        var process = Start(child, command);
        AssignProcessToJobObject(WindowsJob.Value, process.Handle);
        _ = Feed(child.Input, process.StandardInput.BaseStream);
        return process;
    }

    private static Process Start(ChildProcess child, string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = child.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var variable in child.HiddenVariables)
        {
            start.Environment.Remove(variable);
        }

        return Process.Start(start)!;
    }

    /// <summary>A program need not read all its input, so nobody waits for this.</summary>
    private static async Task Feed(string? file, Stream pipe)
    {
        await using (pipe)
        {
            await using var input = file is null ? Stream.Null : File.OpenRead(file);
            await input.CopyToAsync(pipe);
        }
    }

    /// <summary>
    /// Windows ends the members of this job object when its last handle closes, which is when this process ends.
    /// </summary>
    [SupportedOSPlatform("windows")]
    private static nint NewWindowsJob()
    {
        const int ExtendedLimitInformation = 9;
        const int LimitFlagsOffset = 16;
        const int KillOnJobClose = 0x2000;
        var limits = new byte[Environment.Is64BitProcess ? 144 : 112];
        BitConverter.TryWriteBytes(limits.AsSpan(LimitFlagsOffset), KillOnJobClose);
        var job = CreateJobObjectW(0, 0);
        SetInformationJobObject(job, ExtendedLimitInformation, limits, limits.Length);
        return job;
    }

    [DllImport("kernel32")]
    private static extern nint CreateJobObjectW(nint attributes, nint name);

    [DllImport("kernel32")]
    private static extern bool SetInformationJobObject(nint job, int informationClass, byte[] information, int length);

    [DllImport("kernel32")]
    private static extern bool AssignProcessToJobObject(nint job, nint process);
}
