using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Models;

namespace FeAmGen.Processes;

/// <summary>
/// One process at one loop order, with every name of its card checked against its model. Legs count from 0.
/// </summary>
internal sealed record Process
{
    /// <summary>The legs and loops as file names spell them: <c>g_g_TO_t_tbar_1Loop</c>.</summary>
    public required string Name { get; init; }

    /// <summary>Where errors about the process as a whole point.</summary>
    public SourceLocation? Location { get; init; }

    public required Theory Theory { get; init; }

    /// <summary>Incoming legs first.</summary>
    public required ImmutableArray<Leg> Legs { get; init; }

    public required Kinematics Kinematics { get; init; }

    public int Loops { get; init; }

    public ImmutableArray<OrderLimit> Orders { get; init; } = [];

    public DiagramFilters Filters { get; init; } = new();

    /// <summary>Amplitudes are divided by it.</summary>
    public Expr CouplingFactor { get; init; } = Expr.One;

    /// <summary>Legs whose colour indices are contracted.</summary>
    public ImmutableArray<(int First, int Second)> ColourSymmetry { get; init; } = [];

    /// <summary>ξ by the name of a massless vector, whose propagator is then −i[g − (1 − ξ) pp/p²]/p².</summary>
    public ImmutableSortedDictionary<string, Expr> GaugeParameters { get; init; } =
        ImmutableSortedDictionary.Create<string, Expr>(StringComparer.Ordinal);

    /// <summary>The card's <c>values</c> by output symbol. Amplitudes and families do not depend on them.</summary>
    public ImmutableSortedDictionary<string, Expr> Values { get; init; } = ImmutableSortedDictionary<string, Expr>.Empty;

    public int MinEpsilonPower { get; init; }

    public int MaxEpsilonPower { get; init; }

    public FamilyOptions Families { get; init; } = new();
}
