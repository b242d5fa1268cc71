namespace FeAmGen.Drawing;

/// <summary>
/// Puts each free node at the weighted mean of its neighbours. By Tutte's theorem no lines cross, whatever the weights,
/// when a skeleton is planar and its outer nodes are fixed in their order on a convex curve.
/// </summary>
internal static class Barycentres
{
    /// <summary>Adds the nodes that <paramref name="places"/> lacks.</summary>
    public static void Place(Piece[] pieces, Dictionary<int, Point> places, double[] weights)
    {
        var free = new List<int>();
        foreach (var piece in pieces)
        {
            foreach (var node in (ReadOnlySpan<int>)[piece.From, piece.To])
            {
                if (!places.ContainsKey(node) && !free.Contains(node))
                {
                    free.Add(node);
                }
            }
        }

        var n = free.Count;
        var (matrix, sums) = (new double[n * n], new Point[n]);
        for (var i = 0; i < n; i++)
        {
            for (var p = 0; p < pieces.Length; p++)
            {
                if (pieces[p].Meets(free[i]))
                {
                    var other = pieces[p].Other(free[i]);
                    matrix[(i * n) + i] += weights[p];
                    if (places.TryGetValue(other, out var place))
                    {
                        sums[i] += weights[p] * place;
                    }
                    else
                    {
                        matrix[(i * n) + free.IndexOf(other)] -= weights[p];
                    }
                }
            }
        }

        // The matrix is diagonally dominant, so elimination needs no pivoting.
        for (var i = 0; i < n; i++)
        {
            for (var row = 0; row < n; row++)
            {
                var factor = row == i ? 0 : matrix[(row * n) + i] / matrix[(i * n) + i];
                sums[row] -= factor * sums[i];
                for (var column = i; factor != 0 && column < n; column++)
                {
                    matrix[(row * n) + column] -= factor * matrix[(i * n) + column];
                }
            }
        }

        for (var i = 0; i < n; i++)
        {
            places[free[i]] = 1 / matrix[(i * n) + i] * sums[i];
        }
    }
}
