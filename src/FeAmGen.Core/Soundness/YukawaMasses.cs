using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>A fermion whose Yukawa couplings do not give it its mass.</summary>
/// <param name="Fermion">Not an antiparticle.</param>
/// <param name="Mass">That of its propagator.</param>
/// <param name="YukawaMass">The one that would fit its couplings; NaN if it mixes, or no mass would.</param>
/// <param name="Higgs">The scalars that give the vector its mass.</param>
/// <param name="Parameter">A parameter that mends it when set to the mass, if there is one.</param>
/// <param name="IsUncoupled">True if no Yukawa coupling is there, or all are 0.</param>
internal sealed record YukawaFault(
    Particle Fermion, double Mass, double YukawaMass, List<Particle> Higgs, string? Parameter, bool IsUncoupled);

/// <summary>
/// Compares Yukawa couplings with masses by the sum rule without which f f̄ → V V grows with energy. It needs no
/// Goldstone boson and no name. For a neutral massive vector with the vertex i T γ^μ PL, the mass matrix M, Yukawa
/// vertices −i Y PL and V V h vertices i g, it is Tᵀ Tᵀ M + 2 Tᵀ M T + M T T = Σ g Y / 2.
/// </summary>
internal sealed class YukawaMasses(NumericTheory theory, Lazy<EffectiveOrders> effective)
{
    private const double Rounding = 1e-3;

    private static readonly Quad LeftUp = Quad.Units[0];
    private static readonly Quad LeftDown = Quad.Units[1];
    private static readonly Quad RightDown = Quad.Units[3];
    private static readonly Quad Time = Quad.Units[0];

    private readonly Dictionary<string, YukawaFault?> faults = [];

    /// <summary>The vertices V V h of each neutral massive vector that has any.</summary>
    public ILookup<Particle, Interaction> MassTerms => field ??= theory.Theory.Particles
        .Where(vector => vector is { Spin: Spin.Vector, IsSelfConjugate: true, Colour: 1 } && theory.IsMassive(vector))
        .SelectMany(
            vector => theory.Index.WithOneMore(theory.Index.CodeOf([vector, vector])),
            (vector, vertex) => (vector, vertex))
        .Where(term => term.vertex.Particles.Any(particle => particle.Spin == Spin.Scalar))
        .ToLookup(term => term.vector, term => term.vertex);

    public bool IsHiggs(Particle particle) =>
        particle.Spin == Spin.Scalar && MassTerms.Any(terms => terms.Any(vertex => vertex.Particles.Contains(particle)));

    public YukawaFault? FaultOf(Particle particle)
    {
        if (particle.Spin != Spin.Fermion)
        {
            return null;
        }

        var fermion = particle.IsAnti ? theory.Theory.Anti(particle) : particle;
        if (!faults.TryGetValue(fermion.Name, out var fault))
        {
            fault = MassTerms.Select(terms => FaultOf(fermion, terms.Key)).FirstOrDefault(found => found is not null);
            faults[fermion.Name] = fault;
        }

        return fault;
    }

    private YukawaFault? FaultOf(Particle fermion, Particle vector)
    {
        if (!Compare(new Couplings(theory, _ => true), fermion, vector).Balance.Fails)
        {
            return null;
        }

        // Operators of higher dimension may shift a Yukawa coupling.
        var couplings = new Couplings(theory, vertex => !effective.Value.IsEffective(vertex));
        var (balance, yukawa) = Compare(couplings, fermion, vector);
        if (!balance.Fails)
        {
            return null;
        }

        var anti = theory.Theory.Anti(fermion);
        var mass = theory.Mass(fermion).Real;
        var axial = couplings.Current(fermion, fermion, vector) + couplings.Current(anti, anti, vector);
        var excess = balance.Terms.Aggregate(Complex.Zero, (sum, term) => sum + term.Value) / (axial * axial);
        var isUnmixed = PartnersOf(fermion, vector)
            .All(other => other == fermion || couplings.Current(other, fermion, vector) == 0);
        var isReal = Math.Abs(excess.Imaginary) < Rounding * excess.Magnitude;
        var yukawaMass = isUnmixed && isReal ? mass - excess.Real : double.NaN;
        var higgs = HiggsOf(vector).FindAll(scalar => couplings.MassTerm(vector, theory.Theory.Anti(scalar)) != 0);
        var parameter = theory.Values.SymbolsBehind(higgs.SelectMany(scalar => ExpressionsOf([fermion, anti, scalar])))
            .Where(symbol => theory.Values.DefinitionOf(symbol) is Number && symbol != fermion.SignedMass)
            .Where(symbol => Math.Abs(theory.Values[symbol].Real - yukawaMass) <= Rounding * Math.Abs(mass - yukawaMass))
            .FirstOrDefault(Mends);
        return new YukawaFault(fermion, mass, yukawaMass, higgs, parameter, yukawa == Complex.Zero);

        bool Mends(string symbol)
        {
            var changed = couplings with { Theory = theory.With(new() { [symbol] = mass }) };
            return Compare(changed, fermion, vector).Balance.Holds;
        }
    }

