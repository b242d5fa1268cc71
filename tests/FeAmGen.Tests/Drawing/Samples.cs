using FeAmGen.Diagrams;
using FeAmGen.Formats;
using FeAmGen.Records;

namespace FeAmGen.Tests.Drawing;

/// <summary>Records to draw, without running the generator.</summary>
internal static class Samples
{
    public static Dictionary<string, ParticleRecord> Particles { get; } = new()
    {
        ["g"] = new("g", false, 3, 8, "0", "g"),
        ["a"] = new("a", false, 3, 1, "0", "a"),
        ["t"] = new("t~", false, 2, 3, "mt", "t"),
        ["t~"] = new("t", true, 2, -3, "mt", "t~"),
        ["W+"] = new("W-", false, 3, 1, "mw", "W+"),
        ["W-"] = new("W+", true, 3, 1, "mw", "W-"),
        ["ghG"] = new("ghG~", false, -1, 8, "0", "ghG"),
        ["ghG~"] = new("ghG", true, -1, 8, "0", "ghG~"),
        ["H"] = new("H", false, 1, 1, "mh", "H"),
        ["go"] = new("go", false, 2, 8, "mgo", "go"),
        ["n1"] = new("n1", false, 2, 1, "mn1", "n1"),
        ["y"] = new("y", false, 5, 1, "my", "y"),
    };

    public static ProcessOutput Process(string[] incoming, string[] outgoing, int count, Dictionary<string, ParticleRecord>? particles = null)
    {
        var none = new Dictionary<string, string>();
        var record = new ProcessRecord
        {
            Name = "sample",
            ModelName = "model",
            Incoming = incoming,
            Outgoing = outgoing,
            NInc = incoming.Length,
            NLoop = 2,
            MinEpXpt = -4,
            MaxEpXpt = 0,
            Couplingfactor = "1",
            ExtMomList = [.. Enumerable.Range(1, incoming.Length + outgoing.Length).Select(leg => $"k{leg}")],
            DependentMomenta = none,
            ExternalScales = [],
            KinRelation = none,
            MomSymmetry = none,
            ColorSymmetry = [],
            ModelParameterDict = none,
            ModelCouplingDict = none,
            RenamedParameters = none,
            Particles = particles ?? Particles,
        };
        return new ProcessOutput(record, "card/sample", [.. Enumerable.Range(1, count)]);
    }

    public static AmplitudeRecord Amplitude(int number, GraphRecord graph) => new()
    {
        Number = number,
        Id = "0",
        SignedSymmetryFactor = "-1/2",
        AmpColorList = ["cf*DeltaFun(cla2,clb1)"],
        AmpLorentzList = ["im*gc11^2*FermionChain(UB(2,k2,mt),GA(dum1),GA(q1+mt*unity),GA(dum1),U(1,k1,mt))"],
        LoopDenList = ["Den(q1,mt,0)", "Den(q1+k1,0,0)"],
        LoopDenXptList = [1, 2],
        Scale2List = [],
        TreeDenominators = new Dictionary<string, string>(),
        CouplingOrders = new Dictionary<string, int> { ["QCD"] = 2 },
        Scaleless = false,
        Graph = graph,
    };

    /// <summary>Edges as <c>from to particle</c>, separated by commas, with nodes counted from 1.</summary>
    public static GraphRecord Graph(int legs, string edges) =>
        Graph(legs, [.. edges.Split(", ").Select(edge => edge.Split(' ')).Select(p => new EdgeRecord(Number(p[0]), Number(p[1]), p[2], "q1"))]);

    /// <summary>A connected graph from randomly paired half-edges. Two-point vertices are counterterms.</summary>
    public static GraphRecord RandomGraph(Random random, int legs, int loops, int[] degrees, params string[] particles)
    {
        while (true)
        {
            var (ends, nodes) = (new List<int>(), legs);
            for (var left = (2 * loops) + legs - 2; left > 0 || nodes == legs;)
            {
                var degree = Math.Min(degrees[random.Next(degrees.Length)], left + 2);
                ends.AddRange(Enumerable.Repeat(++nodes, degree));
                left -= degree - 2;
            }

            var shuffled = ends.ToArray();
            random.Shuffle(shuffled);
            int[][] pairs = [.. shuffled[..legs].Select((end, leg) => (int[])[leg + 1, end]), .. shuffled[legs..].Chunk(2)];
            HashSet<int> reached = [1];
            while (Array.Find(pairs, pair => reached.Contains(pair[0]) != reached.Contains(pair[1])) is { } next)
            {
                reached.UnionWith(next);
            }

            if (reached.Count == nodes)
            {
                return Graph(legs, [.. pairs.Select(pair => new EdgeRecord(pair[0], pair[1], particles[random.Next(particles.Length)], "q1"))]);
            }
        }
    }

    private static int Number(string text) => int.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private static GraphRecord Graph(int legs, EdgeRecord[] edges)
    {
        int[] ends = [.. edges.SelectMany(edge => (int[])[edge.From, edge.To])];
        return new GraphRecord
        {
            Legs = legs,
            Nodes = ends.Max(),
            Edges = edges,
            CountertermOrders = [.. Enumerable.Range(legs + 1, ends.Max() - legs).Select(node => ends.Count(node.Equals) == 2 ? 1 : 0)],
            Planar = Planarity.IsPlanar(new Topology(legs, ends.Max(), [.. edges.Select(e => new Edge(e.From - 1, e.To - 1))], [])),
            FermionLoops = [],
        };
    }
}
