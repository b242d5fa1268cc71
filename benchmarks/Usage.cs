using System.Diagnostics;
using System.Globalization;
using CliWrap;
using CliWrap.Buffered;

namespace FeAmGen.Benchmarks;

/// <summary>Seconds on the clock and on all cores, and the peak of resident memory where it was measured.</summary>
internal readonly record struct Usage(double Wall, double Cpu, double Megabytes = 0)
{
    public static Usage Of(Action work)
    {
        GC.Collect();
        var (clock, before) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        work();
        return new Usage(clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }

    /// <summary>Of a program and its children, by GNU time. The memory is that of the largest process.</summary>
    public static Usage Of(string folder, params string[] command)
    {
        var run = Cli.Wrap("/usr/bin/time").WithArguments(["-f", "%e %U %S %M", .. command]).WithWorkingDirectory(folder)
            .WithValidation(CommandResultValidation.None).ExecuteBufferedAsync().GetAwaiter().GetResult();
        var figures = run.IsSuccess
            ? Array.ConvertAll(run.StandardError.Trim().Split('\n')[^1].Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"{command[0]} failed: {run.StandardOutput}{run.StandardError}");
        return new Usage(figures[0], figures[1] + figures[2], figures[3] / 1024);
    }

    /// <summary>Of three runs, figure by figure.</summary>
    public static Usage Median(Func<Usage> measure)
    {
        Usage[] runs = [measure(), measure(), measure()];
        double Middle(Func<Usage, double> figure) => runs.Select(figure).Order().ElementAt(1);
        return new Usage(Middle(run => run.Wall), Middle(run => run.Cpu), Middle(run => run.Megabytes));
    }

    /// <summary>Of seven pairs of runs, the one with the median ratio on the clock. Taking turns keeps the machine's drift out of a ratio.</summary>
    public static (Usage First, Usage Second) InTurns(Func<Usage> first, Func<Usage> second) =>
        Enumerable.Range(0, 7).Select(_ => (First: first(), Second: second())).OrderBy(pair => pair.First.Wall / pair.Second.Wall).ElementAt(3);

    /// <summary>Prints a row of the table.</summary>
    public static void Row(string what, string measured, string target = "", bool? holds = null) =>
        Console.WriteLine($"| {what} | {measured} | {target} | {holds switch { true => "yes", false => "no", null => "" }} |");
}
