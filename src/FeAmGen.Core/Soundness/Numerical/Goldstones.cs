using System.Numerics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>
/// An amplitude with k/m as a vector's polarisation, plus <paramref name="Phase"/> times that with its Goldstone boson,
/// is 0.
/// </summary>
internal sealed record Goldstone(Particle Scalar, Complex Phase);

/// <summary>
/// Which scalar each massive vector has eaten. It has the vector's mass, charge and colour. Its phase is a convention
/// of the model, and is the one on which most cubic vertices agree, so that one wrong vertex stands out.
/// </summary>
internal sealed class Goldstones
{
    private const int MaxVotes = 9;
    private const double Negligible = 1e-8;

    private readonly NumericTheory theory;
    private readonly HashSet<string> candidates;
    private readonly Dictionary<string, Goldstone> byVector = [];
    private readonly Dictionary<string, Particle> vectors = [];

    public Goldstones(NumericTheory theory)
    {
        this.theory = theory;
        var massive = theory.Theory.Particles.Where(vector => vector.Spin == Spin.Vector && theory.IsMassive(vector))
            .ToList();
        candidates = [.. massive.SelectMany(Candidates).Select(scalar => scalar.Name)];
        var pairs =
            from vector in massive
            from scalar in Candidates(vector)
            where theory.Index.With(scalar).Count > 0
            let ratios = Ratios(vector, scalar)
            let exact = ratios.Count(ratio => ModelValues.AreSame(1, ratio.Magnitude))
            where scalar.IsGoldstone || (exact > 0 && exact == ratios.Count)
            orderby exact descending, ratios.Count descending
            select (Vector: vector, Goldstone: new Goldstone(scalar, CommonPhase(ratios)));
        foreach (var (vector, goldstone) in pairs)
        {
            if (!byVector.ContainsKey(vector.Name) && vectors.TryAdd(goldstone.Scalar.Name, vector))
            {
                byVector[vector.Name] = goldstone;
            }
        }
    }

    /// <summary>Null if the vector has no Goldstone boson, or one without vertices.</summary>
    public Goldstone? Of(Particle vector) => byVector.GetValueOrDefault(vector.Name);

    public Particle? VectorOf(Particle scalar) => vectors.GetValueOrDefault(scalar.Name);

    /// <summary>The model says so, or its vertices do.</summary>
    public bool IsGoldstone(Particle particle) => particle.IsGoldstone || vectors.ContainsKey(particle.Name);

    public IEnumerable<Particle> Candidates(Particle vector) => theory.Theory.Particles.Where(scalar =>
        scalar.Spin == Spin.Scalar && scalar.Charge == vector.Charge && scalar.Colour == vector.Colour
        && ModelValues.AreSame(theory.Mass(vector).Magnitude, theory.Mass(scalar).Magnitude));

    private static Complex CommonPhase(List<Complex> ratios)
    {
        var phases = ratios.ConvertAll(ratio => ratio / ratio.Magnitude);
        return phases.DefaultIfEmpty(Complex.One).MaxBy(phase => phases.Count(other => (other - phase).Magnitude < 1e-3));
    }

    private bool IsSurelyPhysical(Particle particle) =>
        !particle.IsGoldstone && particle.Spin != Spin.Ghost && !candidates.Contains(particle.Name);

    /// <summary>
    /// The phase as each of some cubic vertices would have it. In a sound model they are all the same.
    /// </summary>
    private List<Complex> Ratios(Particle vector, Particle scalar) =>
    [
        .. theory.Index.With(scalar)
            .Select(interaction => interaction.Particles.Remove(scalar))
            .Where(others => others.Length == 2 && others.All(IsSurelyPhysical))
            .DistinctBy(others => theory.Index.CodeOf(others))
            .OrderBy(others => others[0].HasSpinorIndex)
            .Select(others => Ratio(vector, scalar, others))
            .Where(Complex.IsFinite)
            .Take(MaxVotes),
    ];

    /// <summary>NaN if either amplitude vanishes.</summary>
    private Complex Ratio(Particle vector, Particle scalar, ImmutableArray<Particle> others)
    {
        var dice = new Dice();
        var legs = others.Insert(0, vector);
        var energy = theory.Energy(legs);
        var momenta = dice.OnShell([.. legs.Select(theory.Mass)], energy);
        var waves = legs.Select((leg, i) => dice.Physical(leg, momenta[i], theory.Mass(leg))).ToArray();
        var longitudinal = Amplitude(waves[0] with { Spin = 1 / theory.Mass(vector) * momenta[0] });
        return -longitudinal / Amplitude(waves[0] with { Particle = scalar, Spin = Wave.Scalar(1) });

        Complex Amplitude(Wave first)
        {
            var vertices = theory.Index.Of([first.Particle, .. others]).ConvertAll(theory.Of);
            var sum = vertices.Aggregate(Complex.Zero, (total, vertex) =>
                total + vertex.Value([first, waves[1], waves[2]]));
            var size = first.Norm * vertices.Sum(vertex => vertex.Size(energy));
            return sum.Magnitude > Negligible * size ? sum : Complex.NaN;
        }
    }
}
