using System.Globalization;
using FeAmGen.Pipeline;
using FeAmGen.Records;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Pipeline;

/// <summary>What each kind of change may cost. After each, the output must be that of a clean build.</summary>
public sealed class IncrementalTests : IDisposable
{
    private const string CardFile = "cards/card.yaml";
    private const string ModelFile = "models/own.yaml";
    private const string CharmVertex = "  charm: {particles: [c~, c, g], colour: 'T(3,2,1)', lorentz: 'Gamma(3,2,1)', coupling: im*G, orders: {QCD: 1}}\n";
    private const string Model = """
        extends: qcd
        parameters:
          MC: 1.5
          MX: 2
        particles:
          c: {mass: MC}
        vertices:
          quark-gluon: {for: {q: [u, t]}}

        """ + CharmVertex;

    private readonly Workspace workspace = new(Workspace.Card("own", "u u~ > t t~", 1), Model)
    {
        Properties = { ["Formats"] = "json;out;tikz;svg;gallery;mathematica;jld2" },
    };

    private readonly SortedDictionary<string, string> before;
    private readonly List<AmplitudeRecord> amplitudes;

    public IncrementalTests()
    {
        workspace.Build();
        (before, amplitudes) = (workspace.Output(), workspace.Amplitudes().Amplitudes);
    }

    private int[] Charmed =>
        [.. amplitudes.Where(a => a.Graph.Edges.Any(edge => edge.Particle == "c")).Select(a => a.Number)];

    [Fact]
    public void An_idle_build_prints_one_line_and_touches_nothing()
    {
        var stamps = Directory.GetFiles(workspace["out"], "*", SearchOption.AllDirectories)
            .ToDictionary(file => file, File.GetLastWriteTimeUtc);
        File.SetLastWriteTimeUtc(workspace[CardFile], DateTime.UtcNow.AddHours(1));
        var outcome = workspace.Build();
        Assert.Equal((0, amplitudes.Count, 0), (outcome.Computed, outcome.Reused, outcome.Written));
        Assert.Single(outcome.Lines);
        Assert.All(stamps, file => Assert.Equal(file.Value, File.GetLastWriteTimeUtc(file.Key)));
    }

    [Fact]
    public void Comments_and_the_order_of_keys_cost_nothing()
    {
        workspace.Write(CardFile, "# A comment.\n" + string.Join('\n', workspace.Read(CardFile).Split('\n').Reverse()));
        workspace.Edit(ModelFile, CharmVertex, "# A comment.\n");
        workspace.Edit(ModelFile, "vertices:\n", "vertices:\n" + CharmVertex);
        Assert.Equal(0, Expect(computed: 0, changed: []).Written);
    }

