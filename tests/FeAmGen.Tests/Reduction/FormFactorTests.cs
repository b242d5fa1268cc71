using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;
using FeAmGen.Reduction;
using FeAmGen.Reduction.Contraction;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Reduction.ReducedProject;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Reduction;

public class FormFactorTests
{
    private const string Found = "form_factors: true";
    private const string Vertex = "off_shell: [2]; one_particle_irreducible: true; exclude_particles: [mu-, ta-]";

    /// <summary>
    /// The tree is contracted with the structures of basis.json. The two sides agree in diim dimensions, integral by
    /// integral.
    /// </summary>
    [Theory]
    [InlineData("qcd", "u u~ > t t~", "", "exclude_particles: [d, s, c, b]")]
    [InlineData("qcd", "g g > t t~", "", "exclude_particles: [d, s, c, b]")]
    [InlineData("sm", "e- e+ > H Z", "gamma5: naive; massless: [e-]", "exclude_particles: [d, u, s, c, mu-, ta-, vm, vt]")]
    public void Form_factors_times_the_tree_give_the_interference(
        string model, string reaction, string shared, string ofLoop)
    {
        var keys = $"{shared}; {ofLoop}; values: {{wt: 0}}";
        using var workspace = Built(
            ("tree", Card(model, reaction, 0, shared.Replace("gamma5: naive", "", StringComparison.Ordinal))),
            ("found", Card(model, reaction, 1, $"{keys}; {Found}")),
            ("direct", Card(model, reaction, 1, $"{keys}; interference: tree.yaml")));
        var overlaps = TimesTree(workspace, shared.Length > 0 ? Gamma5Scheme.Naive : null);
        var contracted = workspace.FormFactors("found")
            .SelectMany(formFactor => formFactor.Value, (formFactor, entry) =>
                (entry.Key, Value: Parse(entry.Value) * overlaps[formFactor.Key]))
            .ToLookup(entry => entry.Key, entry => entry.Value);
        var direct = workspace.Sum("direct");
        Assert.NotEmpty(direct);
        Assert.All(direct.Keys.Union(contracted.Select(integral => integral.Key)), integral => Assert.Equal(
            Parse(direct.GetValueOrDefault(integral, "0")).Residue,
            contracted[integral].Aggregate(0u, (sum, term) => PrimeField.Add(sum, term.Residue))));
    }

    /// <summary>
    /// Both sides are evaluated with explicit spinors, polarisation vectors and colour matrices, for every state.
    /// </summary>
    [Theory]
    [InlineData("qcd", "g g > t t~", "")]
    [InlineData("qcd", "u u > u u", "")]
    [InlineData("qcd", "t t~ > t t~", "")]
    [InlineData("qcd", "u u~ > g g", "reference_momenta: {3: k4, 4: k3}")]
    [InlineData("qed", "e- e+ > e- e+", "")]
    [InlineData("sm", "e- e+ > W+ W-", "gamma5: naive; massless: [e-]")]
    [InlineData("sm", "e- e+ > t t~", "gamma5: naive; massless: [e-]")]
    [InlineData("sm", "e- e+ > t t~", "gamma5: larin; massless: [e-]")]
    [InlineData("qcd", "u u~ > d d~ g", "reference_momenta: {5: k1+k2}")]
    public void Form_factors_times_their_structures_give_the_tree_amplitude(string model, string reaction, string keys)
    {
        using var workspace =
            Built(("card", Card(model, reaction, 0, $"{keys}; {(model == "qed" ? "" : "values: {wt: 0}")}; {Found}")));
        var (process, amplitudes) = workspace.Amplitudes();
        var point = PointOf(process);
        var structures = workspace.Structures("card");
        var terms = workspace.FormFactors("card").Select(formFactor =>
        {
            var factors = ((Product)ExprParser.Parse($"2*{structures[formFactor.Key]}"))
                .Factors.ToLookup(ColourBasis.HasColour);
            return amplitudes[0] with
            {
                SignedSymmetryFactor = $"({formFactor.Value["1"]})/2",
                AmpColorList = [Expr.Multiply([.. factors[true]]).ToString()],
                AmpLorentzList = [Expr.Multiply([.. factors[false]]).ToString()],
            };
        }).ToList();
        var random = new Random(1);
        var pairs = Enumerable.Range(0, 6).SelectMany(_ =>
        {
            random.GetItems([0, 1], point.States.AsSpan());
            return point.Sum(amplitudes).Zip(point.Sum(terms)).ToList();
        }).ToList();
        var scale = pairs.Max(pair => pair.First.Magnitude);
        Assert.True(scale > 0);
        Assert.All(pairs, pair =>
            Assert.True(Complex.Abs(pair.First - pair.Second) < 1e-7 * scale, $"{pair.Second} is not {pair.First}"));
    }

