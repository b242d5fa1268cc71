using System.Numerics;
using System.Text.Json.Nodes;
using FeAmGen.Algebra;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Steps;

public class ReduceTests
{
    [SkippableFact]
    public void The_gluon_self_energy_is_transverse_with_the_textbook_coefficient()
    {
        using var workspace = Reduced(OfExample("gluon-self-energy"));
        Assert.Empty(Coefficients(workspace, "longitudinal"));
        var (integral, coefficient) = Assert.Single(Coefficients(workspace, "transverse"));
        Assert.Equal("topology1(1,1)", integral);
        var point = new PhaseSpacePoint(workspace.Amplitudes("transverse").Process) { Values = { ["diim"] = 3.3, ["ca"] = 5, ["nl"] = 7, ["psq1"] = 1.9 } };
        Close.Equal(
            point.Evaluate("psq1*(ca*(3*diim-2)/(2*(diim-1))-nl*(diim-2)/(diim-1))"), point.Evaluate(coefficient));
    }

    /// <summary>MadGraph5_aMC@NLO 3.5.7 gives 275.44886521421773 at this point.</summary>
    [SkippableFact]
    public void Top_pairs_interfered_with_themselves_give_the_squared_amplitude()
    {
        using var workspace = Reduced(new Workspace(Card("qcd", "g g > t t~", 0, "interference: card.yaml")));
        var values = new Dictionary<string, Complex> { ["ca"] = 3, ["wt"] = 0, ["shat"] = 1e6, ["ver1"] = (172.0 * 172) - (1000 * (500 - 292.1718361267358)) };
        var point = new PhaseSpacePoint(workspace.Amplitudes().Process);
        values.ToList().ForEach(value => point.Values[value.Key] = value.Value);
        Close.Equal(275.44886521421773, point.Evaluate(Coefficients(workspace)["1"]));
    }

    [SkippableFact]
    public void Each_reduced_diagram_of_the_form_factor_equals_its_projected_integrand()
    {
        using var workspace = OfExample("quark-form-factor");
        workspace.Properties["Formats"] = "json;kira";
        Reduced(workspace, ("KeepScaleless", "true"));
        var ((process, amplitudes), families) = (workspace.Amplitudes("2Loop"), workspace.Families("2Loop"));
        var projector = workspace.Read("cards/form_factor_2loop.yaml").Split("projector: ")[1].Trim().Split(" * ");
        foreach (var amplitude in amplitudes.DistinctBy(amplitude =>
            string.Concat([.. amplitude.AmpColorList, .. amplitude.LoopDenList, $"{amplitude.Graph.FermionLoops.Count}"])))
        {
            var point = new PhaseSpacePoint(process)
            {
                Momenta = { ["K1"] = [8, 3, 0, 1], ["k2"] = [5, 3, 0, 4], ["k3"] = [3, 0, 0, -3],
                    ["q1"] = [1.3, 2.1, -0.7, 0.4], ["q2"] = [0.6, -1.2, 1.9, 2.3] },
                Values = { ["ca"] = 3, ["psq1"] = 54 },
            };
            var (family, term) = families.SelectMany(f => f.Terms, (f, t) => (f, t))
                .Single(entry => entry.t.AmplitudeNumber == amplitude.Number);
            var reduced = Coefficients(workspace, "2Loop", $"amp{amplitude.Number}").Aggregate(Complex.Zero, (sum, entry) => sum + (point.Evaluate(entry.Value)
                * ((Call)ExprParser.Parse(entry.Key)).Arguments.Zip(family.Denominators)
                    .Aggregate(Complex.One, (p, line) => p * point.Evaluate($"{line.Second}^({line.First})"))));
            var images = term.Shift.Select(rule => (rule.Key, Enumerable.Range(0, 4)
                .Select(mu => Numerics.Evaluate(ExprParser.Parse(rule.Value), name => point.Momenta[$"{name}"][mu]).Real).ToArray())).ToList();
            images.ForEach(image => point.Momenta[image.Key] = image.Item2);

            // The photon has no colour, so the components 0, 4 and 8 are those of δ.
            var projected = amplitude with { AmpLorentzList = [.. amplitude.AmpLorentzList.Select(lorentz => $"{lorentz}*{projector[1]}/ca")] };
            var direct = Enumerable.Range(0, 4).Aggregate(Complex.Zero, (sum, spins) =>
            {
                (point.States[1], point.States[2]) = Math.DivRem(spins, 2);
                return sum + point.Sum([projected]).Where((_, colours) => colours % 4 == 0).Aggregate(Complex.Add);
            });
            Assert.True(Complex.Abs(direct - reduced) <= 1e-8 * Complex.Abs(direct) + 1e-18, $"amp{amplitude.Number}: {direct} is not {reduced}");
        }

        Assert.Contains(workspace.Output(), file => file.Key.Contains("2Loop", StringComparison.Ordinal) && file.Key.Contains("kira", StringComparison.Ordinal)
            && file.Value.Contains(",-", StringComparison.Ordinal));
    }

