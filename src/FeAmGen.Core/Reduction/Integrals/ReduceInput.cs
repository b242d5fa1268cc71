using System.Text.Json;
using System.Text.Json.Serialization;
using FeAmGen.Records;

namespace FeAmGen.Reduction;

/// <summary>
/// What the jobs of one process share. It is part of their keys, so it holds nothing that cannot change a result.
/// </summary>
internal sealed record ReduceSetting
{
    public required int Loops { get; init; }

    public required IReadOnlyList<string> Legs { get; init; }

    public required IReadOnlyDictionary<string, string> DependentMomenta { get; init; }

    public required IReadOnlyDictionary<string, string> ScalarProducts { get; init; }

    public required IReadOnlyList<string> Projectors { get; init; }

    public required IReadOnlyDictionary<int, string> PolarisationSums { get; init; }

    public required IReadOnlyDictionary<string, string> Values { get; init; }

    public Gamma5Scheme? Gamma5 { get; init; }

    public bool KeepScaleless { get; init; }

    /// <summary>Null for a single projector without a name.</summary>
    public Mixing? Mixing { get; init; }
}

/// <summary>One diagram: Σ colour · Lorentz, times the sum of the families' terms. It holds no diagram number.</summary>
/// <param name="Colours">With the signed symmetry factor.</param>
/// <param name="Lorentz">With <c>Den</c> for the tree propagators, whose numbers depend on other diagrams.</param>
/// <param name="Families">With only this diagram's terms; none for a tree.</param>
internal sealed record ReduceInput(
    IReadOnlyList<string> Colours, IReadOnlyList<string> Lorentz, IReadOnlyList<FamilyRecord> Families);

[JsonSourceGenerationOptions(JsonSerializerDefaults.General, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(ReduceSetting))]
[JsonSerializable(typeof(ReduceInput))]
[JsonSerializable(typeof(SumSetting))]
internal sealed partial class ReduceJson : JsonSerializerContext;