    /// <summary>
    /// F2 = (α/2π) θ/sin θ with q² = 4 m² sin²(θ/2), and F1(0) cancels the on-shell wave function counterterm.
    /// </summary>
    [Fact]
    public void The_electron_vertex_has_the_Dirac_and_Pauli_form_factors()
    {
        using var workspace = Built(
            ("tree", Card("qed", "e- a > e-", 0, $"off_shell: [2]; {Found}")),
            ("loop", Card("qed", "e- a > e-", 1, $"{Vertex}; {Found}")));
        var point =
            new PhaseSpacePoint(workspace.Amplitudes(FolderOf("loop")).Process) { Values = { ["me"] = 1, ["psq2"] = 1 } };
        var triangles = new Triangles(workspace.Families(FolderOf("loop")), point, "psq2");
        var (name, tree) = Assert.Single(workspace.FormFactors("tree"));
        var unit = point.Evaluate(tree["1"]) * point.Evaluate("ee^2/(16*pi^2)");
        var loop = workspace.FormFactors("loop");
        Assert.Equal("F1", name);

        var theta = Math.PI / 3;
        AssertNear(2 * theta / Math.Sin(theta), triangles.InFourDimensions(loop["F2"]) / unit);
        AssertNear(1, 1 + (triangles.Sum(loop.GetValueOrDefault("F3", []), 4.3) / unit));
        point.Values["psq2"] = 1e-5;
        AssertNear(2, triangles.InFourDimensions(loop["F2"]) / unit);
        AssertNear(Triangles.Gamma(-0.15) * 3.3 / 1.3, triangles.Sum(loop["F1"], 4.3) / unit);
    }

    [Fact]
    public void A_Higgs_boson_decays_to_photons_through_one_form_factor()
    {
        using var workspace = Built(("card", Card("sm", "H > a a", 1, Found)));
        var point = HiggsPoint(workspace);
        var formFactor = Assert.Single(workspace.FormFactors("card"));
        Assert.StartsWith(
            "LMT(epMU2,epMU3)*VecEpC", Assert.Single(workspace.Structures("card")).Value, StringComparison.Ordinal);
        Assert.Equal("k3", (string?)workspace.Json("card", "basis")["reference_momenta"]!["2"]);

        var w = point.Real("mh^2/(4*mw^2)");
        var ofW = -((2 * w * w) + (3 * w) + (3 * ((2 * w) - 1) * Math.Pow(Math.Asin(Math.Sqrt(w)), 2))) / (w * w);
        var expected = point.Real("ee^2/(8*pi^2*vev)*mh^2/2") * Math.Abs(ofW + (4.0 / 3 * OfTopLoop(point)));
        AssertNear(
            expected, new Triangles(workspace.Families(), point, "mh^2").InFourDimensions(formFactor.Value).Magnitude);
    }

