using FeAmGen.Formats;
using FeAmGen.Records;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Exports;

/// <summary>A photon that decays into a heavy quark pair, written out by hand.</summary>
internal static class Samples
{
    public static ProcessRecord Record { get; } = new()
    {
        Name = "a_TO_t_tbar_1Loop",
        ModelName = "toy",
        Incoming = ["a"],
        Outgoing = ["t", "t~"],
        NInc = 1,
        NLoop = 1,
        MinEpXpt = -2,
        MaxEpXpt = 0,
        Couplingfactor = "1",
        ExtMomList = ["K1", "K2", "K3"],
        DependentMomenta = Map("K3", "K1-K2"),
        ExternalScales = ["mt^2", "psq1"],
        KinRelation = Map(
            "SP(K1,K1)", "psq1", "SP(K1,K2)", "1/2*psq1", "SP(K1,K3)", "1/2*psq1", "SP(K2,K2)", "mt^2",
            "SP(K2,K3)", "1/2*psq1-mt^2", "SP(K3,K3)", "mt^2", "Den(K1,0,0)", "ver1"),
        MomSymmetry = Map(),
        ColorSymmetry = [[2, 3]],
        ModelParameterDict = Map("mt", "172.5", "e", "sqrt(4*pi/137)", "g", "2^(1/2)"),
        ModelCouplingDict = Map("gc_1", "2/3*im*e", "gc_11", "im*g"),
        RenamedParameters = Map(),
        Particles = new Dictionary<string, ParticleRecord>
        {
            ["a"] = new("a", false, 3, 1, "0", "a"),
            ["t"] = new("t~", false, 2, 3, "mt", "t"),
            ["t~"] = new("t", true, 2, -3, "mt", "t~"),
        },
    };

    public static ProcessOutput Process { get; } = new(Record, "card/decay", [1, 501]);

    public static AmplitudeRecord Amplitude { get; } = new()
    {
        Number = 1,
        Id = "0",
        SignedSymmetryFactor = "-1/2",
        AmpColorList = ["cf*DeltaFun(cla2,cla3)"],
        AmpLorentzList =
        [
            "im*gc_1*gc_11^2*F_A(psq1)/(1-xi)*FermionChain(UB(2,K2,mt),GA(dum1),GA(q1+K2+mt*unity),GA(epMU1),(gc_1*PL+PR),"
            + "GA(q1+K2-K1+mt*unity),GA(dum1),V(3,K3,mt))",
        ],
        LoopDenList = ["Den(q1,0,0)", "Den(q1+K2,mt,0)", "Den(q1-K1+K2,mt,0)"],
        LoopDenXptList = [1, 1, 1],
        Scale2List = ["mt^2", "psq1"],
        TreeDenominators = Map(),
        CouplingOrders = new Dictionary<string, int>(),
        Scaleless = false,
        Graph = new() { Legs = 3, Nodes = 6, Edges = [], CountertermOrders = [], Planar = true, FermionLoops = [] },
    };

    /// <summary>Its amplitude lies in a folder with an awkward name.</summary>
    public static FamilyOutput Families { get; } = new("card/families", [Process],
    [
        new FamilyRecord
        {
            Number = 3,
            Denominators = Amplitude.LoopDenList,
            LoopMomenta = ["q1"],
            ExternalMomenta = ["K1", "K2"],
            KinematicRelation = Map("SP(K1,K1)", "psq1", "SP(K1,K2)", "1/2*psq1", "SP(K2,K2)", "mt^2"),
            CoveringAmplitudes = new Dictionary<string, IReadOnlyDictionary<string, string>> { [AmplitudePath] = Map("q1", "-q1") },
            Terms = [new() { Amplitude = AmplitudePath, AmplitudeNumber = 1, Shift = Map("q1", "-q1"), Coefficient = "1",
                Powers = [1, 1, 1] }],
        },
    ]);

    private static string AmplitudePath => "../<script>\"$%_é/amp1.json";

    public static Dictionary<string, string> Map(params string[] entries) =>
        entries.Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);

    public static void Write(this Scratch scratch, IEnumerable<OutputFile> files)
    {
        foreach (var file in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(scratch[file.Path])!);
            File.WriteAllBytes(scratch[file.Path], file.Content.Span);
        }
    }
}
