using FeAmGen.Diagrams;

namespace FeAmGen.Tests.Drawing;

public class PlanarityTests
{
    [Theory]
    [InlineData(4, "04 15 26 37 48 85 59 96 67 74 89", true)] // double box
    [InlineData(4, "04 15 26 37 45 48 59 86 69 87 79", false)] // crossed double box
    [InlineData(3, "03 14 25 36 37 64 47 65 57", false)] // crossed vertex
    [InlineData(2, "02 13 24 25 46 57 47 56 63 73", false)] // three-loop crossed propagator
    [InlineData(2, "02 13 23 23 23 23 23 22", true)]
    [InlineData(0, "01 02 03 04 12 13 14 23 24 34", false)] // K5
    [InlineData(0, "01 02 03 04 12 13 14 23 24", true)]
    public void Known_graphs_are_classified(int legs, string pairs, bool planar)
    {
        ImmutableArray<Edge> edges = [.. pairs.Split(' ').Select(pair => new Edge(pair[0] - '0', pair[1] - '0'))];
        Assert.Equal(planar, Planarity.IsPlanar(new Topology(legs, edges.Max(e => Math.Max(e.From, e.To)) + 1, edges, [])));
    }

    [Fact]
    public void The_planar_graphs_on_six_labelled_nodes_number_32071()
    {
        Edge[] all = [.. Enumerable.Range(0, 6).SelectMany(a => Enumerable.Range(0, a).Select(b => new Edge(a, b)))];
        var planar = Enumerable.Range(0, 1 << all.Length)
            .Count(mask => PlanarEmbedding.Faces(6, [.. all.Where((_, i) => ((mask >> i) & 1) == 1)]) is not null);
        Assert.Equal(32071, planar);
    }
}
