using FeAmGen.Diagnostics;
using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>
/// One wrong vertex makes many trials fail. This makes a few warnings of them, and names the vertices that fit them
/// best.
/// </summary>
internal static class FailureReport
{
    private const int MaxSuspects = 3;

    /// <summary>A failure in which a <paramref name="blamed"/> vertex takes part is taken as reported.</summary>
    public static IEnumerable<Diagnostic> Of(
        Theory theory, List<Trial> failures, List<Trial> all, IEnumerable<Interaction> blamed)
    {
        var known = blamed.ToHashSet();
        var left = failures.FindAll(trial => !trial.Balance.Vertices.Any(known.Contains) && !RestsOnFailure(trial, all));
        var passes = left.Count == 0 ? [] : CountByVertex(all.Where(trial => trial.Balance.Holds));
        while (left.Count > 0)
        {
            // The identities of massless vectors come first, since the others rest on them.
            var simplest = left.MinBy(trial =>
                (trial.Identity == Identity.Cut, !trial.Vector.IsMassless, trial.Legs.Length))!;
            var suspects = Suspects(simplest, CountByVertex(left), passes);
            var explained = left.FindAll(trial =>
                IsLike(trial, simplest) || trial.Balance.Vertices.Contains(suspects[0]));
            yield return Warning(theory, simplest, explained.Count - 1, suspects);
            left = [.. left.Except(explained)];
        }
    }

    private static Diagnostic Warning(Theory theory, Trial trial, int more, List<Interaction> suspects)
    {
        if (trial.Identity != Identity.Cut)
        {
            var vector = trial.Vector.IsAnti ? theory.Anti(trial.Vector) : trial.Vector;
            return SoundnessErrors.BrokenIdentity(trial, vector, more, suspects);
        }

        return trial.Particles.Any(particle => particle.Spin == Spin.Ghost)
            ? SoundnessErrors.WrongGhosts(trial, suspects)
            : SoundnessErrors.NoGhost(trial, trial.Balance.Vertices.MaxBy(CountVectors)!);
    }

    /// <summary>The trial's vertices that are in most failures and in fewest passes, by Ochiai's coefficient.</summary>
    private static List<Interaction> Suspects(
        Trial trial, Dictionary<Interaction, int> failures, Dictionary<Interaction, int> passes)
    {
        return [.. trial.Balance.Vertices.OrderByDescending(Suspicion).Take(MaxSuspects)];

        double Suspicion(Interaction vertex) =>
            failures[vertex] / Math.Sqrt(failures[vertex] + passes.GetValueOrDefault(vertex));
    }

    private static Dictionary<Interaction, int> CountByVertex(IEnumerable<Trial> trials) =>
        trials.SelectMany(trial => trial.Balance.Vertices).CountBy(vertex => vertex).ToDictionary();

    /// <summary>The ghosts of a cut can only do their job if the Ward identities of its trees hold.</summary>
    private static bool RestsOnFailure(Trial cut, List<Trial> all) => cut.Identity == Identity.Cut && all.Exists(ward =>
        ward is { Identity: Identity.Ward, Balance.Fails: true }
        && ward.Legs.Length == cut.Legs.Length
        && cut.Legs[..^2].All(ward.Legs.Contains)
        && cut.Legs[^2..].All(vector => ward.Legs.Any(vector.IsOrIsAnti)));

    private static int CountVectors(Interaction vertex) =>
        vertex.Particles.Count(particle => particle.Spin == Spin.Vector);

    private static bool IsLike(Trial a, Trial b) => (a.Identity == Identity.Cut) == (b.Identity == Identity.Cut)
        && a.Vector.IsOrIsAnti(b.Vector);
}
