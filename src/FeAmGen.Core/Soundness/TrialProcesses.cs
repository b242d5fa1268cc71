using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>The outer legs of a cut loop, and the two vectors in it.</summary>
internal sealed record CutProcess(ImmutableArray<Particle> Outer, Particle First, Particle Second);

/// <summary>
/// Chooses the processes on which identities are tried. Legs are outgoing, and a vector stands for its Goldstone boson.
/// </summary>
internal sealed class TrialProcesses(NumericTheory theory)
{
    public const int MaxLegs = 5;

    private const int SourcesOfGhosts = 3;

    /// <summary>
    /// The legs of each vertex, then those of two cubic vertices with a line between them, and then of larger pairs.
    /// </summary>
    public IEnumerable<ImmutableArray<Particle>> Around(
        List<Interaction> interactions, Predicate<Particle> isLine, int maxLegs)
    {
        var vertices = interactions.Select(interaction => Physical(interaction.Particles))
            .Where(legs => legs.Length >= 3 && legs.Length <= maxLegs)
            .DistinctBy(legs => theory.Index.CodeOf(legs))
            .ToList();
        var cubic = vertices.Where(legs => legs.Length == 3)
            .SelectMany(legs => legs.Distinct(), (legs, line) => (Line: line, Others: legs.Remove(line)))
            .Where(end => isLine(end.Line))
            .ToLookup(end => end.Line.AntiName, end => end.Others);
        var withVector = cubic.ToDictionary(ends => ends.Key, ends => ends.Where(HasVector).ToList());

        // Every vertex meets each gauge boson once before any meets a second partner, in case the caller stops early.
        var covering = vertices.Where(legs => legs.Length < maxLegs).SelectMany(legs => Joined(legs, line =>
            withVector.GetValueOrDefault(line.Name, []).Where(others => others.Contains(line) || theory.IsMassive(line))
                .DistinctBy(others => others.Contains(line) ? others.Remove(line)[0] : null)));
        var pairs = vertices.Where(legs => legs.Length == 3).SelectMany(legs => Joined(legs, line =>
            HasVector(legs) ? cubic[line.Name] : withVector.GetValueOrDefault(line.Name, [])));
        return vertices.Concat(covering).Concat(pairs).DistinctBy(legs => theory.Index.CodeOf(legs));
    }

    /// <summary>Each cubic vertex with two vectors, as a cut of them.</summary>
    public IEnumerable<CutProcess> CubicCuts(IEnumerable<Interaction> interactions, Predicate<Particle> isInLoop) =>
        from interaction in interactions
        where interaction.Particles.Length == 3
        from outer in interaction.Particles.Distinct()
        let pair = interaction.Particles.Remove(outer)
        where IsPhysical(outer) && pair.All(particle => particle.Spin == Spin.Vector && isInLoop(particle))
        select new CutProcess([outer], pair[0], pair[1]);

    /// <summary>
    /// For each vertex of ghosts, cuts whose trees have it. A cubic tree enters squared, so trees with two outer legs
    /// are needed to test signs, and the vertices of Goldstone bosons.
    /// </summary>
    public IEnumerable<CutProcess> CutsOfGhosts(Func<Particle, Particle?> vectorOf)
    {
        foreach (var interaction in theory.Index.Interactions)
        {
            var vectors = interaction.Particles.Where(particle => particle.Spin == Spin.Ghost).Select(vectorOf).ToList();
            var bosons = interaction.Particles.RemoveAll(particle => particle.Spin == Spin.Ghost);
            if (vectors is not [{ } first, { } second] || bosons.Length is not (1 or 2))
            {
                continue;
            }

            var sources = theory.Index.With(theory.Theory.Anti(bosons[0]))
                .Select(source => source.Particles.Remove(theory.Theory.Anti(bosons[0])))
                .Where(others => bosons.Length == 1 && others.Length == 2 && others.All(IsPhysical))
                .OrderByDescending(others => others.Count(other => other.Spin == Spin.Vector))
                .Take(SourcesOfGhosts);
            foreach (var outer in sources.Prepend(bosons).Where(outer => outer.All(IsPhysical)))
            {
                yield return new CutProcess(outer, first, second);
            }
        }
    }

    /// <summary>Empty if a particle can be no leg.</summary>
    public ImmutableArray<Particle> Physical(ImmutableArray<Particle> particles)
    {
        ImmutableArray<Particle> legs =
            [.. particles.Select(particle => theory.Goldstones.VectorOf(particle) ?? particle)];
        return legs.All(IsPhysical) ? legs : [];
    }

    public bool IsPhysical(Particle particle) =>
        particle.Spin is not (Spin.Ghost or Spin.ThreeHalves) && particle.Propagates
            && !theory.Goldstones.IsGoldstone(particle);

    private static bool HasVector(ImmutableArray<Particle> legs) => legs.Any(leg => leg.Spin == Spin.Vector);

    private static IEnumerable<ImmutableArray<Particle>> Joined(
        ImmutableArray<Particle> legs, Func<Particle, IEnumerable<ImmutableArray<Particle>>> beyond) =>
        legs.Distinct().SelectMany(line => beyond(line).Select(others => legs.Remove(line).AddRange(others)));
}
