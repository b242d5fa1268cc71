using System.Text.Json.Serialization;

namespace FeAmGen.Records;

/// <summary>
/// What pictures need to know of a particle. <paramref name="Spin"/> and <paramref name="Color"/> are UFO's codes.
/// </summary>
internal sealed record ParticleRecord(string Antiname, bool IsAnti, int Spin, int Color, string Mass, string Texname);

/// <summary><c>process.json</c>: what all amplitudes of a process share. Expressions are in the output syntax.</summary>
internal sealed record ProcessRecord
{
    public int FormatVersion { get; init; } = 1;

    [JsonPropertyName("Generator")]
    public string Generator { get; init; } = "FeAmGen";

    public required string Name { get; init; }

    public required string ModelName { get; init; }

    public required IReadOnlyList<string> Incoming { get; init; }

    public required IReadOnlyList<string> Outgoing { get; init; }

    public required int NInc { get; init; }

    public required int NLoop { get; init; }

    public required int MinEpXpt { get; init; }

    public required int MaxEpXpt { get; init; }

    public required string Couplingfactor { get; init; }

    public required IReadOnlyList<string> ExtMomList { get; init; }

    /// <summary>Each leg momentum that is not independent, as a sum of those that are.</summary>
    public required IReadOnlyDictionary<string, string> DependentMomenta { get; init; }

    /// <summary>The squared masses and invariants in the scalar products: <c>shat</c>, <c>mt^2</c>.</summary>
    public required IReadOnlyList<string> ExternalScales { get; init; }

    /// <summary>
    /// <c>SP(a,b)</c> for every pair of legs in their order, then <c>Den(p,m,w)</c> for every tree propagator.
    /// </summary>
    public required IReadOnlyDictionary<string, string> KinRelation { get; init; }

    public required IReadOnlyDictionary<string, string> MomSymmetry { get; init; }

    /// <summary>Pairs of legs, counted from 1.</summary>
    public required IReadOnlyList<int[]> ColorSymmetry { get; init; }

    public required IReadOnlyDictionary<string, string> ModelParameterDict { get; init; }

    public required IReadOnlyDictionary<string, string> ModelCouplingDict { get; init; }

    /// <summary>The symbols that <c>gauge_parameter</c> names; null if there are none.</summary>
    public IReadOnlyList<string>? GaugeSymbols { get; init; }

    public required IReadOnlyDictionary<string, string> RenamedParameters { get; init; }

    /// <summary>The card's <c>values</c>; null if it has none. They also stand in the two dictionaries above.</summary>
    public IReadOnlyDictionary<string, string>? Values { get; init; }

    public required IReadOnlyDictionary<string, ParticleRecord> Particles { get; init; }
}
