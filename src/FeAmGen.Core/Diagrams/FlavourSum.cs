using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Diagrams;

/// <summary>
/// Lets the first of a card's summed flavours stand for all of them in each closed loop whose vertices cannot tell them apart.
/// Any other loop keeps its own flavour.
/// </summary>
internal sealed class FlavourSum
{
    private readonly Process process;
    private readonly ImmutableArray<string> flavours;

    public FlavourSum(Process process)
    {
        this.process = process;
        flavours = process.Filters.SummedFlavours;
        Blind = flavours.IsEmpty ? [] : [.. process.Theory.Interactions
            .Where(vertex => vertex.Particles.Where(p => p.HasSpinorIndex).ToList() is [var a, var b] && a.AntiName == b.Name && IsSummed(a))
            .Where(vertex => !vertex.Vertices.Any(term => term.Term.Parts().Any(part => part is Algebra.Refused)))
            .GroupBy(WithoutFlavour)
            .Where(group => group.Count() == flavours.Length)
            .SelectMany(group => group)];
    }

    /// <summary>The interactions that every flavour has in the same form.</summary>
    public HashSet<Interaction> Blind { get; }

    /// <summary>True for a flavour that could only run in loops that the first one stands for.</summary>
    public bool IsRedundant(Particle particle) => IsSummed(particle) && FlavourOf(particle) != flavours[0]
        && !process.Legs.Any(leg => FlavourOf(leg.Particle) == FlavourOf(particle))
        && process.Theory.Interactions.All(vertex => Blind.Contains(vertex) || !vertex.Particles.Any(p => FlavourOf(p) == FlavourOf(particle)));

    /// <summary>Null if another diagram stands for this one.</summary>
    public Diagram? Apply(Diagram diagram) => flavours.IsEmpty ? diagram : Summed(diagram);

    private static string FlavourOf(Particle particle) => particle.IsAnti ? particle.AntiName : particle.Name;

    private bool IsSummed(Particle particle) => flavours.Contains(FlavourOf(particle));

    private Diagram? Summed(Diagram diagram)
    {
        var topology = diagram.Topology;
        var summed = FermionLoops.Of(diagram)
            .FindAll(loop => loop.TrueForAll(step => Blind.Contains(diagram.Interactions[FermionLoops.End(topology, step) - topology.Legs])));
        return summed.TrueForAll(loop => FlavourOf(diagram.Particles[loop[0].Edge]) == flavours[0]) ? diagram with { SummedLoops = summed.Count } : null;
    }

    private string WithoutFlavour(Interaction vertex) => string.Join('\n', vertex.Vertices
        .Select(term => (term with { Particles = [.. term.Particles.Select(p => IsSummed(p) ? p with { Name = p.IsAnti ? " anti" : " " } : p)] }).Text)
        .Order(StringComparer.Ordinal)
        .Append(vertex.Name[vertex.Name.LastIndexOf(')')..]));
}