    /// <summary>The other card has the same families, and half the amplitude.</summary>
    [Theory]
    [InlineData("card")]
    [InlineData("other")]
    public void A_loop_interfered_with_a_loop_gives_the_Higgs_bosons_width_into_gluons(string partner)
    {
        using var workspace = Built(
            ("card", Card("sm", "g g > H", 1, $"interference: {partner}.yaml")),
            ("other", Card("sm", "g g > H", 1, "couplingfactor: 2")));
        var point = HiggsPoint(workspace);
        var formFactor =
            point.Real("g^2/(16*pi^2*vev)*mh^2/2") * OfTopLoop(point) / (partner == "card" ? 1 : Math.Sqrt(2));
        var triangles = new Triangles(workspace.Families(FolderOf("card")), point, "mh^2");
        AssertNear(2 * 8 * formFactor * formFactor, triangles.InFourDimensions(workspace.Sum("card")));
    }

    [Fact]
    public void A_tree_times_a_conjugate_loop_is_the_conjugate_of_the_loop_times_the_tree()
    {
        const string Keys = "exclude_particles: [d, s, c, b, t]; interference: ";
        using var workspace = Built(
            ("tree", Card("qcd", "u u~ > g g", 0, $"{Keys}loop.yaml")),
            ("loop", Card("qcd", "u u~ > g g", 1, $"{Keys}tree.yaml")));
        var direct = workspace.Sum("loop");
        var conjugate = workspace.Sum("tree");
        Assert.Equal(direct.Keys.Select(integral => $"conj({integral})"), conjugate.Keys);

        // A loop without its measure is imaginary beside the tree.
        Assert.All(direct, entry => AssertEqual(-Parse(entry.Value), Parse(conjugate[$"conj({entry.Key})"])));
    }

    [Fact]
    public void A_seed_gives_each_of_its_processes_a_basis_and_an_edit_leaves_nothing_behind()
    {
        var seed = Card("qcd", "parton parton > t t~", 0, $"partons: [g, u, u~]; values: {{wt: 0}}; {Found}");
        using var workspace = Built(("card", seed));
        Assert.Equal(2, workspace.Output().Keys.Count(file => file.EndsWith("basis.json", StringComparison.Ordinal)));
        workspace.Edit("cards/card.yaml", Found, "interference: card.yaml");
        Assert.Equal(0, workspace.Build().Computed);
        Assert.Equal(workspace.CleanOutput(), workspace.Output());
    }

    [Fact]
    public void Self_energies_have_the_structures_of_the_textbook()
    {
        const string OffShell = $"off_shell: true; {Found}";
        using var workspace = Built(
            ("top", Card("qcd", "t > t", 1, OffShell)),
            ("gluon", Card("qcd", "g > g", 1, $"{OffShell}; exclude_particles: [t]")),
            ("neutrino", Card("sm", "ve > ve", 1, $"{OffShell}; massless: [e-]; gamma5: naive")));
        Assert.Equal(
            [
                "DeltaFun(cla2,clb1)*FermionChain(SpinorIndex(2),GA(K1),SpinorIndex(1))",
                "DeltaFun(cla2,clb1)*mt*FermionChain(SpinorIndex(2),SpinorIndex(1))",
            ],
            workspace.Structures("top").Values);

        // (−i)(i)(i g)² cf γ^μ m γ_μ, and −1 for a chain from leg 2 to leg 1.
        AssertEqual(Parse("g^2*(ca^2-1)/(2*ca)*diim"), Parse(Assert.Single(workspace.FormFactors("top")["F2"]).Value));
        Assert.Equal(["F1"], workspace.FormFactors("gluon").Keys);
        var neutrino = workspace.FormFactors("neutrino");
        Assert.Equal(["F1", "F1A"], neutrino.Keys);
        Assert.All(neutrino["F1"], entry => AssertEqual(-Parse(entry.Value), Parse(neutrino["F1A"][entry.Key])));
    }

