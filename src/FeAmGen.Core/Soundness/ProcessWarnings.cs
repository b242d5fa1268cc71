using System.Runtime.CompilerServices;
using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Diagnostics;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Soundness;

/// <summary>
/// Why the diagrams of a process may not add up to a gauge-invariant answer. A fault that they do not touch is not
/// reported.
/// </summary>
internal sealed class ProcessWarnings
{
    /// <summary>Keeps the cost small beside that of a process with so many different vertices.</summary>
    private const int MaxProcesses = 400;

    /// <summary>The subprocesses of a seed share their theory, and so its numbers.</summary>
    private static readonly ConditionalWeakTable<Theory, Examination> Examinations = [];

    private readonly Examination examination;
    private readonly NumericTheory theory;
    private readonly RulesInUse used;
    private readonly WholeTree whole;
    private readonly List<Interaction> vertices;

    private ProcessWarnings(Examination examination, RulesInUse used)
    {
        this.examination = examination;
        this.used = used;
        theory = examination.Theory;
        whole = new WholeTree(examination, used);
        vertices = used.Interactions.FindAll(interaction => interaction.CountertermOrder == 0);
    }

    /// <summary>A Green function depends on the gauge of the massive vectors even in a sound theory.</summary>
    private bool IsOffShell => used.Process.Legs.Any(leg => leg.IsOffShell);

    /// <summary>
    /// From the vertices, the internal lines and the denominators of the process's amplitudes. Thread-safe.
    /// </summary>
    public static List<Diagnostic> Of(
        Process process,
        IEnumerable<Interaction> interactions,
        IEnumerable<Particle> lines,
        IEnumerable<Denominator> denominators)
    {
        var examination = Examinations.GetValue(process.Theory, theory => new Examination(theory, process.Values.Keys));
        var used = new RulesInUse(process, interactions, lines, denominators);
        lock (examination)
        {
            return [.. new ProcessWarnings(examination, used).All().Distinct()];
        }
    }

    private IEnumerable<Diagnostic> All()
    {
        var card = used.Process.Location;
        var trials = Trials();
        var failures = Felt(trials);
        var yukawas = new TouchedYukawas(examination, used).Faults()
            .Concat(failures.Select(examination.YukawaFaultIn).OfType<YukawaFault>());
        var unexplained = failures.FindAll(trial => examination.YukawaFaultIn(trial) is null);
        var faulty = vertices.Concat(VerticesWhoseConjugatesAreMissed())
            .Where(vertex => examination.FaultOf(vertex) is not null)
            .ToList();
        var widths = HarmfulWidths.Of(theory, used, whole);
        return
        [
            .. SigmaConvention(),
            .. GaugeWarnings.Of(used.Process, used.Lines),
            .. UndefinedValues.In(theory, used.Interactions, used.Legs.Concat(used.Lines)),
            .. faulty.Select(vertex => examination.FaultOf(vertex)!),
            .. Goldstones(),
            .. yukawas.Select(fault => SoundnessErrors.Yukawa(card, fault)),
            .. FailureReport.Of(theory.Theory, unexplained, trials, faulty),
            .. widths.Count > 0 ? [SoundnessErrors.Widths(card, widths)] : Array.Empty<Diagnostic>(),
        ];
    }

    private IEnumerable<Diagnostic> SigmaConvention() => used.Interactions.SelectMany(interaction => interaction.Vertices)
        .Where(vertex => vertex.Term.Lorentz.Parts().Any(part => part is Call { Name: "Sigma" }))
        .Take(1)
        .Select(vertex => AmplitudeErrors.SigmaConvention(vertex.Location));

    /// <summary>
    /// A missing vertex is in no diagram. It is missed if the process has all its particles, or all but one as legs.
    /// </summary>
    private IEnumerable<Interaction> VerticesWhoseConjugatesAreMissed() => theory.Index.Interactions.Where(vertex =>
        (vertex.Particles.All(used.Has) || vertex.Particles.Count(particle => !used.IsLeg(particle)) == 1)
        && vertex.Particles.All(used.MayHave)
        && used.Allows(vertex)
        && examination.Laws.MissingConjugate(vertex) is not null);

