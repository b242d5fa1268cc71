using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>
/// The tests of one theory, which a build and <c>feamgen check</c> apply to different parts of it. Not thread-safe.
/// </summary>
internal sealed class Examination
{
    private readonly Dictionary<Interaction, Diagnostic?> vertexFaults = [];
    private readonly Lazy<EffectiveOrders> effective;

    /// <summary><paramref name="given"/> are the symbols whose values the user has chosen.</summary>
    public Examination(Theory theory, IEnumerable<string> given)
    {
        Theory = new NumericTheory(theory);
        var defaults = ValuesForZeros(theory, given);
        Generic = defaults.Count == 0 ? Theory : Theory.With(defaults);
        effective = new Lazy<EffectiveOrders>(() => new EffectiveOrders(Theory.Index));
        Identities = new TreeIdentities(Theory);
        GenericIdentities = new TreeIdentities(Generic);
        Cuts = new GhostCuts(Theory, effective);
        Yukawas = new YukawaMasses(Theory, effective);
        Laws = new VertexLaws(Theory, Generic);
        Processes = new TrialProcesses(Theory);
    }

    public NumericTheory Theory { get; }

    /// <summary>
    /// With a value for each parameter that is 0 only by default, since amplitudes keep it as a symbol.
    /// </summary>
    public NumericTheory Generic { get; }

    public TreeIdentities Identities { get; }

    public TreeIdentities GenericIdentities { get; }

    public GhostCuts Cuts { get; }

    public YukawaMasses Yukawas { get; }

    public VertexLaws Laws { get; }

    public TrialProcesses Processes { get; }

    /// <summary>False also where the model does not allow it, which has a warning of its own.</summary>
    public bool IsFeynmanGauge => !Theory.Theory.UnitaryGauge && Theory.Theory.Gauges.HasFlag(Gauges.Feynman);

    /// <summary>The gauge in which loops are cut, and which is compared with unitary gauge.</summary>
    public Gauge Gauge => IsFeynmanGauge ? Gauge.FeynmanWherePossible : Gauge.Unitary;

    /// <summary>What is wrong with the vertex in itself, if anything.</summary>
    public Diagnostic? FaultOf(Interaction interaction)
    {
        if (!vertexFaults.TryGetValue(interaction, out var fault))
        {
            fault = Laws.Asymmetry(interaction) ?? Laws.MissingConjugate(interaction) ?? Laws.WrongConjugate(interaction);
            vertexFaults[interaction] = fault;
        }

        return fault;
    }

    /// <summary>A massless vector, or in Feynman gauge a massive one with a Goldstone boson.</summary>
    public bool IsGaugeBoson(Particle particle) => particle.Spin == Spin.Vector
        && (!Theory.IsMassive(particle) || (IsFeynmanGauge && Theory.Goldstones.Of(particle) is not null));

    /// <summary>
    /// The Ward identity of a gauge boson. That of a massless one holds for any values. It is tried in unitary gauge,
    /// so that it does not fail for a fault of the Goldstone bosons.
    /// </summary>
    public Trial Ward(
        ImmutableArray<Particle> legs, Particle vector, Predicate<Interaction> hasVertex, Predicate<Particle> isGauged)
    {
        if (Theory.IsMassive(vector))
        {
            var rules = new TreeRules(Gauge) { HasVertex = hasVertex };
            return ToFirstOrder(Identities.Ward(legs, vector, rules, other => IsGaugeBoson(other) && isGauged(other)));
        }

        var unitary = new TreeRules(Gauge.Unitary) { HasVertex = vertex => hasVertex(vertex) && !StaysOff(vertex) };
        return ToFirstOrder(GenericIdentities.Ward(legs, vector, unitary, _ => false));
    }

    /// <summary>Feynman against unitary gauge, for legs that exchange the vector.</summary>
    public Trial CompareGauges(ImmutableArray<Particle> legs, Particle vector) =>
        ToFirstOrder(new Trial(Identity.Gauges, legs, vector, Identities.Gauges(legs, new TreeRules(Gauge), xi: 1)));

    /// <summary>
    /// The warning for a massive vector in Feynman gauge that has no Goldstone boson with vertices. It needs none if
    /// the <paramref name="interactions"/> couple it to conserved currents.
    /// </summary>
    public Diagnostic? MissingGoldstone(Particle vector, IEnumerable<Interaction> interactions)
    {
        if (!IsFeynmanGauge || vector is not { Spin: Spin.Vector, Propagator: null } || IsGaugeBoson(vector))
        {
            return null;
        }

        var isConserved = interactions.Select(interaction => interaction.Particles)
            .Where(legs => legs.All(leg => leg.Spin != Spin.Ghost))
            .All(legs => legs.Where(vector.IsOrIsAnti).All(leg => IsConserved(legs, leg)));
        if (isConserved)
        {
            return null;
        }

        var idle = Theory.Goldstones.Candidates(vector)
            .FirstOrDefault(scalar => scalar.IsGoldstone && Theory.Index.With(scalar).Count == 0);
        return idle is null ? SoundnessErrors.NoGoldstone(vector) : SoundnessErrors.IdleGoldstone(vector, idle);
    }

    /// <summary>The fault of a fermion's Yukawa coupling that makes the trial fail, if there is one.</summary>
    public YukawaFault? YukawaFaultIn(Trial trial) => Theory.IsMassive(trial.Vector) || trial.Identity == Identity.Cut
        ? trial.Particles.Select(Yukawas.FaultOf).FirstOrDefault(fault => fault is not null)
        : null;

    private static Dictionary<string, Complex> ValuesForZeros(Theory theory, IEnumerable<string> given)
    {
        var kept = theory.Particles.SelectMany(particle => new[] { particle.Mass, particle.SignedMass, particle.Width })
            .Concat(given)
            .ToHashSet();
        var random = new Random(1);
        return theory.Parameters
            .Where(parameter => parameter.Value is Number { Value.IsZero: true } && !kept.Contains(parameter.Key))
            .ToDictionary(parameter => parameter.Key, _ => new Complex(0.1 + (0.3 * random.NextDouble()), 0));
    }

    /// <summary>What fails as a whole need only hold to first order in the operators of higher dimension.</summary>
    private Trial ToFirstOrder(Trial trial) => trial.Balance.Fails
        ? trial with { Balance = new Balance(trial.Balance.Terms.Where(effective.Value.IsFirstOrder)) }
        : trial;

    /// <summary>A vertex that is 0 by default is not switched on if it would only leave trials undecided.</summary>
    private bool StaysOff(Interaction vertex) => Generic != Theory
        && (vertex.Particles.Any(particle => particle.Propagator is not null) || double.IsNaN(Generic.Of(vertex).Size(1)))
        && Theory.Of(vertex).IsZero;

    private bool IsConserved(ImmutableArray<Particle> legs, Particle vector) =>
        legs.Length is >= 3 and <= TrialProcesses.MaxLegs
        && GenericIdentities.Ward(legs, vector, new TreeRules(Gauge.Unitary), _ => false).Balance.Holds;
}
