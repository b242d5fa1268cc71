namespace FeAmGen.Processes;

internal enum FamilyMode
{
    PakAlgorithm,
    Canonicalization,
}

/// <summary>How integral families are searched. The first four are the paper's options of <c>construct_den_topology</c>.</summary>
internal sealed record FamilyOptions
{
    public FamilyMode Mode { get; init; } = FamilyMode.PakAlgorithm;

    public bool CheckMomentumShifts { get; init; } = true;

    public bool FindExternalMomentumShifts { get; init; }

    public bool RecheckMomentumShifts { get; init; }

    /// <summary>Scales the number of steps of the merging search.</summary>
    public int Effort { get; init; } = 1;

    public int Seed { get; init; }

    /// <summary>Also write each amplitude in its family's loop momenta.</summary>
    public bool ShiftedAmplitudes { get; init; }

    /// <summary>One set of families serves all subprocesses of a seed that have the same kinematics.</summary>
    public bool Shared { get; init; }
}
