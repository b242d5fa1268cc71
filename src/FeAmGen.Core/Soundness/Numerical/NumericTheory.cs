using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Diagnostics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>A theory's Feynman rules as numbers, each made when it is first needed. Not thread-safe.</summary>
internal sealed class NumericTheory(Theory theory, VertexIndex index, Dictionary<string, Complex> changes)
{
    /// <summary>
    /// Those of five gluons. A vertex with more components would take seconds, and is left without a value.
    /// </summary>
    private const int MaxColours = 8 * 8 * 8 * 8 * 8;

    /// <summary>Refusals are not reported from here.</summary>
    private static readonly RuleSource Unnamed = new("", null);

    private readonly Dictionary<Interaction, NumericVertex> vertices = [];
    private readonly Dictionary<(string Particle, bool HasWidth), NumericMonomial[]> propagators = [];
    private readonly Dictionary<Expr, Dictionary<string, NumericMonomial[]>> structures = [];

    public NumericTheory(Theory theory)
        : this(theory, new VertexIndex(theory), [])
    {
    }

    public Theory Theory => theory;

    public VertexIndex Index => index;

    public ModelValues Values { get; } = new(theory, changes);

    public Goldstones Goldstones => field ??= new Goldstones(this);

    /// <summary>The mass of the lightest massive vector; without one, a middling mass.</summary>
    public double Scale => field > 0 ? field : field = TypicalMass();

    public NumericTheory With(Dictionary<string, Complex> values) => new(theory, index, values);

    public Complex Mass(Particle particle) => Values[particle.SignedMass];

    /// <summary>By its value, whether or not the mass has a symbol.</summary>
    public bool IsMassive(Particle particle) => Mass(particle) != Complex.Zero;

    /// <summary>At which to test a process of these particles.</summary>
    public double Energy(IEnumerable<Particle> particles) =>
        particles.Max(particle => Math.Max(Scale, Mass(particle).Magnitude));

    public NumericVertex Of(Interaction interaction)
    {
        if (!vertices.TryGetValue(interaction, out var vertex))
        {
            vertex = new NumericVertex(interaction, TermsOf(interaction));
            vertices[interaction] = vertex;
        }

        return vertex;
    }

    /// <summary>Its numerator over its denominator. One that is refused has the value NaN.</summary>
    public NumericMonomial[] CustomPropagator(Particle particle, bool hasWidth)
    {
        if (!propagators.TryGetValue((particle.Name, hasWidth), out var monomials))
        {
            var values = hasWidth ? Values : new ModelValues(theory, new(changes) { [particle.Width] = 0 });
            var (numerator, denominator) = particle.Propagator!;
            var reader = new LorentzReader([particle, particle], [0, 1], Unnamed);
            var noValue = new Symbol("no value");
            List<LorentzTerm> terms = [new(1, [noValue], [], [], [], 0)];
            new DiagnosticBag().Try(() =>
                terms = [.. reader.Read(numerator / (denominator.IsZero ? noValue : denominator))]);
            monomials = [.. terms.Select(term => new NumericMonomial(term, [particle, particle], values))];
            propagators[(particle.Name, hasWidth)] = monomials;
        }

        return monomials;
    }

    private NumericTerm[] TermsOf(Interaction interaction)
    {
        try
        {
            FeynmanRules.RefuseUnsupported(interaction);
            var terms = interaction.Vertices.SelectMany(vertex => TermsOf(interaction, vertex));
            return [.. terms.GroupBy(term => term.Colour).SelectMany(like => like)];
        }
        catch (DiagnosticException)
        {
            return [new NumericTerm(Complex.NaN, double.NaN, ColourTensor.Of([]), [])];
        }
    }

    private IEnumerable<NumericTerm> TermsOf(Interaction interaction, Vertex vertex)
    {
        var coupling = Values.Of(vertex.Term.Coupling);
        if (coupling == Complex.Zero)
        {
            yield break;
        }

        if (vertex.Particles.Aggregate(1.0, (count, particle) => count * Math.Abs(particle.Colour)) > MaxColours)
        {
            throw Unnamed.Refuse("it has too many colours");
        }

        var slots = VertexRule.SlotsOf(vertex);
        var lorentz = Structure(interaction, vertex, slots);
        foreach (var colour in ColourReader.Read(vertex, slots, Unnamed))
        {
            var factor = Values.Of(colour.Scalar);
            var size = factor.Magnitude * Values.SizeOf(vertex.Term.Coupling);
            yield return new NumericTerm(factor * coupling, size, ColourTensor.Of(colour.Tensors), lorentz);
        }
    }

    /// <summary>Many vertices share a structure, and reading it is the larger part of the work.</summary>
    private NumericMonomial[] Structure(Interaction interaction, Vertex vertex, ImmutableArray<int> slots)
    {
        var lorentz = vertex.Term.Lorentz;
        var namesMasses = lorentz.Parts().Any(part => part is Call { Name: "Mass" or "Width" or "OverMass2" });
        var kinds = vertex.Particles.Select(leg => namesMasses ? leg.Name : $"{leg.Spin}");
        var legs = string.Join(' ', kinds.Zip(slots));
        structures.TryAdd(lorentz, []);
        if (!structures[lorentz].TryGetValue(legs, out var monomials))
        {
            var terms = new LorentzReader(vertex.Particles, slots, Unnamed).Read(lorentz);
            monomials = [.. terms.Select(term => new NumericMonomial(term, interaction.Particles, Values))];
            structures[lorentz][legs] = monomials;
        }

        return monomials;
    }

    private double TypicalMass()
    {
        var massive = theory.Particles.Where(particle => Mass(particle).Magnitude > 0)
            .OrderBy(particle => Mass(particle).Magnitude)
            .ToList();
        var typical = massive.Find(particle => particle.Spin == Spin.Vector)
            ?? massive.ElementAtOrDefault(massive.Count / 2);
        return typical is null ? 1 : Mass(typical).Magnitude;
    }
}
