using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Processes;
using FeAmGen.Reduction.Contraction;

namespace FeAmGen.Reduction;

/// <summary>
/// Products of structures with conjugate ones, summed over spins and colours. They are taken by the code that contracts
/// the diagrams, so a projector is exact in whichever scheme the card has for γ5.
/// </summary>
internal sealed class Overlaps(
    Kinematics kinematics,
    ContractionOptions options,
    Conjugation conjugation,
    SourceLocation? card,
    CancellationToken cancel)
{
    public bool HasGamma5Scheme => options.Gamma5 is not null;

    public CancellationToken Cancel => cancel;

    public Expr Conjugate(Expr structure) => conjugation.Of(structure);

    /// <summary>Row j has structure i times the conjugate of probe j in column i.</summary>
    public RationalFunction[][] Of(IReadOnlyList<Expr> structures, IReadOnlyList<Expr> probes) =>
        ReduceJob.Refusing(card, "the basis", () => Contract(structures, probes));

    public DiagnosticException Refuse(string reason) => FormFactorErrors.NoBasis(card, reason).ToException();

    private RationalFunction[][] Contract(IReadOnlyList<Expr> structures, IReadOnlyList<Expr> probes)
    {
        var contractor = new Contractor(kinematics, loops: 0, [.. probes.Select(Conjugate)], options);
        var columns = structures.Select(structure =>
        {
            cancel.ThrowIfCancellationRequested();
            return contractor.Scalars(structure);
        }).ToList();
        return probes.Select((_, row) => columns.Select(column => RationalFunction.Of(column[row])).ToArray()).ToArray();
    }
}
