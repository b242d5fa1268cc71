using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>
/// A small tree process is evaluated as it is, which tells exactly whether a fault of the theory reaches it.
/// </summary>
internal sealed class WholeTree(Examination examination, RulesInUse used)
{
    private const int MaxLegs = 6;
    private const double OtherXi = 0.4;

    private readonly HashSet<Interaction> vertices = [.. used.Interactions];

    /// <summary>False also for a process that cannot be evaluated.</summary>
    public bool IsInvariant(IEnumerable<string> widths) => IsInvariant(examination.Identities, widths);

    /// <summary>Without widths, and for any value of the parameters that are 0 by default.</summary>
    public bool IsAlwaysInvariant() => IsInvariant(examination.GenericIdentities, []);

    private bool IsInvariant(TreeIdentities identities, IEnumerable<string> widths)
    {
        var process = used.Process;
        var isSmallTree = process.Loops == 0 && used.Legs.Length is >= 3 and <= MaxLegs
            && vertices.All(vertex => vertex.CountertermOrder == 0)
            && !process.Legs.Any(leg => leg.IsOffShell)
            && used.Legs.All(examination.Processes.IsPhysical);
        var rules = new TreeRules(process.Theory.UnitaryGauge ? Gauge.Unitary : Gauge.Feynman)
        {
            HasVertex = vertices.Contains,
            Widths = [.. widths],
        };
        return isSmallTree
            && identities.Gauges(used.Legs, rules, OtherXi).Holds
            && used.Legs.Distinct().Where(leg => leg.Spin == Spin.Vector && !examination.Theory.IsMassive(leg))
                .All(vector => identities.Ward(used.Legs, vector, rules, _ => false).Balance.Holds);
    }
}