    [Fact]
    public void Three_gluons_off_shell_have_fourteen_structures_and_no_symmetric_colour()
    {
        using var workspace = Built(("card", Card("qcd", "g > g g", 0, $"off_shell: true; {Found}")));
        Assert.Equal(
            14, workspace.Structures("card").Keys.Count(name => name.EndsWith("_f123", StringComparison.Ordinal)));
        Assert.Equal(6, workspace.FormFactors("card").Count);
        Assert.All(workspace.FormFactors("card").Keys, name => Assert.EndsWith("_f123", name, StringComparison.Ordinal));
    }

    [Fact]
    public void A_pseudoscalar_couples_to_photons_through_a_Levi_tensor()
    {
        const string Model = """
            parameters: {m: 1, ms: 1}
            particles: {P: {spin: 0, mass: ms}, a: {spin: 1}, f: {spin: 1/2, anti: f~, mass: m}}
            vertices:
              vector: {particles: [f~, f, a], lorentz: 'Gamma(3,2,1)', coupling: im}
              yukawa: {particles: [f~, f, P], lorentz: 'Gamma5(2,1)', coupling: 1}
            """;
        using var workspace = Of(("card", Card("own", "P > a a", 1, $"gamma5: larin; {Found}")));
        workspace.Write("models/own.yaml", Model);
        workspace.Build();
        var (name, coefficients) = Assert.Single(workspace.FormFactors("card"));
        Assert.StartsWith("Levi(epMU2,epMU3,k2,k3)", workspace.Structures("card")[name], StringComparison.Ordinal);
        Assert.Equal("topology1(1,1,1)", Assert.Single(coefficients).Key);
        AssertEqual(Parse("(8*m)^4"), Parse(coefficients["topology1(1,1,1)"]).Pow(4));
    }

    [Fact]
    public void A_cards_own_basis_is_completed_and_a_rest_is_named()
    {
        const string Gluon = "off_shell: true; exclude_particles: [t]; form_factors:\n  ";
        using var workspace = Of(
            ("enough", Card("qcd", "g > g", 1, Gluon + "Pi: DeltaAdj(clb1,cla2)*(psq1*LMT(epMU1,epMU2)-FV(K1,epMU1)*FV(K2,epMU2))")),
            ("short", Card("qcd", "g > g", 1, Gluon + "metric: 2*SUNT(clb1,i,j)*SUNT(cla2,j,i)*LMT(epMU1,epMU2)")));
        var warning = Assert.Single(workspace.Build().Diagnostics);
        Assert.Equal(8132, warning.Number);
        Assert.EndsWith("short.yaml", warning.Location?.File, StringComparison.Ordinal);
        var (name, pi) = Assert.Single(workspace.FormFactors("enough"));
        Assert.Equal("Pi", name);

        // The transverse structure completes the metric, and is all that there is.
        var completed = workspace.FormFactors("short");
        Assert.Empty(completed["metric"]);
        AssertEqual(Parse(Assert.Single(pi).Value) * Parse("psq1"), Parse(Assert.Single(completed["rest_F1"]).Value));
    }

    [Fact]
    public void A_cards_own_basis_may_be_chiral()
    {
        const string Basis = """
            gamma5: naive
            form_factors:
              left: DeltaFun(clb1,cla3)*FermionChain(UB(3,k3,0),GA(epMU2),PL,U(1,K1,MT))
              right: DeltaFun(cla3,clb1)*FermionChain(UB(3,k3,0),GA(epMU2),PR,U(1,K1,MT))
            """;
        using var workspace = Of(("card", Card("sm", "t > W+ b", 0, $"massless: [b]; {Basis}")));
        Assert.Empty(workspace.Build().Diagnostics);
        var formFactors = workspace.FormFactors("card");
        Assert.Equal(["left", "right"], formFactors.Keys);
        Assert.Empty(formFactors["right"]);
        var point = new PhaseSpacePoint(workspace.Amplitudes().Process);
        Close.Equal(point.Evaluate("ee/(sw*sqrt2)"), point.Evaluate(formFactors["left"]["1"]).Magnitude);
    }

