using System.Globalization;
using System.Text;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Reduction;

namespace FeAmGen.Steps;

/// <summary>The integrals in the reduced diagrams of some processes.</summary>
internal sealed class ReducedIntegrals(StepStore store, IReadOnlyList<StepWork> reductions)
{
    /// <summary>Covers what <see cref="Read"/> gives, and reads nothing.</summary>
    public Key Key => Key.Of([.. ResultKeys.Select(store.Checksum)]).With(reductions.Count);

    private IEnumerable<string> ResultKeys => reductions.SelectMany(work => work.Diagrams, (_, diagram) => diagram.Job.Key);

    /// <summary>The index vectors by family number; null if none of the processes is reduced.</summary>
    public Dictionary<int, IReadOnlyList<int[]>>? Read()
    {
        if (reductions.Count == 0)
        {
            return null;
        }

        return ResultKeys.SelectMany(key => ReducedSum.Integrals(Encoding.UTF8.GetString(store.Read(key)))).Distinct()
            .GroupBy(integral => integral.Family, integral => ParseIndices(integral.Indices))
            .ToDictionary(family => family.Key, IReadOnlyList<int[]> (family) => [.. family]);
    }

    private static int[] ParseIndices(string indices) =>
        Array.ConvertAll(indices.Split(','), index => int.Parse(index, CultureInfo.InvariantCulture));
}