    private IEnumerable<Expr> ExpressionsOf(Particle[] particles) => theory.Index.Of(particles)
        .SelectMany(interaction => interaction.Vertices)
        .SelectMany(vertex => new[] { vertex.Term.Coupling, vertex.Term.Lorentz });

    /// <summary>The fermions that the vector turns this one into.</summary>
    private IEnumerable<Particle> PartnersOf(Particle fermion, Particle vector) => theory.Index
        .WithOneMore(theory.Index.CodeOf([fermion, vector]))
        .Select(vertex => theory.Theory.Anti(vertex.Particles.Remove(vector).Remove(fermion)[0]))
        .Where(other => other.Spin == Spin.Fermion)
        .Distinct();

    private List<Particle> HiggsOf(Particle vector) => [.. MassTerms[vector]
        .Select(vertex => theory.Theory.Anti(vertex.Particles.Remove(vector).Remove(vector)[0]))
        .Distinct()];

    /// <summary>The sum rule for the entry of the fermion's mass, and its right-hand side.</summary>
    private (Balance Balance, Complex Yukawa) Compare(Couplings couplings, Particle fermion, Particle vector)
    {
        var all = theory.Theory;
        var anti = all.Anti(fermion);
        var terms = new List<Complex>();
        foreach (var other in PartnersOf(fermion, vector))
        {
            var there = couplings.Current(other, fermion, vector);
            var thereAnti = couplings.Current(all.Anti(other), anti, vector);
            terms.Add(couplings.Theory.Mass(fermion) * couplings.Current(fermion, other, vector) * there);
            terms.Add(couplings.Theory.Mass(fermion) * couplings.Current(anti, all.Anti(other), vector) * thereAnti);
            terms.Add(2 * couplings.Theory.Mass(other) * there * thereAnti);
        }

        var size = 0.0;
        var yukawa = Complex.Zero;
        foreach (var higgs in HiggsOf(vector))
        {
            var massTerm = couplings.MassTerm(vector, all.Anti(higgs));
            var term = massTerm * couplings.Yukawa(fermion, anti, higgs) / 2;
            size += massTerm.Magnitude;
            yukawa += term;
            terms.Add(-term);
        }

        // A vector that no Higgs boson gives its mass says nothing about Yukawa couplings.
        return (new Balance(size == 0 ? [] : terms.Select(term => new Tree(term, size, []))), yukawa);
    }

    /// <summary>Reads couplings off the vertices, at zero momenta and for left-handed fields.</summary>
    private sealed record Couplings(NumericTheory Theory, Predicate<Interaction> HasVertex)
    {
        public Complex Current(Particle to, Particle from, Particle vector) =>
            Value((Theory.Theory.Anti(to), RightDown), (from, LeftUp), (vector, Time))
            / Dirac.Chain(RightDown, Dirac.Slash(Time, LeftUp));

        public Complex Yukawa(Particle first, Particle second, Particle scalar) =>
            -Value((first, LeftUp), (second, LeftDown), (scalar, Wave.Scalar(1))) / Dirac.Chain(LeftUp, LeftDown);

        public Complex MassTerm(Particle vector, Particle scalar) =>
            Value((vector, Time), (vector, Time), (scalar, Wave.Scalar(1)));

        /// <summary>The vertex over i, with each leg in its first colour.</summary>
        private Complex Value(params (Particle Particle, Quad Spin)[] legs)
        {
            var waves = Array.ConvertAll(legs, leg =>
                new Wave(leg.Particle, default, leg.Spin, [1, .. new Complex[Math.Abs(leg.Particle.Colour) - 1]]));
            var vertices = Theory.Index.Of(legs.Select(leg => leg.Particle)).FindAll(HasVertex);
            var value = vertices.Aggregate(Complex.Zero, (sum, vertex) => sum + Theory.Of(vertex).Value(waves));
            return value / Complex.ImaginaryOne;
        }
    }
}
