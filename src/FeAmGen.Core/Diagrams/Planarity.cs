namespace FeAmGen.Diagrams;

/// <summary>Whether a graph can be drawn without crossings with all its legs reaching the outside, in any order.</summary>
internal static class Planarity
{
    /// <summary>K(3,3), the smallest graph that is not planar, has four independent cycles.</summary>
    private const int FewestCycles = 4;

    public static bool IsPlanar(Topology topology)
    {
        if (topology.Loops + Math.Max(topology.Legs - 1, 0) < FewestCycles || topology.Loops < 2)
        {
            return true;
        }

        int Joined(int node) => node < topology.Legs ? 0 : node;
        return PlanarEmbedding.Faces(topology.Nodes, [.. topology.Edges.Select(e => new Edge(Joined(e.From), Joined(e.To)))]) is not null;
    }
}