    [Fact]
    public void Named_projectors_give_what_each_gives_alone()
    {
        const string Trace = "DeltaAdj(clb1,cla2)*LMT(epMU1,epMU2)";
        const string Gluon = "off_shell: true; exclude_particles: [t]; projector: ";
        using var workspace = Built(
            ("both", Card("qcd", "g > g", 1, $"{Gluon}\n  ward: DeltaAdj(clb1,cla2)*FV(K1,epMU1)*FV(K1,epMU2)\n  trace: {Trace}")),
            ("one", Card("qcd", "g > g", 1, Gluon + Trace)));
        Assert.Empty(workspace.FormFactors("both")["ward"]);
        Assert.Equal(workspace.Sum("one"), workspace.FormFactors("both")["trace"]);
    }

    [SkippableFact]
    public void Each_form_factor_reaches_a_later_step()
    {
        Programs.Require("form");
        using var workspace = Of(("card", Card("qcd", "t > t", 1, $"off_shell: true; {Found}")));
        workspace.Write("steps/mass.frm", "id FormFactor(1) = 0;\nid FormFactor(2) = 1;\nid ca^fgN? = 2^fgN;");
        workspace.AddStep("FormStep", "steps/mass.frm", ("After", "reduced"), ("Sum", "true"));
        workspace.Build();
        var text = File.ReadAllText(Path.Combine(workspace.Folder("_mass"), "sum.txt"));
        AssertEqual(Parse("3/4*g^2*diim*topology1(1,1)"), RationalFunction.Of(FormSyntax.Read(text)));
    }

    [Theory]
    [InlineData("e- > e- a", Found, 8130, "off_shell")]
    [InlineData("e- a > e-", $"off_shell: [2]; values: {{psq2: 0}}; {Found}", 8130, "Gram determinant")]
    [InlineData("a > a", "off_shell: true; form_factors:\n  A: LMT(epMU1,epMU2)\n  B: psq1*LMT(epMU2,epMU1)", 8131, "'B'")]
    [InlineData("a > a", "off_shell: true; form_factors:\n  A: FV(q1,epMU1)*FV(K1,epMU2)", 8131, "loop momentum")]
    [InlineData("e- > e-", "form_factors:\n  A: FermionChain(UB(1,K1,me),U(2,K2,me))", 8131, "write VB(1,K1,me)")]
    [InlineData("e- e+ > a a", $"{Found}; reference_momenta: {{3: k3}}", 8133, "orthogonal")]
    [InlineData("e- e+ > a a", $"{Found}; reference_momenta: {{1: k3}}", 8133, "3, 4")]
    [InlineData("e- e+ > a a", $"{Found}; reference_momenta: {{3: p}}", 8133, "'p'")]
    [InlineData("a > e- e+", "off_shell: [2, 3]; reference_momenta: {1: K2}; "
        + "projector: FermionChain(SpinorIndex(3),GA(epMU1),SpinorIndex(2))", 8133, "no projector holds")]
    [InlineData("a > a", "form_factors: [F1, F2]", 105, "or the structures")]
    [InlineData("a > a", "projector: {}", 8105, "no expression")]
    [InlineData("a > a", $"{Found}; projector: 1", 8105, "form_factors")]
    public void What_has_no_form_factors_is_refused_by_name(string reaction, string keys, int number, string hint)
    {
        using var workspace = Of(("card", Card("qed", reaction, 1, keys)));
        var error = Assert.Single(workspace.Try().Diagnostics);
        Assert.Equal(number, error.Number);
        Assert.Contains(hint, error.Message, StringComparison.Ordinal);
    }

    private static void AssertNear(Complex expected, Complex actual) =>
        Assert.True(Complex.Abs(expected - actual) < 1e-4 * expected.Magnitude, $"{actual} is not {expected}");

    private static PhaseSpacePoint HiggsPoint(Workspace workspace)
    {
        var point = new PhaseSpacePoint(workspace.Amplitudes(FolderOf("card")).Process);
        point.Values["ymt"] = point.Evaluate("mt");
        point.Values["ca"] = 3;
        return point;
    }

