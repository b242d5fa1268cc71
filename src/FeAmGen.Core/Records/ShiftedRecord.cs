namespace FeAmGen.Records;

/// <summary>One term of an amplitude in the momenta of its family, whose denominators and index vector it lists.</summary>
internal sealed record ShiftedTermRecord
{
    public required int Topology { get; init; }

    /// <summary>Already applied to <see cref="AmpLorentzList"/>, as is <see cref="ExternalShift"/>.</summary>
    public required IReadOnlyDictionary<string, string> Shift { get; init; }

    public IReadOnlyDictionary<string, string>? ExternalShift { get; init; }

    public required string Coefficient { get; init; }

    public required IReadOnlyList<string> AmpLorentzList { get; init; }

    public required IReadOnlyList<string> LoopDenList { get; init; }

    public required IReadOnlyList<int> LoopDenXptList { get; init; }
}

/// <summary><c>shifted_amp&lt;N&gt;.json</c>: a diagram as the sum of its terms.</summary>
internal sealed record ShiftedRecord
{
    public int FormatVersion { get; init; } = 1;

    public required int Number { get; init; }

    public required string SignedSymmetryFactor { get; init; }

    public required IReadOnlyList<string> AmpColorList { get; init; }

    public required IReadOnlyList<ShiftedTermRecord> Terms { get; init; }
}
