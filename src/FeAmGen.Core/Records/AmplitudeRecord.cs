using System.Text.Json.Serialization;

namespace FeAmGen.Records;

/// <summary>A line whose particle and momentum flow from node <paramref name="From"/> to node <paramref name="To"/>.</summary>
internal sealed record EdgeRecord(int From, int To, string Particle, string Momentum);

/// <summary>
/// Nodes count from 1, first the legs' outer ends and then the vertices. The first edges are the legs, in order:
/// an incoming one starts at its outer end and an outgoing one ends there.
/// </summary>
internal sealed record GraphRecord
{
    public required int Legs { get; init; }

    public required int Nodes { get; init; }

    public required IReadOnlyList<EdgeRecord> Edges { get; init; }

    /// <summary>By vertex; 0 for an ordinary one.</summary>
    public required IReadOnlyList<int> CountertermOrders { get; init; }

    public required bool Planar { get; init; }

    /// <summary>Each closed loop as the particles met along its arrow.</summary>
    public required IReadOnlyList<IReadOnlyList<string>> FermionLoops { get; init; }
}

/// <summary><c>amp&lt;N&gt;.json</c>: one diagram. Expressions are in the output syntax.</summary>
internal sealed record AmplitudeRecord
{
    public int FormatVersion { get; init; } = 1;

    public required int Number { get; init; }

    /// <summary>A hash of the canonical graph, as in the lock file.</summary>
    public required string Id { get; init; }

    public required string SignedSymmetryFactor { get; init; }

    public required IReadOnlyList<string> AmpColorList { get; init; }

    public required IReadOnlyList<string> AmpLorentzList { get; init; }

    public required IReadOnlyList<string> LoopDenList { get; init; }

    public required IReadOnlyList<int> LoopDenXptList { get; init; }

    [JsonPropertyName("scale2_list")]
    public required IReadOnlyList<string> Scale2List { get; init; }

    /// <summary>The entries <c>Den(p,m,w)</c> → <c>ver&lt;N&gt;</c> of the process's <c>kin_relation</c> that this diagram uses.</summary>
    public required IReadOnlyDictionary<string, string> TreeDenominators { get; init; }

    public required IReadOnlyDictionary<string, int> CouplingOrders { get; init; }

    public required bool Scaleless { get; init; }

    public required GraphRecord Graph { get; init; }
}
