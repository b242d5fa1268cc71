using System.Text.Json.Nodes;
using FeAmGen.Algebra;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Reduction;

/// <summary>Builds cards with a <c>ReduceStep</c>, and reads its results.</summary>
internal static class ReducedProject
{
    /// <summary>Each card gets its name as its file and its folder. Nothing is built yet.</summary>
    public static Workspace Of(params (string Name, string Card)[] cards)
    {
        var workspace = new Workspace();
        foreach (var (name, card) in cards)
        {
            workspace.Write($"cards/{name}.yaml", $"name: {name}\n{card}");
        }

        workspace.AddStep("ReduceStep", "reduced");
        return workspace;
    }

    public static Workspace Built(params (string Name, string Card)[] cards)
    {
        var workspace = Of(cards);
        workspace.Build();
        return workspace;
    }

    public static RationalFunction Parse(string text) => RationalFunction.Of(ExprParser.Parse(text));

    public static void AssertEqual(RationalFunction expected, RationalFunction actual) =>
        Assert.True((expected - actual).IsZero, $"{actual} is not {expected}");

    public static string PathOf(this Workspace workspace, string card, string file) =>
        Path.Combine(workspace.Folder("_reduced", FolderOf(card)), file);

    public static string FolderOf(string card) => $"{Path.DirectorySeparatorChar}{card}{Path.DirectorySeparatorChar}";

    public static JsonNode Json(this Workspace workspace, string card, string file) =>
        JsonNode.Parse(File.ReadAllText(workspace.PathOf(card, $"{file}.json")))!;

    public static Dictionary<string, string> Sum(this Workspace workspace, string card) =>
        Coefficients(workspace.Json(card, "sum"));

    public static Dictionary<string, Dictionary<string, string>> FormFactors(
        this Workspace workspace, string card, string file = "sum") =>
        workspace.Json(card, file)["form_factors"]!.AsObject()
            .ToDictionary(entry => entry.Key, entry => Coefficients(entry.Value!));

    public static Dictionary<string, string> Structures(this Workspace workspace, string card) =>
        workspace.Json(card, "basis")["form_factors"]!.AsObject()
            .ToDictionary(entry => entry.Key, entry => (string)entry.Value!["structure"]!);

    private static Dictionary<string, string> Coefficients(JsonNode result) =>
        result["coefficients"]!.AsObject().ToDictionary(entry => entry.Key, entry => (string)entry.Value!);
}
