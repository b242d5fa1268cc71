using FeAmGen.Diagnostics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>One wrong vertex makes many trials fail. This makes a few warnings of them, and names the vertices that fit them best.</summary>
internal static class FailureReport
{
    private const int Suspects = 3;

    /// <summary>A failure in which a <paramref name="blamed"/> vertex takes part is taken as reported.</summary>
    public static IEnumerable<Diagnostic> Of(Theory theory, List<Trial> failures, List<Trial> all, IEnumerable<Interaction> blamed)
    {
        var known = blamed.ToHashSet();
        var left = failures.FindAll(trial => !trial.Balance.Vertices.Any(known.Contains) && !RestsOnFailure(trial, all));
        var passes = all.Where(trial => left.Count > 0 && trial.Balance.Holds).SelectMany(trial => trial.Balance.Vertices)
            .CountBy(vertex => vertex).ToDictionary();
        while (left.Count > 0)
        {
            // The identities of massless vectors come first, since the others rest on them.
            var simplest = left.MinBy(trial => (trial.Identity == Identity.Cut, !trial.Vector.IsMassless, trial.Legs.Length))!;
            var like = left.FindAll(trial => IsLike(trial, simplest));
            var failuresOf = left.SelectMany(trial => trial.Balance.Vertices).CountBy(vertex => vertex).ToDictionary();
            var suspects = simplest.Balance.Vertices
                .OrderByDescending(vertex => failuresOf[vertex] / Math.Sqrt(failuresOf[vertex] + passes.GetValueOrDefault(vertex)))
                .Take(Suspects)
                .ToList();
            var vector = simplest.Vector.IsAnti ? theory.Anti(simplest.Vector) : simplest.Vector;
            var hasGhosts = simplest.Particles.Any(particle => particle.Spin == Spin.Ghost);
            var explained = left.Where(trial => trial.Balance.Vertices.Contains(suspects[0])).Union(like).ToHashSet();
            yield return simplest.Identity != Identity.Cut ? SoundnessErrors.BrokenIdentity(simplest, vector, explained.Count - 1, suspects)
                : hasGhosts ? SoundnessErrors.WrongGhosts(simplest, suspects)
                : SoundnessErrors.NoGhost(simplest, simplest.Balance.Vertices.MaxBy(CountVectors)!);
            left.RemoveAll(explained.Contains);
        }
    }

    /// <summary>The ghosts of a cut can only do their job if the Ward identities of its trees hold.</summary>
    private static bool RestsOnFailure(Trial cut, List<Trial> all) => cut.Identity == Identity.Cut && all.Exists(ward =>
        ward is { Identity: Identity.Ward, Balance.Fails: true }
        && ward.Legs.Length == cut.Legs.Length
        && cut.Legs[..^2].All(ward.Legs.Contains)
        && cut.Legs[^2..].All(vector => ward.Legs.Any(leg => leg.Name == vector.Name || leg.Name == vector.AntiName)));

    private static int CountVectors(Interaction vertex) => vertex.Particles.Count(particle => particle.Spin == Spin.Vector);

    private static bool IsLike(Trial a, Trial b) => (a.Identity == Identity.Cut) == (b.Identity == Identity.Cut)
        && (a.Vector.Name == b.Vector.Name || a.Vector.Name == b.Vector.AntiName);
}
