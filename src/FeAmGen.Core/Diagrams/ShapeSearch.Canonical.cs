using System.Numerics;
using System.Runtime.CompilerServices;

namespace FeAmGen.Diagrams;

internal sealed partial class ShapeSearch
{
    private readonly byte[] order = new byte[Size];
    private readonly byte[] labels = new byte[Size];
    private readonly List<byte[]> automorphisms = [];

    /// <summary>
    /// False if another breadth-first labelling has a lesser code, as far as the finished vertices tell.
    /// For a finished graph, the labellings with an equal code are its automorphisms.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsLeast()
    {
        automorphisms.Clear();
        for (var root = 0; root < vertices; root++)
        {
            if (kinds[root] == kinds[0])
            {
                (order[0], labels[root]) = ((byte)root, 0);
                if (FindsLess(0, 0, 1UL << root, 1))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>
    /// Continues a rival labelling at the start of a row; it has matched the code up to <paramref name="line"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindsLess(int row, int line, ulong labelled, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        for (; row < count; row++)
        {
            int u = order[row];
            if (free[u] > 0)
            {
                return false;
            }

            var later = 0UL;
            for (var rest = neighbours[u] & labelled; rest != 0; rest &= rest - 1)
            {
                later |= 1UL << labels[BitOperations.TrailingZeroCount(rest)];
            }

            for (later &= ~0UL << row; later != 0; later &= later - 1)
            {
                var label = BitOperations.TrailingZeroCount(later);
                for (int left = multiplicities[(u * Size) + order[label]]; left > 0; left--, line++)
                {
                    if (line == lines || label != code[line])
                    {
                        return line < lines && label < code[line];
                    }
                }
            }

            if ((neighbours[u] & ~labelled) != 0)
            {
                return FindsLessAmongNew(row, line, labelled, count, -1, 0);
            }
        }

        if (openEnds == 0 && !IsIdentity())
        {
            automorphisms.Add(labels[..vertices]);
        }

        return false;
    }

    /// <summary>
    /// Labels the row's unlabelled neighbours in every order, after <paramref name="repeats"/> more lines to
    /// <paramref name="last"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindsLessAmongNew(int row, int line, ulong labelled, int count, int last, int repeats)
    {
        for (; repeats > 0; repeats--, line++)
        {
            if (line == lines || last != code[line])
            {
                return line < lines && last < code[line];
            }
        }

        int u = order[row];
        var rest = neighbours[u] & ~labelled;
        if (rest == 0)
        {
            return FindsLess(row + 1, line, labelled, count);
        }

        for (; rest != 0 && line < lines; rest &= rest - 1)
        {
            var v = BitOperations.TrailingZeroCount(rest);
            var excess = NewVertex + kinds[v] - code[line];
            (order[count], labels[v]) = ((byte)v, (byte)count);
            if (excess < 0 || (excess == 0 && FindsLessAmongNew(row, line + 1, labelled | (1UL << v), count + 1, count, multiplicities[(u * Size) + v] - 1)))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsIdentity()
    {
        var v = 0;
        while (v < vertices && labels[v] == v)
        {
            v++;
        }

        return v == vertices;
    }
}
