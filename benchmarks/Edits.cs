using System.Text.Json.Nodes;
using static FeAmGen.Benchmarks.Usage;

namespace FeAmGen.Benchmarks;

/// <summary>What an edit costs in a large project, in CPU time and against an empty or a cold build.</summary>
internal sealed class Edits(string? checkout) : IDisposable
{
    private const string Target = "GenerateAmplitudes";

    private readonly Project project = new(Case.TopPair, ("Formats", "json"));
    private readonly Project empty = new(Case.TopPair);
    private int ghostCoupling;

    /// <summary><paramref name="baseline"/> is another checkout to measure in the same run, or null.</summary>
    public static void Run(string? baseline)
    {
        using var ours = new Edits(checkout: null);
        using var theirs = baseline is null ? null : new Edits(baseline);
        var colds = Enumerable.Range(0, 3).Select(_ => (Ours: ours.Cold(), Theirs: theirs?.Cold())).ToList();
        var (cold, coldBefore) = colds.OrderBy(pair => pair.Ours / (pair.Theirs ?? 1)).ElementAt(1);
        Row($"Cold amplitudes of {Case.TopPair.Name}, a JSON file each", $"{cold:F1} CPU s{Beside(coldBefore, "F1")}",
            theirs is null ? "" : "no slower", theirs is null ? null : cold <= coldBefore);

        Compare("The same, idle", most: 2, _ => { });
        Compare("After a comment in the card", most: 3, edited => File.AppendAllText(edited["cards/card.yaml"], "# A comment.\n"));
        Compare("After one output is deleted", most: 4, edited =>
            File.Delete(Directory.GetFiles(edited["out"], "amp20000.json", SearchOption.AllDirectories).Single()));

        const double MostOfCold = 0.3;
        var share = ours.ChangedVertex() / cold;
        var shareBefore = theirs?.ChangedVertex() / coldBefore;
        Row($"After a change to a vertex that {ours.ShareComputed():P0} of the amplitudes hold",
            $"{share:P0} of a cold build{Beside(shareBefore, "P0")}", $"{MostOfCold:P0}", share <= MostOfCold);

        void Compare(string what, int most, Action<Project> edit)
        {
            var ratio = ours.InEmptyBuilds(edit);
            Row(what, $"{ratio:F1}× an empty build{Beside(theirs?.InEmptyBuilds(edit), "F1")}", $"{most}×", ratio <= most);
        }
    }

    public void Dispose()
    {
        project.Dispose();
        empty.Dispose();
    }

    private static string Beside(double? baseline, string format) =>
        baseline is { } figure ? $"; baseline {figure.ToString(format, null)}" : "";

    private double Cold()
    {
        File.WriteAllText(empty["physics.proj"], $"""<Project><Target Name="{Target}" /></Project>""");
        project.Use(checkout);
        ChangeVertex();

        // The first build compiles the tasks if they are stale.
        project.DotnetBuild("DigestSeeds");
        Directory.Delete(project["obj"], recursive: true);
        File.Delete(project["feamgen.lock"]);
        if (Directory.Exists(project["out"]))
        {
            // Not deleted, because ext4 is slow to make files where it has just freed many.
            Directory.Move(project["out"], project[Path.GetRandomFileName()]);
        }

        return project.DotnetBuild(Target).Cpu;
    }

    /// <summary>The median of five pairs, taken in turns to keep the machine's drift out of the ratio.</summary>
    private double InEmptyBuilds(Action<Project> edit) => Enumerable.Range(0, 5).Select(_ =>
    {
        edit(project);
        return project.DotnetBuild(Target).Cpu / empty.DotnetBuild(Target).Cpu;
    }).Order().ElementAt(2);

    private double ChangedVertex() => Median(() =>
    {
        ChangeVertex();
        return project.DotnetBuild(Target);
    }).Cpu;

    /// <summary>A model of the same name that extends the bundled one stands in for a user's edit.</summary>
    private void ChangeVertex()
    {
        ghostCoupling++;
        File.WriteAllText(
            project["sm.yaml"], $"extends: sm\nvertices:\n  ghost-gluon: {{coupling: -{ghostCoupling}*G}}\n");
    }

    private double ShareComputed()
    {
        var report = JsonNode.Parse(File.ReadAllText(project["obj/feamgen/build-report.json"]))!;
        var amplitudes = report["processes"]![0]!["amplitudes"]!;
        return (double)amplitudes["computed"]! / ((double)amplitudes["computed"]! + (double)amplitudes["reused"]!);
    }
}
