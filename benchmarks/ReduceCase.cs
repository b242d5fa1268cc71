namespace FeAmGen.Benchmarks;

/// <summary>A card for <c>Reduce</c>. Times are in yardsticks: see <see cref="ReduceBenchmarks"/>.</summary>
/// <param name="Process">With its projector, unless it has a tree.</param>
/// <param name="TreeOrders">The coupling orders of the tree that it is interfered with; null if there is none.</param>
/// <param name="Target">The most that a cold build may take.</param>
internal sealed record ReduceCase(Case Process, string? TreeOrders, double Target)
{
    private const string LightQuarks = "flavour_sum: [d, u, s, c, b]\n";
    private const string NoTop = "exclude_particles: [t]\n";
    private const string TwoQuarks = "exclude_particles: [s, c, b, t]\n";
    private const string SelfEnergy = $"off_shell: true\nmomentum_symmetry: [K1, K2]\n{NoTop}{LightQuarks}";

    private const string Transverse =
        "projector: DeltaAdj(clb1,cla2)*(LMT(epMU1,epMU2)-FV(K1,epMU1)*FV(K1,epMU2)/SP(K1,K1))/((ca^2-1)*(diim-1))";

    private const string VectorCurrent =
        "projector: DeltaFun(cla3,cla2)*FermionChain(VB(3,k3,0),GA(epMU1),U(2,k2,0))/(2*ca*(2-diim)*psq1)";

    /// <summary>The first five have targets of their own. Those of the others are the times of version 0.1.0.</summary>
    public static ReduceCase[] All { get; } =
    [
        Qcd("gluon-2loop-xi", "g", "g", 2, null, 8,
            $"{SelfEnergy}one_particle_irreducible: true\ngauge_parameter: xi\n{Transverse}/SP(K1,K1)"),
        Qcd("gg-gg-1loop", "g, g", "g, g", 1, "QCD: 2", 20, NoTop + LightQuarks),
        new(new Case("uu-aa-2loop", "u, u~", "a, a", 2, "QCD: 4, QED: 2") { More = TwoQuarks }, "QCD: 0, QED: 2", 40),
        new(
            new Case("bg-wt-2loop", "b, g", "W-, t", 2, "QCD: 5, QED: 0, SPC: 1")
            {
                Model = "sm_tbW",
                More = "unitary_gauge: true\ngamma5: naive\nflavour_sum: [d, u, s, c]",
            },
            "QCD: 1, QED: 0, SPC: 1",
            300),
        Qcd("gg-gg-2loop", "g, g", "g, g", 2, "QCD: 2", 10_000, NoTop + LightQuarks),
        Qcd("gluon-3loop", "g", "g", 3, null, 13, $"{SelfEnergy}couplingfactor: G^6\n{Transverse}"),
        new(
            new Case("form-factor-3loop", "a", "u, u~", 3, "QCD: 6, QED: 1")
            {
                More = $"off_shell: [1]\n{TwoQuarks}{VectorCurrent}",
            },
            null,
            40),
        Qcd("uu-tt-2loop", "u, u~", "t, t~", 2, "QCD: 2", 18, LightQuarks),
        Qcd("uu-ttg-1loop", "u, u~", "t, t~, g", 1, "QCD: 3", 400, LightQuarks),
        new(
            new Case("ee-uug-1loop", "e-, e+", "u, u~, g", 1, "QCD: 3, QED: 2") { More = "gamma5: naive" },
            "QCD: 1, QED: 2",
            double.PositiveInfinity),
    ];

    /// <summary>Writes the cards, and a project that reduces them with the given checkout.</summary>
    public void WriteTo(Project project, string checkout)
    {
        var interference = TreeOrders is null ? "" : "interference: tree.yaml\n";
        File.WriteAllText(project["cards/card.yaml"], Process.Card + interference);
        if (TreeOrders is not null)
        {
            var keys = Process.More.Split('\n').Where(key => key.Split(':')[0] is "exclude_particles" or "unitary_gauge");
            var tree = Process with { Loops = 0, Orders = TreeOrders, More = string.Join('\n', keys) };
            File.WriteAllText(project["cards/tree.yaml"], tree.Card);
        }

        File.WriteAllText(project["physics.proj"], $"""
            <Project>
              <Import Project="{checkout}/targets/FeAmGen.props" />
              <ItemGroup>
                <ProcessCard Include="cards/*.yaml" />
                <ReduceStep Include="reduced" />
              </ItemGroup>
              <Import Project="{checkout}/targets/FeAmGen.targets" />
            </Project>
            """);
    }

    private static ReduceCase Qcd(
        string name, string incoming, string outgoing, int loops, string? treeOrders, double target, string keys) =>
        new(new Case(name, incoming, outgoing, loops, "") { Model = "qcd", More = keys }, treeOrders, target);
}
