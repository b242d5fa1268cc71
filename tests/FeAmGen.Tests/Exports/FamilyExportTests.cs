using FeAmGen.Formats;
using FeAmGen.Formats.Exports;
using FeAmGen.Tests.Support;
using YamlDotNet.Serialization;

namespace FeAmGen.Tests.Exports;

public sealed class FamilyExportTests : IDisposable
{
    /// <summary>One integral is listed twice, and the last is scaleless.</summary>
    private static readonly FamilyOutput Reduced = Samples.Families with
    {
        Integrals = new Dictionary<int, IReadOnlyList<int[]>> { [3] = [[2, 3, 0], [0, 1, 1], [-2, 1, -1], [0, 1, 1], [7, 0, 0]] },
    };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Kira_gets_the_top_sectors_and_the_bounds_of_the_integrals()
    {
        scratch.Write(new KiraFormat().Families(Reduced));

        Assert.Equal(
            "{integralfamilies:[{name:topology3,loop_momenta:[q1],top_level_sectors:[b011,b110],"
            + "propagators:[[q1,0],[q1+K2,mt^2],[q1-K1+K2,mt^2]]}]}",
            Yaml("config/integralfamilies.yaml"));
        Assert.Equal(
            "{kinematics:{incoming_momenta:[K1,K2],outgoing_momenta:[],kinematic_invariants:[[mt,1],[psq1,2]],"
            + "scalarproduct_rules:[[[K1,K1],psq1],[[K1,K2],1/2*psq1],[[K2,K2],mt^2]]}}",
            Yaml("config/kinematics.yaml"));
        Assert.Contains("reduce:[{topologies:[topology3],sectors:[b011,b110],r:5,s:3}]", Yaml("jobs.yaml"), StringComparison.Ordinal);
        Assert.Equal("topology3[-2,1,-1]\ntopology3[0,1,1]\ntopology3[2,3,0]\n", scratch.Read("card/families/kira/topology3.integrals"));
    }

    [Fact]
    public void Before_a_reduction_the_integrals_are_those_of_the_diagrams()
    {
        scratch.Write(new KiraFormat().Families(Samples.Families));

        Assert.Contains("sectors:[b111],r:4,s:1", Yaml("jobs.yaml"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_family_without_integrals_is_left_out() =>
        Assert.Empty(new KiraFormat().Families(Reduced with { Integrals = new Dictionary<int, IReadOnlyList<int[]>>() }));

    [Fact]
    public void Fire_and_AMFlow_get_squared_momenta_less_squared_masses()
    {
        scratch.Write(new FireFormat().Families(Reduced).Concat(new AmflowFormat().Families(Reduced)));

        Assert.All(["fire/topology3.prepare.m", "amflow/topology3.wl"], file => Assert.All(
            ["= {q1^2, (q1+K2)^2-mt^2, (q1-K1+K2)^2-mt^2};", "= {K1^2 -> psq1, K1*K2 -> 1/2*psq1, K2^2 -> mt^2};"],
            line => Assert.Contains(line, scratch.Read($"card/families/{file}"), StringComparison.Ordinal)));
        Assert.Contains(
            "#variables d,mt,psq1\n#start\n#problem 3 ", scratch.Read("card/families/fire/topology3.config"), StringComparison.Ordinal);
        Assert.Equal("{{3,{-2,1,-1}},\n{3,{0,1,1}},\n{3,{2,3,0}}}\n", scratch.Read("card/families/fire/topology3.m"));
    }

    [SkippableFact]
    public async Task The_pySecDec_script_asks_for_one_package_per_integral()
    {
        scratch.Write(new PySecDecFormat().Families(Reduced));
        scratch.Write("card/families/pysecdec/pySecDec.py", """
            LoopIntegralFromPropagators = dict
            def loop_package(name, loop_integral, real_parameters, requested_orders):
                print(name, *loop_integral["propagators"], *loop_integral["replacement_rules"][1], *real_parameters, *requested_orders)
            """);

        var result = await Programs.Run(Programs.Require("python3"), scratch.Root, "card/families/pysecdec/topology3.py");

        Assert.Equal(
            ((string[])["m2_1_m1", "0_1_1", "2_3_0"])
                .Select(name => $"topology3_{name} q1**2 (q1+K2)**2-mt**2 (q1-K1+K2)**2-mt**2 K1*K2 1/2*psq1 mt psq1 0"),
            result.StandardOutput.TrimEnd().Split('\n'));
    }

    private static string Flat(object node) => node switch
    {
        Dictionary<object, object> map => $"{{{string.Join(',', map.Select(entry => $"{entry.Key}:{Flat(entry.Value)}"))}}}",
        List<object> list => $"[{string.Join(',', list.Select(Flat))}]",
        _ => (string)node,
    };

    private string Yaml(string file) => Flat(new Deserializer().Deserialize<object>(scratch.Read($"card/families/kira/{file}")));
}
