using FeAmGen.Diagrams;
using FeAmGen.Pipeline;
using static FeAmGen.Benchmarks.Usage;

namespace FeAmGen.Benchmarks;

/// <summary>Single stages, in this process and after a warm-up.</summary>
internal sealed class StageBenchmarks(Peers peers)
{
    /// <summary>What the machine gives at best: two threads that share nothing.</summary>
    public static void Machine()
    {
        static Usage Hash(int threads) => Of(() => Parallel.For(0, 2, new() { MaxDegreeOfParallelism = threads }, _ =>
        {
            var bytes = new byte[1 << 14];
            for (var round = 0; round < 400_000; round++)
            {
                bytes[0] = (byte)IO.Key.Of(bytes).Value;
            }
        }));
        var (one, two) = InTurns(() => Hash(1), () => Hash(2));
        Row("This machine's two cores against one, hashing", $"{one.Wall / two.Wall:F2}×");
    }

    public static void Amplitudes()
    {
        var graphs = Amplitudes(Case.TopPair, 1).Graphs;
        var (one, two) = InTurns(() => Amplitudes(Case.TopPair, 1).Usage, () => Amplitudes(Case.TopPair, 2).Usage);
        Row("Amplitudes of gg-tt-3loop, packed, one thread", $"{graphs / one.Cpu:F0} graphs per CPU s", "5000", graphs / one.Cpu >= 5000);
        Row("The same on two cores against one", $"{one.Wall / two.Wall:F2}×", "1.7×", one.Wall / two.Wall >= 1.7);
        var build = Median(() =>
        {
            using var cold = new Project(Case.TopPair, ("Layout", "packed"));
            cold.DotnetBuild("ConvertModels");
            return cold.DotnetBuild("GenerateAmplitudes");
        });
        Row("The same as a cold `dotnet build`", $"{graphs / build.Cpu:F0} graphs per CPU s, {build.Megabytes:F0} MB", "5000, 1 GB",
            graphs / build.Cpu >= 5000 && build.Megabytes < 1024);

        // Fewer flavours and vertices give fewer diagrams of the same kind.
        var smaller = Case.TopPair with { More = "exclude_particles: [u, d, s, c, b, ghG]\nplanar_only: true\none_particle_irreducible: true" };
        var (fewGraphs, few) = (Amplitudes(smaller, 1).Graphs, Median(() => Amplitudes(smaller, 1).Usage));
        var growth = one.Cpu / few.Cpu * 10 * fewGraphs / graphs;
        Row($"Time for ten times the diagrams, from {fewGraphs} and {graphs} graphs", $"{growth:F1}×", "12×", growth <= 12);
    }

    /// <summary>The step against FORM alone on the same statements, all diagrams in one run.</summary>
    public static void Steps()
    {
        const string Statements = "#call SumColours\n#call SumSpins\n#call Traces\n#call Kinematics\n.sort\n";
        var process = new Case("gg-gg-1loop", "g, g", "g, g", 1, "QCD: 4, QED: 0");
        var diagrams = 0;
        var (step, bare) = InTurns(() => Measure(isBare: false), () => Measure(isBare: true));
        Row($"A FORM step on {diagrams} diagrams of {process.Name}, one thread",
            $"{1000 * step.Wall / diagrams:F1} ms each, against {1000 * bare.Wall / diagrams:F1} ms in one bare run: {step.Wall / bare.Wall:F2}×",
            "1.1×", step.Wall < 1.1 * bare.Wall);

        Usage Measure(bool isBare)
        {
            using var project = new Project(process, ("MaxParallelism", "1"), ("Formats", "form"))
            {
                Steps = [new IO.Item("FormStep", "step.frm")],
            };
            File.WriteAllText(project["step.frm"], Statements);
            var (usage, item) = project.Run(isBare ? Stage.Families : Stage.Steps);
            diagrams = item.Number(ProcessItem.Amplitudes);
            File.WriteAllText(project["bare.frm"], $"""
                #-
                Off statistics;
                #include declarations.h
                #do N = 1,{diagrams}
                #call Amplitude(`N')
                .sort
                #call TreeDenominators
                {Statements}#write <amp`N'.txt> "%E", amp`N'
                #close <amp`N'.txt>
                Drop;
                .sort
                #enddo
                .end

                """);
            return isBare
                ? Of(project.Folder, "form", "-q", "-p", project[$"out/{item.Include}_form"], "bare.frm")
                : usage;
        }
    }

    public void Generation()
    {
        var ratios = new List<double>();
        foreach (var process in Case.OfForm)
        {
            var graphs = Generation(process, 1).Graphs;
            var (usage, form) = (Median(() => Generation(process, 1).Usage), peers.Form(process));
            ratios.Add(form / usage.Cpu);
            Row($"Generation of {process.Name}, {graphs} graphs", $"{usage.Cpu:F2} CPU s against FORM's {form:F2}: {ratios[^1]:F0}×",
                "1.5×", ratios[^1] >= 1.5);
        }

        var mean = Math.Exp(ratios.Average(Math.Log));
        Row("Generation against FORM, geometric mean", $"{mean:F0}×", "3×", mean >= 3);

        // The cases above end before a second thread is under way.
        var large = new Case("gg-3g-3loop", "g, g", "g, g, g", 3, "QCD: 9, QED: 0");
        var count = Generation(large, 1).Graphs;
        var (one, two) = InTurns(() => Generation(large, 1).Usage, () => Generation(large, 2).Usage);
        Row($"Generation of {large.Name}, {count} graphs, on two cores against one", $"{one.Wall / two.Wall:F2}×", "1.7×", one.Wall / two.Wall >= 1.7);
    }

    public void Families()
    {
        var (forward, families) = Families(Case.Forward);
        Row($"Families of {Case.Forward.Name}", $"{families} in {forward.Cpu:F1} CPU s; feynson's mapping takes {peers.Feynson:F1}", "8, below feynson",
            families <= 8 && forward.Cpu < peers.Feynson);
        (var selfEnergy, families) = Families(Case.SelfEnergy);
        Row($"Families of {Case.SelfEnergy.Name}", $"{families} in {selfEnergy.Wall:F1} s", "60 s", selfEnergy.Wall < 60);
    }

    private static (Usage Usage, long Graphs) Generation(Case process, int threads)
    {
        using var project = new Project(process);
        var (work, graphs) = (project.Resolve(), 0L);
        var usage = Of(() => new DiagramGenerator(work.Process)
            .Generate(batch => batch.Count, count => graphs += count, new() { MaxDegreeOfParallelism = threads }, int.MaxValue));
        return (usage, graphs);
    }

    private static (Usage Usage, int Families) Families(Case process)
    {
        using var project = new Project(process, ("Layout", "packed"));
        var (usage, item) = project.Run(Stage.Families);
        return (usage, item.Number(ProcessItem.Families));
    }

    private static (Usage Usage, long Graphs) Amplitudes(Case process, int threads)
    {
        using var project = new Project(process, ("Layout", "packed"), ("MaxParallelism", $"{threads}"));
        var (usage, item) = project.Run(Stage.Amplitudes);
        return (usage, item.Number(ProcessItem.Graphs));
    }
}