    [SkippableFact]
    public void A_trace_with_gamma5_needs_a_scheme_and_both_agree_in_four_dimensions()
    {
        Programs.Require("form");
        var card = Card("sm", "e- e+ > vm vm~", 0, "unitary_gauge: true; massless: [e-]; interference: card.yaml");
        using var workspace = new Workspace(card);
        workspace.AddStep("ReduceStep", "reduced");
        Assert.Equal([8102], workspace.Try().Numbers);
        foreach (var scheme in new[] { "larin", "naive" })
        {
            workspace.Write("cards/card.yaml", $"{card}gamma5: {scheme}");
            workspace.Build();
            var (process, amplitudes) = workspace.Amplitudes();
            var point = PhaseSpacePoint.OfCollision(process, 200, 1);
            (point.Values["shat"], point.Values["ver1"], point.Values["wz"]) = (40_000, -20_000 * (1 - Math.Cos(1)), 0);
            Close.Equal(point.Squared(amplitudes), point.Evaluate(Coefficients(workspace)["1"]));
        }
    }

    [SkippableFact]
    public void A_projector_has_its_own_indices_and_only_names_that_mean_something()
    {
        static string With(string index, string factor) => Card("qed", "a > e- e+", 1, "off_shell: [1]; massless: [e-]; "
            + $"projector: {factor}*FermionChain(VB(3,k3,0),GA({index}),U(2,k2,0))*LMT({index},epMU1)");
        using var workspace = Reduced(new Workspace(With("mu", "mta")));
        var expected = Coefficients(workspace);
        workspace.Write("cards/card.yaml", With("dum1", "MTA"));
        workspace.Build();
        Assert.Equal(expected, Coefficients(workspace));
        workspace.Write("cards/card.yaml", With("mu", "SP(k1,k2)"));
        Assert.Contains("'k1'", Assert.Single(workspace.Try().Diagnostics).Message, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void An_on_shell_propagator_is_exported_but_not_reduced()
    {
        Programs.Require("form");
        using var workspace = new Workspace(
            Card("qed", "e- > e- a", 1, "DropWFcorrection: false; interference: tree.yaml"));
        workspace.Write("cards/tree.yaml", Card("qed", "e- > e- a"));
        workspace.Build(properties: ("Formats", "form"));
        workspace.AddStep("ReduceStep", "reduced");
        Assert.Contains("on shell", Assert.Single(workspace.Try().Diagnostics).Message, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void The_sum_has_the_values_of_the_trees_couplings_too()
    {
        const string Model = """
            parameters: {m: 1, g: 1}
            couplings: {Direct: 5*g, Loop: g}
            particles: {A: {spin: 0}, B: {spin: 0, mass: m}}
            vertices:
              direct: {particles: [A, A, A, A], coupling: Direct, orders: {D: 1}}
              loop: {particles: [A, A, B, B], coupling: Loop}
            """;
        using var workspace = new Workspace(
            Card("own", "A A > A A", 1, "coupling_orders: {D: 0}; interference: tree.yaml"), Model);
        workspace.Write("cards/tree.yaml", Card("own", "A A > A A"));
        Assert.All(Coefficients(Reduced(workspace)).Values, coefficient => Assert.EndsWith("*g^3", coefficient, StringComparison.Ordinal));
    }

    [SkippableFact]
    public void A_tree_whose_model_means_something_else_by_a_name_is_refused()
    {
        Programs.Require("form");
        const string Model =
            "couplings: {c: 2}\nparticles: {A: {spin: 0}}\nvertices: {v: {particles: [A, A, A, A], coupling: im*c}}";
        using var workspace = new Workspace(Card("own", "A A > A A", 1, "interference: tree.yaml"), Model);
        workspace.Write("cards/tree.yaml", Card("other", "A A > A A"));
        workspace.Write("models/other.yaml", Model);
        Reduced(workspace).Edit("models/other.yaml", "c: 2", "c: 3");
        Assert.Equal([8103], workspace.Try().Numbers);
    }

    [SkippableTheory]
    [InlineData("DeltaAdj(cla1,cla2)*LMT(epMU1,epMU2)", "cla1")]
    [InlineData("DeltaAdj(clb1,cla2)*LMT(epMU1,epMU2)/SUNTrace(a,a)", "inside a power")]
    [InlineData("DeltaAdj(clb1,cla2)*LMT(epMU1,epMU2)*sqrt(FV(K1,mu)*FV(K1,mu))", "inside a power")]
    [InlineData("DeltaAdj(clb1,cla2)*(LMT(epMU1,epMU2)+LMT(mu,mu)^2)", "more than twice")]
    public void A_slip_in_a_projectors_indices_is_refused(string projector, string hint)
    {
        Programs.Require("form");
        using var workspace = new Workspace(Card("qcd", "g > g", 1, $"off_shell: true; projector: {projector}"));
        workspace.AddStep("ReduceStep", "reduced");
        Assert.Contains(hint, Assert.Single(workspace.Try().Diagnostics).Message, StringComparison.Ordinal);
    }

    /// <summary>With three axial currents, each has a third of the anomaly.</summary>
    [SkippableTheory]
    [InlineData("A > V V", 1)]
    [InlineData("V A > V", 1)]
    [InlineData("V V > A", 1)]
    [InlineData("A > B B", 3)]
    [InlineData("B B > A", 3)]
    public void The_naive_scheme_gives_the_anomaly_whatever_the_order_of_the_legs(string reaction, int shares) =>
        Close.Equal(Divergence(reaction.Replace('B', 'V'), "larin"), shares * Divergence(reaction, "naive"));

    [SkippableFact]
    public void Four_Levi_tensors_are_paired_alike_whatever_the_order_of_the_legs()
    {
        string[] orders = ["A > B B", "B A > B", "B B > A"];
        var ratios = Array.ConvertAll(
            orders, legs => Divergence(legs, "larin") / Divergence(legs.Replace('B', 'V'), "larin"));
        Assert.All(ratios, ratio => Close.Equal(ratios[0], ratio));
    }

    /// <summary>The divergence of the axial current A in a massless triangle, with every integral set to 1.</summary>
    private static Complex Divergence(string reaction, string scheme)
    {
        const string Model = """
            particles: {A: {spin: 1}, B: {spin: 1}, V: {spin: 1}, f: {spin: 1/2, anti: f~}}
            vertices:
              vector: {particles: [f~, f, V], lorentz: 'Gamma(3,2,1)', coupling: 1}
              axial: {for: {x: [A, B]}, particles: [f~, f, $x], lorentz: 'Gamma(3,2,-1)*Gamma5(-1,1)', coupling: 1}
            """;
        var axial = 1 + Array.IndexOf(reaction.Replace(" >", "", StringComparison.Ordinal).Split(' '), "A");
        var (a, b) = (axial == 1 ? 2 : 1, axial == 3 ? 2 : 3);
        var keys = $"off_shell: [{axial}]; gamma5: {scheme}; projector: Levi(epMU{a},epMU{b},k{a},k{b})*FV(K{axial},epMU{axial})";
        using var workspace = Reduced(new Workspace(Card("own", reaction, 1, keys), Model));
        var point =
            new PhaseSpacePoint(workspace.Amplitudes().Process) { Values = { ["diim"] = 3.3, [$"psq{axial}"] = 1 } };
        var sum = Coefficients(workspace).Values.Select(point.Evaluate).Aggregate(Complex.Add);
        Assert.NotEqual(0, sum);
        return sum;
    }

    private static Workspace Reduced(Workspace workspace, params (string, string)[] metadata)
    {
        Programs.Require("form");
        workspace.AddStep("ReduceStep", "reduced", metadata);
        workspace.Build();
        return workspace;
    }

    private static Dictionary<string, string> Coefficients(Workspace workspace, string process = "", string file = "sum") =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(workspace.Folder("_reduced", process), $"{file}.json")))!["coefficients"]!.AsObject()
            .ToDictionary(entry => entry.Key, entry => (string)entry.Value!);
}
