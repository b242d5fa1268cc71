using static FeAmGen.Benchmarks.Usage;

namespace FeAmGen.Benchmarks;

/// <summary>Whole runs of <c>dotnet build</c>, each in a new process.</summary>
internal sealed class BuildBenchmarks(Peers peers)
{
    private Usage? empty;

    /// <summary>
    /// A project with one target that does nothing. Measuring it also has the tasks compiled beforehand.
    /// </summary>
    private Usage Empty
    {
        get
        {
            if (empty is null)
            {
                using var project = new Project(Case.TopPair);
                project.DotnetBuild("DigestSeeds");
                File.WriteAllText(project["physics.proj"], """<Project><Target Name="Build" /></Project>""");
                empty = Median(() => project.DotnetBuild("Build"));
            }

            return empty.Value;
        }
    }

    public static void Million()
    {
        using var project = new Project(
            new Case("gg-ttg-3loop", "g, g", "t, tbar, g", 3, "QCD: 9, QED: 0"), ("Layout", "packed"));
        var build = project.DotnetBuild("GenerateAmplitudes");
        var graphs = project.Run(Pipeline.Stage.Diagrams).Process.Number(Pipeline.ProcessItem.Graphs);
        Row($"Cold amplitudes of gg-ttg-3loop, {graphs} graphs, packed", $"{build.Wall:F0} s, {build.Megabytes:F0} MB",
            "a million in 2 GB", graphs > 1e6 && build.Megabytes < 2048);
    }

    public void ColdGeneration()
    {
        foreach (var process in Case.OfForm.Where(process => process.RecordedForm > 1))
        {
            var (overhead, build, form) = (Empty.Cpu, Cold(process, "GenerateDiagrams"), peers.Form(process));
            Row($"Cold `GenerateDiagrams` of {process.Name}, less an empty build",
                $"{build.Cpu - overhead:F2} CPU s against FORM's {form:F2}; {build.Megabytes:F0} MB",
                "below FORM, 400 MB", build.Cpu - overhead < form && build.Megabytes < 400);
        }
    }

    public void ColdBuild()
    {
        var (overhead, build) = (Empty.Cpu, Cold(Case.Forward, "Build"));
        Row($"Cold `Build` of {Case.Forward.Name}",
            $"{build.Cpu:F1} CPU s, of which {overhead:F1} for an empty build: {build.Cpu / peers.Feynson:F2}× feynson",
            "2×", build.Cpu <= 2 * peers.Feynson);
    }

    private static Usage Cold(Case process, string target) => Median(() =>
    {
        using var project = new Project(process);
        return project.DotnetBuild(target);
    });
}
