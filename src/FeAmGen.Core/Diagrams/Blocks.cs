namespace FeAmGen.Diagrams;

/// <summary>Splits a graph at its cut vertices. A bridge and a self-loop are blocks of their own.</summary>
internal static class Blocks
{
    /// <summary>Each block as the indices of its edges.</summary>
    public static List<List<int>> Of(int nodes, IReadOnlyList<Edge> edges)
    {
        var blocks = new List<List<int>>();
        var depth = new int[nodes];
        var seen = new bool[edges.Count];
        var open = new List<int>();

        // Returns the least depth that the subtree below the node reaches.
        int Visit(int node, int level)
        {
            var least = depth[node] = level;
            for (var e = 0; e < seen.Length; e++)
            {
                if (seen[e] || (edges[e].From != node && edges[e].To != node))
                {
                    continue;
                }

                seen[e] = true;
                var (start, other) = (open.Count, edges[e].From + edges[e].To - node);
                open.Add(e);
                var reach = depth[other] > 0 ? depth[other] : Visit(other, level + 1);
                least = Math.Min(least, reach);
                if (reach >= level)
                {
                    blocks.Add(open[start..]);
                    open.RemoveRange(start, open.Count - start);
                }
            }

            return least;
        }

        for (var node = 0; node < nodes; node++)
        {
            if (depth[node] == 0)
            {
                Visit(node, 1);
            }
        }

        return blocks;
    }
}
