using static FeAmGen.Benchmarks.Usage;

namespace FeAmGen.Benchmarks;

/// <summary>
/// The whole build that follows when a <c>MastersStep</c> is added to a project that has been reduced.
/// </summary>
/// <param name="yardstick">See <see cref="ReduceBenchmarks"/>.</param>
/// <param name="names">The cases to run; all if empty.</param>
internal sealed class MastersBenchmarks(string? yardstick, string[] names)
{
    private const double MaxMegabytes = 4096;

    /// <summary>Each is a <see cref="ReduceCase"/>. The numbers of masters are the literature's.</summary>
    private static readonly MastersCase[] All =
    [
        new("gluon-3loop", "", Target: 5, Masters: 6),
        new("uu-aa-2loop", "", Target: 100, Masters: 39),
        new("form-factor-3loop", "", Target: 400, Masters: 22),
        new("uu-tt-2loop", "shat: 7, ver1: -5/3, mt: 1, wt: 0"),
        new("bg-wt-2loop", "shat: 17, ver1: -5/3, mt: 2, mw: 1, wt: 0"),
    ];

    public void Run()
    {
        if (names.Except(All.Select(card => card.Name)).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"The part masters has no case '{unknown}'.");
        }

        foreach (var card in All.Where(card => names.Length == 0 || names.Contains(card.Name)))
        {
            var (build, masters) = Measure(card);
            var unit = ReduceBenchmarks.Yardstick(yardstick);
            var source = yardstick is null ? ", as recorded" : "";
            var what = $"Masters of {card.Name}{(card.Values == "" ? "" : " at one point")}";
            var measured = $"{build.Cpu / unit:F1} yardsticks of {unit:F2} CPU s{source}; {build.Megabytes:F0} MB; {masters} masters";
            var holds = build.Cpu <= card.Target * unit && build.Megabytes < MaxMegabytes && masters <= card.Masters;
            var target = card.Target is null ? "" : $"{card.Target}, 4 GB, {card.Masters} masters";
            Row(what, measured, target, card.Target is null ? null : holds);
        }
    }

    private static (Usage Build, int Masters) Measure(MastersCase card)
    {
        var reduction = ReduceCase.All.Single(known => known.Process.Name == card.Name);
        using var project = new Project(reduction.Process, ("Formats", "json"));
        reduction.WriteTo(project, Project.Checkout);
        File.AppendAllText(project["cards/card.yaml"], card.Values == "" ? "" : $"values: {{{card.Values}}}\n");
        project.DotnetBuild("Build");

        const string Step = """<MastersStep Include="masters" After="reduced" /></ItemGroup>""";
        var text = File.ReadAllText(project["physics.proj"]);
        File.WriteAllText(project["physics.proj"], text.Replace("</ItemGroup>", Step, StringComparison.Ordinal));
        var build = project.DotnetBuild("Build");
        return (build, File.ReadLines(project["feamgen.lock"]).Count(line => line.StartsWith("master ", StringComparison.Ordinal)));
    }

    private sealed record MastersCase(string Name, string Values, double? Target = null, int? Masters = null);
}
