using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Diagnostics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>How often one kind of test was made. A test is undecided if a rule in it has no numerical value.</summary>
internal sealed record Tally(string Test, int Passed, int Failed, int Undecided);

/// <summary>
/// What <c>feamgen check</c> found. The notes say what was not tested, and what is no fault but may become one.
/// </summary>
internal sealed record CheckReport(List<Tally> Tallies, List<Diagnostic> Warnings, List<string> Notes);

/// <summary>
/// Tests a whole theory: each vertex by itself, and the identities of gauge invariance on processes that cover the
/// vertices.
/// </summary>
internal sealed class ModelCheck
{
    private const int MaxProcesses = 20_000;

    private readonly Examination examination;
    private readonly NumericTheory theory;
    private readonly List<Interaction> vertices;
    private readonly CancellationToken cancellation;
    private readonly List<string> notes = [];

    private ModelCheck(Examination examination, CancellationToken cancellation)
    {
        this.examination = examination;
        this.cancellation = cancellation;
        theory = examination.Theory;
        vertices = theory.Index.Interactions;
    }

    private IEnumerable<Particle> Particles => theory.Theory.Particles.Where(particle => !particle.IsAnti);

    /// <summary><paramref name="given"/> are the symbols whose values the user has chosen.</summary>
    public static CheckReport Run(Theory theory, IEnumerable<string> given, CancellationToken cancellation) =>
        new ModelCheck(new Examination(theory, given), cancellation).Run();

    private CheckReport Run()
    {
        var faulty = vertices.FindAll(vertex => examination.FaultOf(vertex) is not null);
        var yukawas = Particles.Select(examination.Yukawas.FaultOf).OfType<YukawaFault>().ToList();
        List<Trial> trials = [.. TreeTrials(), .. CutTrials()];
        var failures = trials.FindAll(trial => trial.Balance.Fails && examination.YukawaFaultIn(trial) is null);
        IEnumerable<Diagnostic> warnings =
        [
            .. UndefinedValues.In(theory, vertices, Particles),
            .. Refusals(),
            .. faulty.Select(vertex => examination.FaultOf(vertex)!),
            .. Particles.SelectMany(GoldstoneFaults),
            .. yukawas.Select(fault => SoundnessErrors.Yukawa(null, fault)),
            .. FailureReport.Of(theory.Theory, failures, trials, faulty),
        ];
        NoteUntestedVertices(trials);
        NoteWidths();
        var undecided = vertices.Except(faulty).Count(vertex => !double.IsFinite(theory.Of(vertex).Size(theory.Scale)));
        List<Tally> tallies =
        [
            new("Symmetric and Hermitian vertices", vertices.Count - faulty.Count - undecided, faulty.Count, undecided),
            Count("Ward identities", Identity.Ward, trials),
            Count("Feynman against unitary gauge", Identity.Gauges, trials),
            Count("Ghosts in cut loops", Identity.Cut, trials),
        ];
        return new CheckReport(tallies, [.. warnings.Distinct()], notes);
    }

    private static Tally Count(string test, Identity identity, List<Trial> trials)
    {
        var own = trials.Where(trial => trial.Identity == identity && trial.Balance.Terms.Count > 0)
            .Select(trial => trial.Balance)
            .ToList();
        var passed = own.Count(balance => balance.Holds);
        var failed = own.Count(balance => balance.Fails);
        return new Tally(test, passed, failed, own.Count - passed - failed);
    }

    private IEnumerable<Trial> TreeTrials()
    {
        var present = vertices.FindAll(vertex => !examination.Generic.Of(vertex).IsZero);
        var processes = examination.Processes.Around(present, _ => true, TrialProcesses.MaxLegs)
            .Take(MaxProcesses + 1)
            .ToList();
        if (processes.Count > MaxProcesses)
        {
            notes.Add($"The identities were tried on {MaxProcesses} processes, which are not all.");
        }

        foreach (var legs in processes.Take(MaxProcesses))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var vector in legs.Distinct().Where(examination.IsGaugeBoson))
            {
                yield return examination.Ward(legs, vector, _ => true, _ => true);
            }

