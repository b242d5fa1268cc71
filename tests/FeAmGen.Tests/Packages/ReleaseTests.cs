using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Packages;

/// <summary>
/// The folder <c>release-0.1.0</c> is a project as that version left it, and must never be made anew. Its card was
/// built for the boxes alone, then for the triangles, and then for both, so its numbers are not a fresh build's.
/// </summary>
public class ReleaseTests
{
    private const string Items = """
        <ItemGroup>
          <SeedCard Include="cards/pair.yaml" />
          <ModelPath Include="models" />
        </ItemGroup>
        """;

    private static readonly string Project = Path.Combine(
        Programs.Repository, "tests/FeAmGen.Tests/Packages/release-0.1.0");

    [Fact]
    public async Task A_project_of_the_first_release_keeps_its_numbers_families_and_files()
    {
        using var workspace = Copy("cards", "models", "out", "feamgen.lock");
        workspace.Write("out/pair/notes.txt", "mine");
        var files = workspace.Output().Keys.ToHashSet();
        var diagrams = Diagrams(workspace);
        var families = Families(workspace);

        var log = await workspace.Dotnet(Items).Succeed();

        Assert.DoesNotContain("FEAM6", log, StringComparison.Ordinal);
        Assert.Contains("11 graphs", log, StringComparison.Ordinal);
        Assert.Equal(diagrams, Diagrams(workspace));
        Assert.Equal(families, Families(workspace));
        Assert.Superset(files, workspace.Output().Keys.ToHashSet());
        Assert.Superset(
            Pins(File.ReadAllText(Path.Combine(Project, "feamgen.lock"))), Pins(workspace.Read("feamgen.lock")));

        using var fresh = Copy("cards", "models");
        fresh.Build();
        Assert.NotEqual(diagrams, Diagrams(fresh));
        Assert.NotEqual(families.Count, Families(fresh).Count);
    }

    private static Workspace Copy(params string[] entries)
    {
        var workspace = new Workspace();
        workspace.CopyFrom(Project, entries);
        workspace.Properties["Formats"] = "json;out;tikz";
        return workspace;
    }

    private static List<string> Diagrams(Workspace workspace) => workspace.Amplitudes().Amplitudes
        .ConvertAll(amplitude => $"{amplitude.Number} {amplitude.Id} {string.Concat(amplitude.TreeDenominators)}");

    private static List<string> Families(Workspace workspace) => workspace.Families().ConvertAll(family =>
        $"{family.Number} {string.Concat(family.Denominators)} {string.Join(',', family.Terms.Select(term => term.AmplitudeNumber))}");

    private static HashSet<string> Pins(string lockFile) =>
        [.. lockFile.Split('\n').Where(line => line.Split(' ')[0] is "diagram" or "ver" or "family")];
}
