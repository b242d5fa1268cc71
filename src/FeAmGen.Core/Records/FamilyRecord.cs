namespace FeAmGen.Records;

/// <summary>One summand of an amplitude's product of denominators.</summary>
internal sealed record TermRecord
{
    /// <summary>The amplitude's file, relative to the family's.</summary>
    public required string Amplitude { get; init; }

    public required int AmplitudeNumber { get; init; }

    /// <summary>Substituted into the amplitude, all at once; a loop momentum that stays is left out.</summary>
    public required IReadOnlyDictionary<string, string> Shift { get; init; }

    /// <summary>Null unless external momenta are permuted together with the shift, in the numerator too.</summary>
    public IReadOnlyDictionary<string, string>? ExternalShift { get; init; }

    public required string Coefficient { get; init; }

    public required IReadOnlyList<int> Powers { get; init; }
}

/// <summary><c>topology&lt;N&gt;.json</c>: one integral family.</summary>
internal sealed record FamilyRecord
{
    public int FormatVersion { get; init; } = 1;

    public required int Number { get; init; }

    public required IReadOnlyList<string> Denominators { get; init; }

    public required IReadOnlyList<string> LoopMomenta { get; init; }

    public required IReadOnlyList<string> ExternalMomenta { get; init; }

    public required IReadOnlyDictionary<string, string> KinematicRelation { get; init; }

    public required IReadOnlyDictionary<string, IReadOnlyDictionary<string, string>> CoveringAmplitudes { get; init; }

    public required IReadOnlyList<TermRecord> Terms { get; init; }
}
