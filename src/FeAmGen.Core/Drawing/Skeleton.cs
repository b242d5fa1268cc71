namespace FeAmGen.Drawing;

/// <summary>Contracts every part of a graph that hangs between two nodes, and holds no fixed node, into one piece.</summary>
internal static class Skeleton
{
    /// <summary>The pieces must form one block once the fixed nodes are joined.</summary>
    public static Piece[] Of(IEnumerable<Piece> strands, int nodes, Predicate<int> isFixed)
    {
        var pieces = strands.ToList();
        while (JoinParallel(pieces) || JoinSeries(pieces, nodes, isFixed) || JoinRigid(pieces, nodes, isFixed))
        {
        }

        return [.. pieces];
    }

    public static bool JoinParallel(List<Piece> pieces)
    {
        for (var i = 0; i < pieces.Count; i++)
        {
            for (var j = i + 1; j < pieces.Count; j++)
            {
                var (a, b) = (pieces[i], pieces[j]);
                if (b.Meets(a.From) && b.Meets(a.To))
                {
                    pieces[i] = new Blob(a.From, a.To, [.. (a as Blob)?.Parts ?? [a], .. (b as Blob)?.Parts ?? [b]]);
                    pieces.RemoveAt(j);
                    return true;
                }
            }
        }

        return false;
    }

    private static bool JoinSeries(List<Piece> pieces, int nodes, Predicate<int> isFixed)
    {
        for (var node = 0; node < nodes; node++)
        {
            if (!isFixed(node) && pieces.FindAll(piece => piece.Meets(node)) is [var first, var second])
            {
                pieces[pieces.IndexOf(first)] = Chain.Join(first, node, second);
                pieces.Remove(second);
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes the smallest part that two nodes cut off, which has no such part of its own.</summary>
    private static bool JoinRigid(List<Piece> pieces, int nodes, Predicate<int> isFixed)
    {
        int[] live = [.. Enumerable.Range(0, nodes).Where(node => pieces.Exists(piece => piece.Meets(node)))];
        var (group, smallest) = (new int[nodes], default(Blob));
        int Root(int node) => group[node] == node ? node : group[node] = Root(group[node]);
        for (var i = 0; i < live.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var (a, b) = (live[j], live[i]);
                foreach (var node in live)
                {
                    group[node] = node;
                }

                foreach (var piece in pieces)
                {
                    if (!piece.Meets(a) && !piece.Meets(b))
                    {
                        // A fixed node stays the root of its group.
                        var (x, y) = (Root(piece.From), Root(piece.To));
                        group[isFixed(x) ? y : x] = isFixed(x) ? x : y;
                    }
                }

                foreach (var root in live)
                {
                    if (root != a && root != b && group[root] == root && !isFixed(root))
                    {
                        var part = pieces.FindAll(piece => Root(piece.From) == root || Root(piece.To) == root);
                        smallest = part.Count < (smallest?.Parts.Length ?? int.MaxValue) ? new Blob(a, b, [.. part]) : smallest;
                    }
                }
            }
        }

        if (smallest is not null)
        {
            pieces.RemoveAll(smallest.Parts.Contains);
            pieces.Add(smallest);
        }

        return smallest is not null;
    }
}
