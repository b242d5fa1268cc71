using static FeAmGen.Benchmarks.Usage;

namespace FeAmGen.Benchmarks;

/// <summary>Whole runs of <c>dotnet build</c>, each in a new process.</summary>
internal sealed class BuildBenchmarks(Peers peers)
{
    private Usage? empty;

    /// <summary>A project with one target that does nothing. Measuring it also has the tasks compiled beforehand.</summary>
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
        using var project = new Project(new Case("gg-ttg-3loop", "g, g", "t, tbar, g", 3, "QCD: 9, QED: 0"), ("Layout", "packed"));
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

    public void Incremental()
    {
        using var small = new Project(Case.SelfEnergy);
        small.DotnetBuild("Build");
        var (nothing, idle) = (Empty.Wall, Median(() => small.DotnetBuild("Build")).Wall);
        Row($"Idle build of {Case.SelfEnergy.Name}", $"{idle:F2} s against an empty build's {nothing:F2}: {idle / nothing:F2}×", "2×", idle <= 2 * nothing);

        // A model of the same name that extends the bundled one stands in for a user's edit.
        using var large = new Project(Case.TopPair, ("Formats", "json"));
        void Edit(string coupling, string comment = "") =>
            File.WriteAllText(large["sm.yaml"], $"extends: sm\nvertices:\n  ghost-gluon: {{coupling: {coupling}}}\n# {comment}\n");
        Edit("-G");
        var cold = large.DotnetBuild("GenerateAmplitudes").Wall;
        var files = Directory.GetFiles(large["out"], "*", SearchOption.AllDirectories);
        var stat = Median(() => Of(() => Array.ForEach(files, file => _ = new FileInfo(file).Length))).Wall;
        idle = Median(() => large.DotnetBuild("GenerateAmplitudes")).Wall;
        var allowed = 2 * (nothing + stat);
        Row($"Idle build of {Case.TopPair.Name}, {files.Length} files", $"{idle:F2} s; `stat` takes {stat:F2}", $"{allowed:F2} s", idle <= allowed);
        var unaffected = Median(() =>
        {
            Edit("-G", $"{Guid.NewGuid()}");
            return large.DotnetBuild("GenerateAmplitudes");
        }).Wall;
        Row("The same after a change to the model that touches no diagram", $"{unaffected:F1} s");
        Edit("-2*G");
        var changed = large.DotnetBuild("GenerateAmplitudes").Wall;
        var report = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(large["obj/feamgen/build-report.json"]))!["processes"]![0]!["amplitudes"]!;
        var share = (double)report["computed"]! / ((double)report["computed"]! + (double)report["reused"]!);
        allowed = idle + (share * (cold - idle));
        Row($"The same after one vertex has changed, which {share:P0} of the amplitudes hold", $"{changed:F1} s; a cold build takes {cold:F1}",
            $"{allowed:F1} s", changed <= allowed);
    }

    private static Usage Cold(Case process, string target) => Median(() =>
    {
        using var project = new Project(process);
        return project.DotnetBuild(target);
    });
}
