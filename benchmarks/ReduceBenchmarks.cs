using static FeAmGen.Benchmarks.Usage;

namespace FeAmGen.Benchmarks;

/// <summary>
/// Whole cold builds with a <c>ReduceStep</c>. Their unit, the yardstick, is the CPU time of a FORM program that
/// reduces the hardest two-loop diagram of the gluon self-energy in a general gauge, with one Feynman rule multiplied
/// in at a time.
/// </summary>
/// <param name="yardstick">That program, beside the files that it includes; null to take its recorded time.</param>
/// <param name="baseline">Another checkout to measure in the same run, or null.</param>
/// <param name="names">The cases to run; all if empty.</param>
internal sealed class ReduceBenchmarks(string? yardstick, string? baseline, string[] names)
{
    private const double RecordedYardstick = 1.5;
    private const double MaxMegabytes = 1024;

    public void Run()
    {
        if (names.Except(ReduceCase.All.Select(card => card.Process.Name)).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"There is no case '{unknown}'.");
        }

        foreach (var card in ReduceCase.All.Where(card => names.Length == 0 || names.Contains(card.Process.Name)))
        {
            var unit = Yardstick(yardstick);
            var build = ColdBuild(card, Project.Checkout);
            var source = yardstick is null ? ", as recorded" : "";
            var measured = $"{build.Cpu / unit:F1} yardsticks of {unit:F2} CPU s{source}; {build.Megabytes:F0} MB";
            if (baseline is not null)
            {
                measured += $"; the baseline takes {ColdBuild(card, Path.GetFullPath(baseline)).Cpu / unit:F0}";
            }

            var target = double.IsFinite(card.Target) ? $"{card.Target:F0}, 1 GB" : "1 GB";
            var holds = build.Cpu <= card.Target * unit && build.Megabytes < MaxMegabytes;
            Row($"Reduce {card.Process.Name}", measured, target, holds);
        }
    }

    private static Usage ColdBuild(ReduceCase card, string checkout)
    {
        using var project = new Project(card.Process, ("Formats", "json"));
        card.WriteTo(project, checkout);

        // The first build compiles the tasks if they are stale.
        project.DotnetBuild("DigestSeeds");
        Directory.Delete(project["obj"], recursive: true);
        return project.DotnetBuild("Build");
    }

    /// <summary>
    /// It is timed before each case, because the machine's speed drifts. FORM writes into the current folder.
    /// </summary>
    public static double Yardstick(string? yardstick)
    {
        if (yardstick is null)
        {
            return RecordedYardstick;
        }

        var program = Path.GetFullPath(yardstick);
        var scratch = Directory.CreateTempSubdirectory("feamgen-yardstick-");
        var seconds =
            Median(() => Of(scratch.FullName, "form", "-q", "-p", Path.GetDirectoryName(program)!, program)).Cpu;
        scratch.Delete(recursive: true);
        return seconds;
    }
}