    [Fact]
    public void A_parameters_value_changes_only_the_files_that_hold_values()
    {
        workspace.Edit(ModelFile, "MC: 1.5", "MC: 1.27");
        Assert.Equal(4, Expect(computed: 0, changed: Charmed).Written);
        Assert.Equal(
            [".feamgen-files", $"amp{Charmed.Single()}.jld2", $"amp{Charmed.Single()}.m", "process.json", "process.out"],
            Changed().Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("coupling: im*G", "coupling: 2*im*G", "vertex (c c~ g) QCD=1 changed", false)]
    [InlineData("'Gamma(3,2,1)'", "'Gamma(3,2,-1)*ProjM(-1,1)'", "vertex (c c~ g) QCD=1 changed", false)]
    [InlineData("mass: MC", "mass: MX", "particle c changed", true)]
    public void A_changed_rule_costs_the_diagrams_that_hold_it_and_undoing_it_costs_nothing(string old, string replacement, string reason, bool changesFamilies)
    {
        workspace.Edit(ModelFile, old, replacement);
        var outcome = Expect(Charmed.Length, Charmed);
        Assert.Contains(
            outcome.Lines, line => line.EndsWith($"amp{Charmed.Single()}: {reason}", StringComparison.Ordinal));
        Assert.Equal(changesFamilies, Changed().Any(file => file.Contains("/topology", StringComparison.Ordinal)));
        workspace.Write(ModelFile, Model);
        Expect(computed: 0, changed: []);
        Assert.Equal(before, workspace.Output());
    }

    [Fact]
    public void What_the_process_does_not_use_changes_no_amplitude()
    {
        workspace.Edit(ModelFile, "vertices:\n", "  X: {spin: 0, mass: MY}\nvertices:\n  unused: {particles: [X, X, X], coupling: 1}\n");
        workspace.Edit(ModelFile, "  MX: 2\n", "  MX: 2\n  MY: 3\n");
        Expect(computed: 0, changed: []);
    }

    [Fact]
    public void An_added_vertex_costs_the_new_diagrams_and_keeps_the_other_numbers()
    {
        var families = workspace.Families().ConvertAll(family => family.Denominators);
        workspace.Edit(ModelFile, "[u, t]", "[b, u, t]");
        Expect(computed: 1, changed: [amplitudes.Count + 1]);
        Assert.Equal(families, workspace.Families().ConvertAll(family => family.Denominators));
        workspace.Write(ModelFile, Model);
        Expect(computed: 0, changed: []);
        Assert.Equal(before, workspace.Output());
    }

    [Theory]
    [InlineData(ModelFile, CharmVertex, "")]
    [InlineData(CardFile, "n_loop: 1", "n_loop: 1\nexclude_particles: [c]")]
    public void Removed_diagrams_lose_their_files_and_come_back_with_their_numbers(string file, string old, string replacement)
    {
        var text = workspace.Read(file);
        workspace.Edit(file, old, replacement);
        Assert.True(Expect(computed: 0, changed: Charmed).Deleted >= 3 * Charmed.Length);
        workspace.Write(file, text);
        Expect(computed: 0, changed: []);
        Assert.Equal(before, workspace.Output());
    }

    [Fact]
    public void A_widened_filter_costs_the_new_diagrams()
    {
        workspace.Write(CardFile, workspace.Read(CardFile) + "DropWFcorrection: false");
        var outcome = workspace.Build();
        Assert.Equal(amplitudes.Count, outcome.Reused);
        Assert.Equal(Enumerable.Range(amplitudes.Count + 1, outcome.Computed), ChangedAmplitudes());
    }

    [Fact]
    public void One_more_card_or_parton_costs_the_new_subprocesses()
    {
        workspace.Write("cards/seed.yaml", Workspace.Card("own", "parton parton > t t~", 0, "partons: [u, u~]"));
        Assert.Equal(1, workspace.Build().Computed);
        workspace.Edit("cards/seed.yaml", "[u, u~]", "[u, u~, g]");
        Assert.Equal(3, workspace.Build().Computed);
        Assert.Equal([".feamgen-files", "index.html"], Changed().Intersect(before.Keys));
        File.Delete(workspace["cards/seed.yaml"]);
        workspace.Build();
        Assert.Equal(before, workspace.Output());
        Assert.Single(Directory.GetDirectories(workspace["out"]));
    }

    [Fact]
    public void A_deleted_output_is_restored_and_an_edited_one_is_also_kept_and_warned_of()
    {
        var folder = workspace.Folder("_amplitudes");
        File.Delete(Path.Combine(folder, "amp1.json"));
        var first = Expect(computed: 0, changed: []);
        Assert.Equal((1, 0), (first.Written, first.Diagnostics.Count));
        File.WriteAllText(Path.Combine(folder, "amp2.out"), "my notes");
        var outcome = Expect(computed: 0, changed: []);
        Assert.Equal((1, 6004), (outcome.Written, outcome.Numbers.Single()));
        Assert.Equal("my notes", File.ReadAllText(Directory.GetFiles(workspace["obj/feamgen/edited"], "*", SearchOption.AllDirectories).Single()));
    }

    [Theory]
    [InlineData("out")]
    [InlineData("nothing")]
    public void A_fresh_clone_with_the_cache_restored_writes_only_what_is_missing(string committed)
    {
        using var clone = new Workspace { Properties = { ["Formats"] = workspace.Properties["Formats"] } };
        clone.CopyFrom(workspace.Root, "cards", "models", "feamgen.lock", "obj", committed);
        var outcome = clone.Build(properties: ("LockedMode", "true"));
        Assert.Equal((0, committed == "out" ? 0 : before.Count - 1, 0), (outcome.Computed, outcome.Written, outcome.Diagnostics.Count));
        Assert.Equal(before, clone.Output());
    }

    [Fact]
    public void Committed_output_without_any_state_loses_its_stale_files()
    {
        using var clone = new Workspace { Properties = { ["Formats"] = workspace.Properties["Formats"] } };
        clone.CopyFrom(workspace.Root, "cards", "models", "feamgen.lock", "out");
        clone.Edit(ModelFile, CharmVertex, "");
        Assert.Empty(clone.Build().Diagnostics);
        Assert.Equal(clone.CleanOutput(), clone.Output());
    }

    [Fact]
    public void A_change_is_seen_although_the_file_keeps_its_size_and_gets_an_older_time()
    {
        var time = File.GetLastWriteTimeUtc(workspace[ModelFile]);
        workspace.Edit(ModelFile, "mass: MC", "mass: MX");
        File.SetLastWriteTimeUtc(workspace[ModelFile], time.AddDays(-1));
        Expect(Charmed.Length, Charmed);
    }

    [Fact]
    public void A_dry_run_says_what_would_change_and_changes_nothing()
    {
        workspace.Edit(ModelFile, "[u, t]", "[b, u, t]");
        var pins = workspace.Read("feamgen.lock");
        var lines = workspace.Build(Stage.Steps, ("DryRun", "true")).Lines;
        Assert.Contains(lines, line => line.EndsWith("new diagram", StringComparison.Ordinal));
        Assert.Equal(before, workspace.Output());
        Assert.Equal(pins, workspace.Read("feamgen.lock"));
        var outcome = Expect(computed: 1, changed: [amplitudes.Count + 1]);
        Assert.Contains($"{outcome.Written} files would be written", lines[^1], StringComparison.Ordinal);
    }

    public void Dispose() => workspace.Dispose();

    private Outcome Expect(int computed, int[] changed)
    {
        var outcome = workspace.Build(Stage.Steps, ("Explain", "true"));
        Assert.Equal(computed, outcome.Computed);
        Assert.Equal(changed, ChangedAmplitudes());
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
        return outcome;
    }

    private IEnumerable<string> Changed()
    {
        var now = workspace.Output();
        return now.Keys.Union(before.Keys).Where(file => now.GetValueOrDefault(file) != before.GetValueOrDefault(file));
    }

    private IEnumerable<int> ChangedAmplitudes() => Changed().Where(file => file.Contains("_amplitudes/amp", StringComparison.Ordinal))
        .Select(file => int.Parse(Path.GetFileNameWithoutExtension(file)[3..], CultureInfo.InvariantCulture))
        .Distinct().Order();
}