    /// <summary>It tends to 4/3 for a heavy quark.</summary>
    private static double OfTopLoop(PhaseSpacePoint point)
    {
        var t = point.Real("mh^2/(4*mt^2)");
        return 2 * (t + ((t - 1) * Math.Pow(Math.Asin(Math.Sqrt(t)), 2))) / (t * t);
    }

    /// <summary>Each structure of the card <c>found</c> times the conjugate tree.</summary>
    private static Dictionary<string, RationalFunction> TimesTree(Workspace workspace, Gamma5Scheme? scheme)
    {
        var (process, amplitudes) = workspace.Amplitudes(FolderOf("tree"));
        var kinematics = RecordKinematics.Of(process);
        var conjugation = new Conjugation(process.ModelParameterDict, []);
        var couplings = process.ModelCouplingDict
            .ToDictionary(entry => entry.Key, entry => ExprParser.Parse(entry.Value));
        var tree = amplitudes.SelectMany(amplitude =>
            amplitude.AmpColorList.Zip(DiagramReduction.LorentzFactors(amplitude), (colour, lorentz) =>
                ExprParser.Parse($"{amplitude.SignedSymmetryFactor}*({colour})") * lorentz.Substitute(couplings)));
        var references = workspace.Json("found", "basis")["reference_momenta"]!;
        Symbol? ReferenceOf(int leg) => references[$"{leg}"] is { } name ? new Symbol((string)name!) : null;
        var vectors = process.Incoming.Concat(process.Outgoing).Select(name => process.Particles[name]).Index()
            .Where(leg => leg.Item.Spin == 3);
        var options = new ContractionOptions
        {
            Gamma5 = scheme,
            Values = new Dictionary<string, Expr> { ["wt"] = 0 },
            PolarisationSums = vectors.ToDictionary(leg => leg.Index + 1, leg => PolarisationSum.Of(
                kinematics, leg.Index, ExprParser.Parse(leg.Item.Mass), ReferenceOf(leg.Index + 1))),
        };
        var contractor = new Contractor(kinematics, 0, [Expr.Add([.. tree.Select(conjugation.Of)])], options);
        return workspace.Structures("found").ToDictionary(
            entry => entry.Key, entry => RationalFunction.Of(contractor.Scalars(ExprParser.Parse(entry.Value))[0]));
    }

    /// <summary>
    /// The polarisation vectors there have no time component, so their reference is the total momentum.
    /// </summary>
    private static PhaseSpacePoint PointOf(ProcessRecord process)
    {
        var point = process.ExtMomList.Count == 4 ? PhaseSpacePoint.OfCollision(process, 500, 1) : FiveMassless(process);
        double[] Outgoing(int leg) =>
            Array.ConvertAll(point.Momenta[process.ExtMomList[leg]], x => leg < process.NInc ? -x : x);
        var legs = process.ExtMomList.Count;
        var pairs = Enumerable.Range(0, legs - 3).SelectMany(
            i => Enumerable.Range(i + 1, legs - 2 - i),
            (i, j) => Outgoing(i).Zip(Outgoing(j), (a, b) => a + b).ToArray());
        foreach (var (n, sum) in pairs.Index())
        {
            point.Values[n == 0 ? "shat" : $"ver{n}"] = PhaseSpacePoint.Dot(sum, sum);
        }

        point.Values["ca"] = 3;
        point.Values["wz"] = 0;
        return point;
    }

    private static PhaseSpacePoint FiveMassless(ProcessRecord process)
    {
        var beam = (16 + Math.Sqrt(56)) / 2;
        return new PhaseSpacePoint(process)
        {
            Momenta =
            {
                ["k1"] = [beam, 0, 0, beam], ["k2"] = [beam, 0, 0, -beam],
                ["k3"] = [7, 2, 3, 6], ["k4"] = [9, 4, -7, -4], ["k5"] = [Math.Sqrt(56), -6, 4, -2],
            },
        };
    }
}