            if (legs.Length == 4 && theory.Theory.Gauges == Gauges.Both && ExchangedVector(legs) is { } exchanged)
            {
                yield return examination.CompareGauges(legs, exchanged);
            }
        }
    }

    /// <summary>A massive gauge boson that some tree of the four legs has as its line.</summary>
    private Particle? ExchangedVector(ImmutableArray<Particle> legs) => Enumerable.Range(1, 3)
        .SelectMany(other => theory.Index.WithOneMore(theory.Index.CodeOf([legs[0], legs[other]]))
            .Select(vertex => vertex.Particles.Remove(legs[0]).Remove(legs[other])[0])
            .Where(line => examination.IsGaugeBoson(line) && theory.IsMassive(line))
            .Where(line => theory.Index.Of([theory.Theory.Anti(line), .. legs.RemoveAt(other).RemoveAt(0)]).Count > 0))
        .FirstOrDefault();

    private IEnumerable<Trial> CutTrials()
    {
        var gaugeBosons = theory.Theory.Particles.Where(examination.IsGaugeBoson).ToList();
        var cuts = examination.Processes.CubicCuts(vertices, examination.IsGaugeBoson)
            .Concat(examination.Processes.CutsOfGhosts(VectorOf));
        var different = cuts.DistinctBy(cut => (theory.Index.CodeOf(cut.Outer), cut.First.Mass, cut.Second.Mass));
        foreach (var (outer, first, second) in different)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return examination.Cuts.Of(outer, first, second, new TreeRules(examination.Gauge));
        }

        Particle? VectorOf(Particle ghost) => gaugeBosons.Find(vector => examination.Cuts.AreAlike(vector, ghost));
    }

    private IEnumerable<Diagnostic> GoldstoneFaults(Particle vector)
    {
        if (examination.MissingGoldstone(vector, theory.Index.With(vector)) is { } missing)
        {
            yield return missing;
        }

        if (theory.Goldstones.Of(vector)?.Scalar is not { } scalar)
        {
            yield break;
        }

        if (!scalar.IsGoldstone)
        {
            yield return SoundnessErrors.UnmarkedGoldstone(vector, scalar);
        }

        if (HarmfulWidths.Differ(theory, vector, scalar))
        {
            yield return SoundnessErrors.GoldstoneWidth(vector, scalar);
        }
    }

    /// <summary>The rules that a build would refuse, by the kind of reason.</summary>
    private IEnumerable<Diagnostic> Refusals()
    {
        var reasons = new DiagnosticBag();
        foreach (var vertex in vertices.Where(vertex => double.IsNaN(examination.Generic.Of(vertex).Size(theory.Scale))))
        {
            reasons.Try(() => FeynmanRules.Prepare(vertex));
        }

        var expressions = vertices.SelectMany(interaction => interaction.Vertices).Select(vertex => vertex.Term.Coupling);
        var refused = theory.Values.SymbolsBehind(expressions)
            .SelectMany(symbol => theory.Values.DefinitionOf(symbol)!.Parts())
            .OfType<Refused>();
        return reasons.Items.Union(refused.Select(part => part.Reason)).GroupBy(reason => reason.Number)
            .Select(like => SoundnessErrors.Refused(like.First(), like.Count() - 1));
    }

    private void NoteUntestedVertices(List<Trial> trials)
    {
        var tested = trials.Where(trial => trial.Balance.IsDecided)
            .SelectMany(trial => trial.Balance.Vertices)
            .ToHashSet();
        var vanishing = vertices.FindAll(vertex => theory.Of(vertex).IsZero);
        var untested = vertices.Except(tested).Except(vanishing).ToList();
        if (vanishing.Count > 0)
        {
            notes.Add($"Vertices that are 0 at these values, and so were not fully tested: {Some(vanishing)}.");
        }

        if (untested.Count > 0 && trials.Count > 0)
        {
            notes.Add($"Vertices that are in no identity that could be decided: {Some(untested)}.");
        }

        static string Some(List<Interaction> some) =>
            some.Count == 1 ? $"{some[0]}" : $"{some[0]} and {some.Count - 1} more";
    }

    private void NoteWidths()
    {
        if (Particles.Any(particle => theory.Values[particle.Width] != 0))
        {
            notes.Add("Widths are 0 in these tests. A build warns if one breaks an identity of its process.");
        }
    }
}
