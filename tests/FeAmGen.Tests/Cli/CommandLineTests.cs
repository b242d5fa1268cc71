using System.Text.Json.Nodes;
using FeAmGen.Cli;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Cli;

public sealed class CommandLineTests : IDisposable
{
    private const string Amplitudes = "out/g_g_TO_t_tbar_1Loop/g_g_TO_t_tbar_1Loop_amplitudes";

    private readonly Workspace workspace = new(Workspace.Card("qcd", "g g > t t~", 1));

    [Theory]
    [InlineData("files")]
    [InlineData("packed")]
    public async Task A_card_is_built_and_its_diagrams_are_listed_and_shown(string layout)
    {
        Assert.Equal(46, (int)JsonNode.Parse(await Run(0, "count", "cards/card.yaml", "--json"))!["processes"]![0]!["graphs"]!);
        Assert.Contains("would be written", await Run(0, "plan", "cards/card.yaml"), StringComparison.Ordinal);
        Assert.False(Directory.Exists(workspace["out"]));
        await Run(0, "build", "cards/card.yaml", "-p", $"FeAmGenLayout={layout}");
        Assert.Equal(18, JsonNode.Parse(await Run(0, "list", Amplitudes, "--fermion-loops", "1", "--json"))!.AsArray().Count);
        Assert.Empty(await Run(0, "list", Amplitudes, "--planar", "false"));
        Assert.DoesNotContain("loop (", await Run(0, "list", Amplitudes, "--leading-colour"), StringComparison.Ordinal);
        Assert.StartsWith("Graph #7:", await Run(0, "show", Amplitudes, "7"), StringComparison.Ordinal);
        Assert.Contains("<svg", await Run(0, "show", Amplitudes, "7", "--svg"), StringComparison.Ordinal);
        Assert.Contains("FEAM6011", await Run(1, "show", Amplitudes, "99"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Building_one_card_leaves_the_others_and_shares_the_cache()
    {
        workspace.Write("cards/tree.yaml", Workspace.Card("qcd", "g g > t t~"));
        workspace.Build();
        Assert.Contains("0 computed, 3 reused", await Run(0, "build", "cards/tree.yaml"), StringComparison.Ordinal);
        workspace.Write("cards/tree.yaml", workspace.Read("cards/tree.yaml") + "exclude_particles: [g]");
        await Run(0, "build", "cards/tree.yaml");
        Assert.Equal((2, 45), (workspace.Amplitudes("0Loop").Amplitudes.Count, workspace.Amplitudes("1Loop").Amplitudes.Count));
    }

    [Fact]
    public async Task A_model_is_searched()
    {
        var found = JsonNode.Parse(await Run(0, "model", "sm", "H", "H", "Z", "--json"))!;
        Assert.Equal(["(H H Z Z) QED=2"], found["vertices"]!.AsArray().Select(vertex => (string?)vertex!["name"]));
    }

    [Fact]
    public async Task Denominators_are_canonicalised_and_minimised()
    {
        Assert.StartsWith("Den(q1,0,0)\nDen(q1+k1,m,0)", (await Run(0, "canonical", "Den(q1-k1,0,0)", "Den(q1,m,0)")).ReplaceLineEndings("\n"),
            StringComparison.Ordinal);
        workspace.Write("integrals.txt", "Den(q1,m,0)*Den(q1+k1,0,0)^2\n# The same, rerouted.\nDen(q1-k1,m,0)*Den(q1,0,0)\nDen(q1,0,0)*Den(q1+k1,0,0)\n");
        Assert.Equal(2, JsonNode.Parse(await Run(0, "minimize", "integrals.txt", "--json"))!.AsArray().Count);
        Assert.Single(JsonNode.Parse(await Run(0, "minimize", "integrals.txt", "-r", "SP(k1,k1)=0", "--json"))!.AsArray());
    }

    [Theory]
    [InlineData(0, "Usage", "--help")]
    [InlineData(2, "frobnicate", "frobnicate")]
    [InlineData(1, "FEAM1001", "build", "missing.yaml")]
    [InlineData(1, "FeAmGenFormats", "build", "cards/card.yaml", "-p", "FeAmGenFormat=json")]
    [InlineData(1, "FEAM0104", "canonical", "Den(q1)")]
    [InlineData(1, "FEAM2001", "model", "nothing")]
    public async Task The_exit_code_tells_bad_usage_from_bad_input(int code, string printed, params string[] arguments) =>
        Assert.Contains(printed, await Run(code, arguments), StringComparison.Ordinal);

    public void Dispose() => workspace.Dispose();

    private async Task<string> Run(int expected, params string[] arguments)
    {
        using StringWriter output = new(), errors = new();
        var code = await CommandLine.Run(arguments, new Terminal(workspace.Root, output, errors));
        Assert.True(code == expected, $"{code}: {output}{errors}");
        return code == 0 ? $"{output}" : $"{errors}";
    }
}
