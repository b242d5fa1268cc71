using System.Diagnostics;
using Serilog;

namespace FeAmGen.Logging;

/// <summary>How far some work has come. <paramref name="Total"/> is 0 where it is unknown.</summary>
internal sealed record Progress(string Subject, string What = "", long Done = 0, long Total = 0)
{
    /// <summary>The time taken and the time left, in words.</summary>
    public string Timing { get; init; } = "";

    public override string ToString() =>
        Subject + (What == "" ? "" : Total > 0 ? $": {Done} of {Total} {What}" : $": {Done} {What} so far") + Timing;
}

/// <summary>Logs the latest progress of a stage at a steady beat, also while the stage itself says nothing.</summary>
internal sealed class Heartbeat : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly ManualResetEventSlim stopped = new();
    private readonly Lock updating = new();
    private readonly Thread thread;
    private readonly Meter parts = new();
    private readonly Meter work = new();

    public Heartbeat(ILogger log)
    {
        // Not a timer: its callback would queue behind the work in the thread pool.
        thread = new Thread(() =>
        {
            while (!stopped.Wait(Interval))
            {
                Beat(log);
            }
        })
        { IsBackground = true };
        thread.Start();
    }

    public void BeginPart(string stage, string part, int done, int total)
    {
        lock (updating)
        {
            parts.Update(new Progress(stage, "processes", done, total));
            work.Update(new Progress($"{stage}: {part}"));
        }
    }

    public void Update(Progress progress)
    {
        lock (updating)
        {
            work.Update(progress);
        }
    }

    public void Dispose()
    {
        stopped.Set();
        thread.Join();
        stopped.Dispose();
    }

    private void Beat(ILogger log)
    {
        try
        {
            log.Progress(Current());
        }
        catch (OutOfMemoryException)
        {
            // The stage will meet it too, and report it.
        }
    }

    private Progress Current()
    {
        lock (updating)
        {
            var inner = work.Read();
            var outer = parts.Read();
            return outer.Total > 1 ? inner with { Timing = $"{inner.Timing} ({outer})" } : inner;
        }
    }

    /// <summary>Estimates the rest from the rate since this kind of work began.</summary>
    private sealed class Meter
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private Progress latest = new("Starting");
        private long doneAtStart;

        public void Update(Progress progress)
        {
            if (progress.Subject != latest.Subject || progress.What != latest.What)
            {
                clock.Restart();
                doneAtStart = progress.Done;
            }

            latest = progress;
        }

        public Progress Read()
        {
            var done = latest.Done - doneAtStart;
            var rest = latest.Total - latest.Done;
            var estimate = done > 0 && rest > 0
                ? $", about {InWords(clock.Elapsed.TotalSeconds * rest / done)} left"
                : "";
            return latest with { Timing = $", {InWords(clock.Elapsed.TotalSeconds)}{estimate}" };
        }

        private static string InWords(double seconds) => seconds switch
        {
            < 100 => $"{Math.Ceiling(seconds):F0} s",
            < 100 * 60 => $"{seconds / 60:F0} min",
            _ => $"{seconds / 3600:F0} h",
        };
    }
}
