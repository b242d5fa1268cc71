using System.Runtime.InteropServices;

namespace FeAmGen.Algebra;

internal static class Arrays
{
    /// <summary>Wraps without copying; the caller must not change the array afterwards.</summary>
    public static ImmutableArray<T> Frozen<T>(this T[] items) => ImmutableCollectionsMarshal.AsImmutableArray(items);

    /// <summary>+1 if an even number of exchanges sorts the items, which all differ, and otherwise −1.</summary>
    public static int Parity(ReadOnlySpan<int> items)
    {
        var sign = 1;
        for (var i = 1; i < items.Length; i++)
        {
            foreach (var earlier in items[..i])
            {
                sign = earlier > items[i] ? -sign : sign;
            }
        }

        return sign;
    }

    /// <summary>The orderings of 0 to count − 1, in lexicographic order.</summary>
    public static IEnumerable<int[]> Permutations(int count) => count == 0
        ? [[]]
        : Enumerable.Range(0, count).SelectMany(_ => Permutations(count - 1), (first, rest) => (int[])[first, .. rest.Select(i => i < first ? i : i + 1)]);
}
