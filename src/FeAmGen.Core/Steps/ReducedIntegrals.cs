using System.Globalization;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Reduction;

namespace FeAmGen.Steps;

/// <summary>The integrals in the reduced diagrams of some processes.</summary>
internal sealed class ReducedIntegrals(StepStore store, IReadOnlyList<StepWork> reductions)
{
    /// <summary>Covers what <see cref="Read"/> gives, and reads nothing.</summary>
    public Key Key => Key.Of([.. ResultKeys.Select(store.Checksum)]).With(reductions.Count);

    private IEnumerable<string> ResultKeys =>
        reductions.SelectMany(work => work.Diagrams, (_, diagram) => diagram.Job.Key);

    /// <summary>The index vectors by family number; null if none of the processes is reduced.</summary>
    public Dictionary<int, IReadOnlyList<int[]>>? Read()
    {
        if (reductions.Count == 0)
        {
            return null;
        }

        return ResultKeys.SelectMany(key => ReducedLine.Of(store.Read(key)), (_, line) => line.Key.Integral)
            .Distinct().Where(integral => integral != ReducedKey.Tree)
            .Select(integral => Numbers(integral["topology".Length..]))
            .GroupBy(numbers => numbers[0], numbers => numbers[1..])
            .ToDictionary(family => family.Key, IReadOnlyList<int[]> (family) => [.. family]);
    }

    /// <summary>The family's number and the indices.</summary>
    private static int[] Numbers(string integral) => Array.ConvertAll(
        integral.Split(['(', ',', ')'], StringSplitOptions.RemoveEmptyEntries), number => int.Parse(number, CultureInfo.InvariantCulture));
}