    private List<Diagnostic> Goldstones()
    {
        if (theory.Theory.UnitaryGauge)
        {
            return [.. used.Lines.Where(line => line.Spin == Spin.Scalar && theory.Goldstones.IsGoldstone(line))
                .Select(scalar => SoundnessErrors.UnmarkedGoldstone(theory.Goldstones.VectorOf(scalar)!, scalar))];
        }

        var missing = used.Lines.Select(line => examination.MissingGoldstone(line, vertices))
            .OfType<Diagnostic>()
            .ToList();
        return missing.Count > 0 && whole.IsAlwaysInvariant() ? [] : missing;
    }

    /// <summary>The identities of the smallest processes that can be cut out of the diagrams.</summary>
    private List<Trial> Trials()
    {
        var parts = examination.Processes.Around(vertices, used.IsLine, maxLegs: 4).Take(MaxProcesses);
        var own = used.Legs.Length == TrialProcesses.MaxLegs ? examination.Processes.Physical(used.Legs) : [];
        var wards =
            from legs in parts.Append(own)
            from vector in legs.Distinct()
            where IsGauged(vector)
            select examination.Ward(legs, vector, used.Allows, IsGauged);
        var rules = new TreeRules(examination.Gauge) { HasVertex = used.Allows };
        var cuts = examination.Processes.CubicCuts(vertices, NeedsGhosts)
            .Select(cut => examination.Cuts.Of(cut.Outer, cut.First, cut.Second, rules));
        return [.. wards, .. cuts];
    }

    private bool IsGauged(Particle vector) =>
        examination.IsGaugeBoson(vector) && (!theory.IsMassive(vector) || (used.IsLine(vector) && !IsOffShell));

    /// <summary>Off shell, abelian ghosts only add to what depends on the gauge anyway.</summary>
    private bool NeedsGhosts(Particle vector) => examination.IsGaugeBoson(vector) && used.IsInLoop(vector)
        && (!IsOffShell || IsNonAbelian(vector));

    private bool IsNonAbelian(Particle vector) =>
        theory.Index.With(vector).Exists(vertex => vertex.Particles.All(other => other.Spin == Spin.Vector));

    /// <summary>The failures that reach the process, each judged at the values at which it was found.</summary>
    private List<Trial> Felt(List<Trial> trials) =>
    [
        .. trials.Where(trial => trial.Balance.Fails && IsPartOfProcess(trial) && IsFelt(trial))
            .GroupBy(trial => theory.IsMassive(trial.Vector))
            .Where(isMassive => !(isMassive.Key ? whole.IsInvariant([]) : whole.IsAlwaysInvariant()))
            .SelectMany(failures => failures),
    ];

    /// <summary>
    /// Two vertices of the process need not be neighbours in it. If they are, it has the trial's other diagrams too.
    /// </summary>
    private bool IsPartOfProcess(Trial trial) => trial.Balance.Vertices
        .Where(vertex => vertex.Particles.All(examination.Processes.IsPhysical))
        .All(vertex => theory.Index.Of(vertex.Particles).Exists(vertices.Contains)
            || theory.Index.Of(vertex.Particles.Select(theory.Theory.Anti)).Exists(vertices.Contains));

    /// <summary>
    /// A wrong vertex of a Goldstone boson does no harm if the other end of its tree line gives it no diagram.
    /// </summary>
    private bool IsFelt(Trial trial) => theory.Goldstones.Of(trial.Vector) is not { Scalar: var goldstone }
        || used.IsLine(goldstone)
        || used.IsInLoop(trial.Vector)
        || (trial.Legs.Length == 3 && theory.Index.Of(trial.Legs.Replace(trial.Vector, goldstone)).Count == 0);
}
