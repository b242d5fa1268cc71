using System.Text;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Models;

public sealed class UfoTests : IDisposable
{
    private const string Folder = "models/scalar_eft";

    private readonly Workspace workspace = OfExample("effective-theory");

    [SkippableFact]
    public void The_effective_vertices_keep_gauge_invariance()
    {
        Programs.Require("python3");
        Directory.Delete(workspace["cards"], recursive: true);
        workspace.Write("cards/card.yaml", Card("scalar_eft", "g g > g S", 0, "coupling_orders: {NP: 1}"));
        workspace.Build();
        var (process, amplitudes) = workspace.Amplitudes();
        var point = PhaseSpacePoint.OfCollision(process, 900, 0.7);
        point.States[2] = -1;
        var largest = amplitudes.Max(amplitude => point.Sum([amplitude]).Max(value => value.Magnitude));
        Assert.True(largest > 1e-3);
        Assert.All(point.Sum(amplitudes), value => Assert.True(value.Magnitude < 1e-10 * largest));
    }

    [SkippableFact]
    public void A_model_as_found_in_the_wild_gives_the_same_files_and_costs_nothing()
    {
        Programs.Require("python3");
        workspace.Build();
        var vertices = workspace.Read($"{Folder}/vertices.py")
            .Replace("import couplings as C", "from . import couplings as C", StringComparison.Ordinal).Split('\n');
        var reordered = vertices.Where(line => !line.StartsWith("vertex(", StringComparison.Ordinal))
            .Concat(vertices.Where(line => line.StartsWith("vertex(", StringComparison.Ordinal)).Reverse());
        File.WriteAllBytes(workspace[$"{Folder}/vertices.py"], [.. Encoding.UTF8.GetPreamble(), .. Encoding.UTF8.GetBytes(string.Join("\r\n", reordered))]);
        File.WriteAllBytes(workspace[$"{Folder}/lorentz.py"], Encoding.Latin1.GetBytes("# Küblbeck\n" + workspace.Read($"{Folder}/lorentz.py")));
        workspace.Write($"{Folder}/object_library.py", "print 'Python 2'\nraise UFOError, 'never run'\n");
        var outcome = workspace.Build();
        Assert.Equal((0, 0), (outcome.Computed, outcome.Written));
        Assert.Empty(Directory.GetDirectories(workspace[Folder]));
    }

    [SkippableFact]
    public void The_converted_file_is_a_model_of_its_own()
    {
        Programs.Require("python3");
        workspace.Build();
        using var copy = new Workspace();
        copy.CopyFrom(workspace.Root, "cards");
        copy.Write("models/scalar_eft.yaml", workspace.Read("obj/feamgen/models/scalar_eft.yaml"));
        copy.Build();
        Assert.Equal(workspace.Output(), copy.Output());
    }

    [SkippableTheory]
    [InlineData("raise RuntimeError('broken')", 2003)]
    [InlineData("import os; os._exit(0)", 2003)]
    [InlineData("import sys; sys.exit()", 2003)]
    [InlineData("def (", 2003)]
    [InlineData("while True: len('')", 2004)]
    public void A_model_that_raises_exits_or_never_ends_is_an_error_with_its_line(string line, int number)
    {
        Programs.Require("python3");
        workspace.Write($"{Folder}/lorentz.py", $"# One.\n{line}\n");
        var error = Assert.Single(workspace.Try(Stage.Models, ("UfoTimeout", number == 2004 ? "1" : "60")).Diagnostics);
        Assert.Equal((number, workspace[$"{Folder}/lorentz.py"], 2), (error.Number, error.Location!.Value.File, error.Location.Value.Line));
    }

    [SkippableFact]
    public void A_restriction_removes_the_vertices_that_it_sets_to_zero()
    {
        Programs.Require("python3");
        var all = workspace.Build().Graphs;
        workspace.Write($"{Folder}/restrict_no_gluons.dat", "Block EFT\n  2 0.0 # cG\n");
        workspace.Edit("cards/gg_s_1loop.yaml", "n_loop", "restriction: no_gluons\nn_loop");
        var outcome = workspace.Build();
        Assert.Equal((all - 5, 3001), (outcome.Graphs, outcome.Numbers.Single()));
    }

    public void Dispose() => workspace.Dispose();
}
