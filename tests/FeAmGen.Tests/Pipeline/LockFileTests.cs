using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Pipeline;

public sealed class LockFileTests : IDisposable
{
    private const string Narrow = "exclude_particles: [u, d, s, c]";

    private readonly Workspace workspace = new(Workspace.Card("qcd", "g > g", 1, Narrow));

    public LockFileTests() => workspace.Build();

    /// <summary>Lock files of users hold these, so they must stay.</summary>
    [Fact]
    public void The_format_and_the_identities_are_those_of_version_1() => Assert.Equal(
        """
        # Numbers of diagrams, families and ver<N>, written by FeAmGen. Commit this file.
        format_version 1

        [g_TO_g_1Loop/g_TO_g_1Loop]
        diagram 4 006b73821b42d616cf53e2c953b23bdb
        diagram 3 2806e0d01e991f4a92415e0bf02147f0
        diagram 2 6f9eb1bf71614441386f6363c8d2c379
        diagram 1 ceaf85f54047501948c506b7d16fcb13

        [g_TO_g_1Loop/g_TO_g_1Loop_Pak_topologies]
        family 1 Den(q1,mt,0) Den(q1+k1,mt,0)

        """.ReplaceLineEndings("\n"),
        workspace.Read("feamgen.lock"));

    [Fact]
    public void Locked_mode_fails_every_time_the_lock_would_change()
    {
        var pins = workspace.Read("feamgen.lock");
        workspace.Edit("cards/card.yaml", Narrow, "");
        Assert.Equal([6007], workspace.Try(properties: ("LockedMode", "true")).Numbers);
        Assert.Equal([6007], workspace.Try(properties: ("LockedMode", "true")).Numbers);
        Assert.Equal(pins, workspace.Read("feamgen.lock"));
        workspace.Build();
        workspace.Build(properties: ("LockedMode", "true"));
    }

    [Fact]
    public void Renumbering_gives_the_output_of_a_build_without_a_lock()
    {
        workspace.Edit("cards/card.yaml", Narrow, "");
        workspace.Build();
        using var fresh = new Workspace(workspace.Read("cards/card.yaml"));
        fresh.Build();
        Assert.NotEqual(fresh.Output(), workspace.Output());
        Assert.Equal(0, workspace.Build(properties: ("Renumber", "true")).Computed);
        Assert.Equal(fresh.Output(), workspace.Output());
        Assert.Equal(fresh.Read("feamgen.lock"), workspace.Read("feamgen.lock"));
    }

    [Fact]
    public void Two_branches_that_gave_out_the_same_number_merge()
    {
        using var branch = new Workspace();
        branch.CopyFrom(workspace.Root, "cards", "feamgen.lock");
        branch.Edit("cards/card.yaml", "[u, d,", "[u,");
        workspace.Edit("cards/card.yaml", "[u, d,", "[d,");
        Array.ForEach([branch, workspace], side => side.Build());
        workspace.Write("feamgen.lock", $"{workspace.Read("feamgen.lock")}=======\n{branch.Read("feamgen.lock")}");
        workspace.Edit("cards/card.yaml", "[d, ", "[");
        Assert.Equal([6005], workspace.Try().Numbers);
        workspace.Edit("feamgen.lock", "=======\n", "");
        Assert.Equal([6008], workspace.Build().Numbers);
        Assert.Equal(Enumerable.Range(1, 6), workspace.Amplitudes().Amplitudes.Select(amplitude => amplitude.Number));
        Assert.Empty(workspace.Build(properties: ("LockedMode", "true")).Diagnostics);
    }

    [Fact]
    public void A_newer_lock_file_is_refused_and_left_alone()
    {
        workspace.Edit("feamgen.lock", "format_version 1", "format_version 2");
        Assert.Equal([6006], workspace.Try().Numbers);
        Assert.Contains("format_version 2", workspace.Read("feamgen.lock"), StringComparison.Ordinal);
    }

    [Fact]
    public void Pinned_families_stay_until_they_are_minimised_afresh()
    {
        workspace.Write("cards/card.yaml", Workspace.Card("qcd", "g g > t t~", 1, "one_particle_irreducible: true; propagators: [0, 3]"));
        workspace.Build();
        var pinned = workspace.Families().ConvertAll(family => family.Denominators);
        workspace.Write("cards/card.yaml", Workspace.Card("qcd", "g g > t t~", 1));
        var grown = workspace.Build().Families;
        Assert.Equal(pinned, workspace.Families().Take(pinned.Count).Select(family => family.Denominators));
        var numbers = workspace.Amplitudes().Amplitudes.ConvertAll(amplitude => amplitude.Id);
        Assert.InRange(workspace.Build(Stage.Steps, ("MinimizeFamilies", "true")).Families, 6, Math.Min(grown, 6));
        Assert.Equal(numbers, workspace.Amplitudes().Amplitudes.ConvertAll(amplitude => amplitude.Id));
    }

    public void Dispose() => workspace.Dispose();
}
