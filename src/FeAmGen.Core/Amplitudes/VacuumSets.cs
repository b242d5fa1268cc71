using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>
/// The paper's sets of loop momenta, one of which holds all the lines of a canonical form through four loops.
/// </summary>
internal static class VacuumSets
{
    /// <summary>By loops, each set's sums besides the single loop momenta; 13 stands for q1 + q3.</summary>
    private static readonly int[][][] Sums =
    [
        [[]],
        [[]],
        [[12]],
        [[13, 23, 123], [12, 13, 23]],
        [[12, 13, 24, 123, 124, 1234], [12, 13, 24, 34, 234, 1234], [12, 13, 23, 24, 124, 234]],
    ];

    private static readonly ImmutableArray<Momentum>[][] Sets = [.. Sums.Select((sets, loops) => sets
        .Select(sums => Enumerable.Range(1, loops).Concat(sums).Select(Read).ToImmutableArray()).ToArray())];

    /// <summary>Empty above four loops.</summary>
    public static IReadOnlyList<ImmutableArray<Momentum>> Of(int loops) => loops < Sets.Length ? Sets[loops] : [];

    /// <summary>Whether one of the sets holds the loop parts of all these normalised lines.</summary>
    public static bool Hold(ReadOnlySpan<Momentum> lines, int loops)
    {
        foreach (var set in Of(loops))
        {
            var held = 0;
            while (held < lines.Length && set.Contains(lines[held].LoopPart))
            {
                held++;
            }

            if (held == lines.Length)
            {
                return true;
            }
        }

        return false;
    }

    private static Momentum Read(int digits) =>
        digits == 0 ? default : Read(digits / 10) + Momentum.OfLoop((digits % 10) - 1);
}
