using System.Text.Json.Nodes;
using FeAmGen.Algebra;
using FeAmGen.Tests.Reduction;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Masters;

/// <summary>Builds cards with a <c>MastersStep</c>, and reads its results.</summary>
internal static class MastersProject
{
    public static Workspace Of(params (string Name, string Card)[] cards)
    {
        var workspace = ReducedProject.Of(cards);
        workspace.AddStep("MastersStep", "masters", ("After", "reduced"));
        return workspace;
    }

    public static Workspace Built(params (string Name, string Card)[] cards)
    {
        var workspace = Of(cards);
        workspace.Build();
        return workspace;
    }

    /// <summary>Replaces the step by one with this metadata.</summary>
    public static void SetMasters(this Workspace workspace, params (string Name, string Value)[] metadata)
    {
        workspace.Steps.RemoveAll(step => step.Kind == "MastersStep");
        workspace.AddStep("MastersStep", "masters", [("After", "reduced"), .. metadata]);
    }

    /// <summary>The coefficients of the sum, or of one of its form factors.</summary>
    public static Dictionary<string, RationalFunction> Masters(this Workspace workspace, string card, string? formFactor = null)
    {
        var file = Path.Combine(workspace.Folder("_masters", ReducedProject.FolderOf(card)), "sum.json");
        var sum = JsonNode.Parse(File.ReadAllText(file))!;
        var coefficients = (formFactor is null ? sum : sum["form_factors"]![formFactor]!)["coefficients"]!.AsObject();
        return coefficients.ToDictionary(entry => entry.Key, entry => ReducedProject.Parse((string)entry.Value!));
    }
}
