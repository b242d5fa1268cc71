using FeAmGen.Models;
using FeAmGen.Processes;
using FeAmGen.Threading;

namespace FeAmGen.Diagrams;

/// <summary>Bounds on the sum of one number over a diagram's vertices.</summary>
internal sealed record VertexSum(Func<Interaction, int> Of, Bounds Bounds);

/// <summary>
/// Which interactions can appear in a process at all, and how many vertices of each degree its graphs can have.
/// </summary>
internal sealed class VertexBudget
{
    private readonly Process process;

    public VertexBudget(Process process)
    {
        this.process = process;
        var (theory, filters) = (process.Theory, process.Filters);
        LegParticles = [.. process.Legs.Select(leg => leg.IsIncoming ? theory.Anti(leg.Particle) : leg.Particle)];
        Sums = [.. process.Orders.Select(limit => new VertexSum(limit.PowerOf, limit.Bounds)), .. filters.Propagators.Select(LineEnds)];
        Flavours = new FlavourSum(process);
        Internal = [.. theory.Particles.Where(p => p.Propagates && !filters.ExcludedParticles.Contains(p.Name) && !Flavours.IsRedundant(p))];
        var internalNames = Internal.Select(particle => particle.Name).ToHashSet();
        var usable = theory.Interactions.Where(vertex => vertex.Particles.Length - 2 <= Excess && vertex.Particles.All(particle =>
            internalNames.Contains(particle.Name) || vertex.Particles.Count(p => p.Name == particle.Name) <= LegParticles.Count(p => p.Name == particle.Name)))
            .Where(vertex => vertex.Particles.Length > 1 || !filters.DropTadpoles || process.Legs.Length == 1)
            .ToList();
        while (Sums.Where(sum => usable.TrueForAll(vertex => sum.Of(vertex) >= 0)).ToList()
            .Sum(sum => usable.RemoveAll(vertex => sum.Of(vertex) > sum.Bounds.Max)) > 0)
        {
            // Removing the last negative power of one order lets that order prune in turn.
        }

        Interactions = usable.Find(vertex => vertex.Particles.Length == 1) is { } tadpole && (process.Loops > 0 || process.Legs.Length > 1)
            ? throw DiagramErrors.OnePointVertex(process, tadpole).ToException()
            : [.. usable];
    }

    /// <summary>By leg, the particle that leaves the diagram through it.</summary>
    public ImmutableArray<Particle> LegParticles { get; }

    /// <summary>The particles that may be internal lines.</summary>
    public ImmutableArray<Particle> Internal { get; }

    public ImmutableArray<Interaction> Interactions { get; }

    public ImmutableArray<VertexSum> Sums { get; }

    public FlavourSum Flavours { get; }

    /// <summary>Σ (degree − 2) over the vertices, which Euler's formula fixes.</summary>
    private int Excess => process.Legs.Length + (2 * (process.Loops - 1));

    /// <summary>Each is the number of vertices by degree, such that the bounds can still be met.</summary>
    public IEnumerable<int[]> Partitions()
    {
        var byDegree = Interactions.ToLookup(vertex => vertex.Particles.Length);
        var counts = new int[Math.Max(3, byDegree.Select(group => group.Key + 1).DefaultIfEmpty().Max())];
        var insertions = byDegree[2].Any() ? MostInsertions() : 0;
        if (Excess < 0)
        {
            return byDegree[1].Any() ? [[0, 1]] : [];
        }

        return Excess + insertions + process.Loops > Shape.MaxEdges
            ? throw DiagramErrors.TooLarge(process, Shape.MaxEdges).ToException()
            : Fill(counts.Length - 1, Excess).Where(partition => partition.Sum() > 0 && Sums.All(sum => Allows(sum, partition)));

        IEnumerable<int[]> Fill(int degree, int excess)
        {
            Interruption.Check();
            var most = degree == 2 ? excess == 0 ? insertions : -1 : byDegree[degree].Any() ? excess / (degree - 2) : 0;
            for (var count = 0; count <= most; count++)
            {
                counts[degree] = count;
                foreach (var partition in degree == 2 ? [[.. counts]] : Fill(degree - 1, excess - (count * (degree - 2))))
                {
                    yield return partition;
                }
            }
        }

        bool Allows(VertexSum sum, int[] partition) =>
            byDegree.Sum(group => partition[group.Key] * group.Min(sum.Of)) <= sum.Bounds.Max
            && byDegree.Sum(group => partition[group.Key] * group.Max(sum.Of)) >= sum.Bounds.Min;
    }

    /// <summary>
    /// Each internal line has two ends at vertices and each leg one, so counting lines is counting ends.
    /// </summary>
    private VertexSum LineEnds(ParticleCount count)
    {
        var legs = LegParticles.Count(count.Includes);
        return new VertexSum(vertex => vertex.Particles.Count(count.Includes), new Bounds((2 * count.Bounds.Min) + legs, (2 * count.Bounds.Max) + legs));
    }

    /// <summary>A two-point vertex must use up a bounded sum that no other two-point vertex gives back.</summary>
    private int MostInsertions()
    {
        var twoPoint = Interactions.Where(vertex => vertex.Particles.Length == 2).ToList();
        var spent = Sums.Where(sum => sum.Bounds.Max < Bounds.Open && twoPoint.TrueForAll(vertex => sum.Of(vertex) >= 0)).ToList();
        return twoPoint.Select(vertex => spent.Find(sum => sum.Of(vertex) > 0) ?? throw DiagramErrors.UnboundedInsertions(process, vertex).ToException())
            .Distinct()
            .Sum(sum => Math.Max(0, sum.Bounds.Max - (Math.Max(0, Excess) * Math.Min(0, Interactions.Min(sum.Of)))));
    }
}
