using FeAmGen.Algebra;
using FeAmGen.Models;

namespace FeAmGen.Amplitudes;

/// <summary>
/// An interaction or a propagator's numerator, ready to be filled in. An interaction's slots are its particles, in
/// order.
/// </summary>
internal sealed record VertexRule(ImmutableArray<Branch> Branches, RuleSource Source)
{
    public int Dummies { get; } = Branches.Select(branch => branch.Dummies).DefaultIfEmpty().Max();

    public static VertexRule Of(Interaction interaction)
    {
        var terms = new List<(ImmutableArray<Tensor> Colour, LorentzTerm Lorentz)>();
        foreach (var vertex in interaction.Vertices)
        {
            if (vertex.Term.Parts().OfType<Refused>().FirstOrDefault() is { } refused)
            {
                throw refused.Reason.ToException();
            }

            var source = new RuleSource($"the vertex {interaction}", vertex.Location);
            var slots = SlotsOf(vertex);
            var reader = new LorentzReader(vertex.Particles, slots, source);
            foreach (var colour in ColourReader.Read(vertex, slots, source))
            {
                terms.AddRange(reader.Read(vertex.Term.Coupling * colour.Scalar * vertex.Term.Lorentz).Select(term => (colour.Tensors, term)));
            }
        }

        return new VertexRule(
            [.. terms.GroupBy(term => string.Concat(term.Colour)).SelectMany(like => Branch.Of(like.First().Colour, like.Select(t => t.Lorentz)))],
            new RuleSource($"the vertex {interaction}", interaction.Vertices[0].Location));
    }

    /// <summary>Slot 0 is the end at which the particle arrives, and its momentum is the particle's.</summary>
    public static VertexRule Of(Particle particle, Expr numerator, RuleSource source) =>
        new([.. Branch.Of([], new LorentzReader([particle, particle], [0, 1], source).Read(numerator))], source);

    /// <summary>Identical particles may take their slots in any order, because a vertex is symmetric in them.</summary>
    public static ImmutableArray<int> SlotsOf(Vertex vertex)
    {
        var legs = Enumerable.Range(0, vertex.Particles.Length)
            .OrderBy(leg => vertex.Particles[leg].Name, StringComparer.Ordinal).ToList();
        return [.. Enumerable.Range(0, legs.Count).Select(leg => legs.IndexOf(leg))];
    }
}
