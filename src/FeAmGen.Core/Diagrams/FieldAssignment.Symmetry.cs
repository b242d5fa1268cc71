using System.Runtime.CompilerServices;

namespace FeAmGen.Diagrams;

internal sealed partial class FieldAssignment
{
    private readonly int[] image = new int[Size];

    /// <summary>By pair of vertices, the first of the lines between them in <see cref="indexed"/>.</summary>
    private readonly byte[] firstLines = new byte[Size * Size];
    private Shape? indexed;

    /// <summary>The number of automorphisms that keep the assignment; 0 if one of them gives a lesser assignment, which then stands for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long SymmetryFactor()
    {
        var factor = 1L;
        foreach (var automorphism in labelled.Automorphisms)
        {
            var comparison = CompareImage(automorphism);
            if (comparison < 0)
            {
                return 0;
            }

            factor += comparison == 0 ? 1 : 0;
        }

        // Equal parallel lines can be exchanged, and a self-loop without an arrow can be turned round.
        for (int line = 0, run = 1; line < from.Length; line++)
        {
            run = (repeats >> line & 1) != 0 && fields[line] == fields[line - 1] ? run + 1 : 1;
            factor = checked(factor * run * (from[line] == to[line] && table.Anti[fields[line]] == fields[line] ? 2 : 1));
        }

        return factor;
    }

    /// <summary>Compares what the automorphism brings to each line, and then to each vertex, with what is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CompareImage(byte[] automorphism)
    {
        if (indexed != labelled.Shape)
        {
            indexed = labelled.Shape;
            for (var line = from.Length - 1; line >= 0; line--)
            {
                firstLines[(from[line] * Size) + to[line]] = firstLines[(to[line] * Size) + from[line]] = (byte)line;
            }
        }

        for (int line = 0, count; line < from.Length; line += count)
        {
            int u = automorphism[from[line]], v = automorphism[to[line]], source = firstLines[(u * Size) + v];
            for (count = 0; count == 0 || (repeats >> (line + count) & 1) != 0; count++)
            {
                var field = u <= v ? fields[source + count] : table.Anti[fields[source + count]];
                var place = count;
                for (; place > 0 && image[place - 1] > field; place--)
                {
                    image[place] = image[place - 1];
                }

                image[place] = field;
            }

            for (var i = 0; i < count; i++)
            {
                if (image[i] != fields[line + i])
                {
                    return image[i] - fields[line + i];
                }
            }
        }

        for (var v = 0; v < automorphism.Length; v++)
        {
            if (interactions[automorphism[v]] != interactions[v])
            {
                return interactions[automorphism[v]] - interactions[v];
            }
        }

        return 0;
    }
}
