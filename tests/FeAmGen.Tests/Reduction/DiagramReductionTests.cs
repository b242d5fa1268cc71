using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;
using FeAmGen.Reduction;
using FeAmGen.Reduction.Contraction;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Reduction.ReducedProject;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Reduction;

public class DiagramReductionTests
{
    private const string Gluon = "off_shell: true; momentum_symmetry: [K1, K2]; projector: DeltaAdj(clb1,cla2)*LMT(epMU1,epMU2)";
    private const string Electron = "FermionChain(UB(1,K1,me),U(2,K2,me))";

    /// <summary>With masses, dots, irreducible numerators, partial fractions and permuted legs.</summary>
    [Theory]
    [InlineData("qcd", "g > g", 2, "off_shell: true; gauge_parameter: xi; propagators: {t: [1, inf]}", "DeltaAdj(clb1,cla2)*LMT(epMU1,epMU2)")]
    [InlineData("sm", "H > H", 2, "off_shell: true; propagators: {t: [1, inf]}; exclude_particles: [W+, G+, Z, G0, g]; gamma5: naive", "1")]
    [InlineData("qed", "a a > a a", 1, "off_shell: true; exclude_particles: [mu-, ta-]", "LMT(epMU1,epMU3)*FV(K1,epMU2)*FV(K3,epMU4)")]
    [InlineData("qed", "a a > a a", 1, "find_external_momentum_shifts: true; exclude_particles: [mu-, ta-]", "LMT(epMU1,epMU3)*FV(k1,epMU2)*FV(k3,epMU4)")]
    public void The_integrals_of_a_diagram_add_up_to_its_integrand(string model, string reaction, int loops, string keys, string projector)
    {
        using var workspace = Of(("card", Card(model, reaction, loops, $"{keys}; projector: {projector}")));
        workspace.Steps.Clear();
        workspace.AddStep("ReduceStep", "reduced", ("KeepScaleless", "true"), ("Sum", "false"));
        workspace.Build();
        var (process, amplitudes) = workspace.Amplitudes();
        var families = workspace.Families().ToDictionary(family => $"topology{family.Number}");
        var options = new ContractionOptions { Gamma5 = Gamma5Scheme.Naive };
        var contractor = new Contractor(RecordKinematics.Of(process), loops, [ExprParser.Parse(projector)], options);
        Rational Value(Expr expr) => ValueAtAPoint(contractor.Reader.Atoms.ToExpr(contractor.Reader.Read(expr)));
        Rational Integrand(FamilyRecord family, IEnumerable<Expr> powers) => family.Denominators.Select(text => (Call)ExprParser.Parse(text))
            .Zip(powers, (line, power) => Expr.Pow(Value(Expr.Apply("SP", line.Arguments[0], line.Arguments[0]) - Expr.Pow(line.Arguments[1], 2)), -power))
            .Aggregate(Rational.One, (product, factor) => product * Value(factor));
        foreach (var amplitude in amplitudes)
        {
            var colours = amplitude.AmpColorList.Select(colour => ExprParser.Parse($"({amplitude.SignedSymmetryFactor})*({colour})"));
            var numerator = contractor.Scalars(Expr.Add([.. colours.Zip(DiagramReduction.LorentzFactors(amplitude), (a, b) => a * b)]))[0];
            var direct = Rational.Zero;
            foreach (var (family, term) in families.Values.SelectMany(family => family.Terms, (family, term) => (family, term)))
            {
                var shift = term.Shift.Concat(term.ExternalShift ?? new Dictionary<string, string>())
                    .ToDictionary(entry => entry.Key, entry => ExprParser.Parse(entry.Value));
                direct += term.AmplitudeNumber != amplitude.Number ? 0
                    : Value(ExprParser.Parse(term.Coefficient) * numerator.Substitute(shift)) * Integrand(family, term.Powers.Select(power => (Expr)power));
            }

            var reduced = workspace.Json("card", $"amp{amplitude.Number}")["coefficients"]!.AsObject()
                .Select(entry => (Integral: (Call)ExprParser.Parse(entry.Key), Coefficient: ExprParser.Parse((string)entry.Value!)))
                .Select(entry => ValueAtAPoint(entry.Coefficient) * Integrand(families[entry.Integral.Name], entry.Integral.Arguments));
            Assert.Equal(direct, reduced.Aggregate(Rational.Zero, (sum, term) => sum + term));
        }
    }

    /// <summary>Long fractions, so that the numerators do not fit in 64 bits.</summary>
    [Fact]
    public void Values_put_in_first_give_what_they_give_at_the_end()
    {
        var values = new Dictionary<string, string> { ["mt"] = "1725123/10007", ["psq1"] = "-98765432123/1009", ["ca"] = "3", ["nl"] = "5" };
        var card = Card("qcd", "g > g", 2, $"{Gluon}; flavour_sum: [d, u, s, c, b]");
        using var workspace = Built(("free", card), ("fixed", $"{card}values: {{{string.Join(", ", values.Select(v => $"{v.Key}: {v.Value}"))}}}\n"));
        var numbers = values.ToDictionary(entry => entry.Key, entry => ExprParser.Parse(entry.Value));
        var early = workspace.Sum("fixed");
        Assert.Equal(workspace.Sum("free").Keys, early.Keys);
        foreach (var (integral, coefficient) in workspace.Sum("free"))
        {
            AssertEqual(RationalFunction.Of(ExprParser.Parse(coefficient).Substitute(numbers)), Parse(early[integral]));
        }
    }

    [Fact]
    public void The_sum_of_both_chiral_projectors_needs_no_scheme()
    {
        const string Model = """
            extends: qed
            parameters: {y: 1}
            particles: {S: {spin: 0}}
            vertices:
              yukawa: {particles: [e+, e-, S], lorentz: 'Identity(2,1)', coupling: -im*y}
            """;
        using var workspace = Of(("card", Card("own", "S > a a", 1, "off_shell: [1]; projector: LMT(epMU2,epMU3)")));
        workspace.Write("models/own.yaml", Model);
        workspace.Build();
        var expected = workspace.Sum("card");
        Assert.NotEmpty(expected);
        workspace.Edit("models/own.yaml", "Identity(2,1)", "ProjM(2,1)+ProjP(2,1)");
        workspace.Build();
        Assert.Equal(expected, workspace.Sum("card"));
        workspace.Edit("models/own.yaml", "+ProjP", "-ProjP");
        Assert.Equal([8102], workspace.Try().Numbers);
    }

    [Theory]
    [InlineData("qcd", "g > g", "off_shell: true; projector: DeltaAdj(clb1,cla2)*FV(K1,epMU1)", "epMU2")]
    [InlineData("qcd", "g > g", "off_shell: true; projector: DeltaAdj(clb1,cla2)*(LMT(epMU1,epMU2)+FV(K1,epMU1))", "epMU2")]
    [InlineData("qcd", "t > t", "off_shell: true; projector: DeltaFun(clb1,cla2)", "chain")]
    [InlineData("qed", "e- > e-", "projector: FermionChain(VB(1,K1,me),U(2,K2,me))", "chain")]
    [InlineData("qed", "e- > e-", $"values: {{me: 2}}; projector: {Electron}/(SP(K1,K1)-4)", "zero")]
    public void What_cannot_be_reduced_is_refused_before_any_job_runs(string model, string reaction, string keys, string hint)
    {
        using var workspace = Of(("a", Card("qcd", "g > g", 1, Gluon)), ("b", Card(model, reaction, 1, keys)));
        var error = Assert.Single(workspace.Try().Diagnostics);
        Assert.Contains(hint, error.Message, StringComparison.Ordinal);
        Assert.EndsWith("b.yaml", error.Location!.Value.File, StringComparison.Ordinal);
        Assert.Empty(Directory.GetDirectories(workspace["obj"], "results", SearchOption.AllDirectories).SelectMany(Directory.GetFileSystemEntries));
    }

    [Fact]
    public void Diagrams_that_differ_in_couplings_and_colour_share_their_integrals()
    {
        using var workspace = new Workspace(Card("sm", "a > a", 1, "off_shell: true; exclude_particles: [W+, t, c, s, b, e-, mu-, ta-]; unitary_gauge: true"));
        workspace.Build();
        var (process, amplitudes) = workspace.Amplitudes();
        var family = Assert.Single(workspace.Families());
        var reducer = new Reducer(new ReduceSetting
        {
            Loops = 1,
            Legs = process.ExtMomList,
            DependentMomenta = process.DependentMomenta,
            ScalarProducts = process.KinRelation,
            Projectors = ["LMT(epMU1,epMU2)"],
            PolarisationSums = new Dictionary<int, string>(),
            Values = new Dictionary<string, string>(),
        });
        var input = family with { Terms = [family.Terms[0]] };
        var parts = amplitudes.ConvertAll(amplitude => reducer.Reduce(new ReduceInput(amplitude.AmpColorList, amplitude.AmpLorentzList, [input]))[0][0]);
        Assert.Equal(2, parts.Count);
        Assert.Same(parts[0].Integrals, parts[1].Integrals);
        Assert.NotEqual(parts[0].Factor, parts[1].Factor);
    }

    [Fact]
    public void The_results_do_not_depend_on_the_number_of_threads()
    {
        SortedDictionary<string, string> Output(string threads)
        {
            using var workspace = Of(("loop", Card("sm", "e- e+ > Z H", 1, "massless: [e-]; bridges: {any: 0}; gamma5: naive; interference: tree.yaml")),
                ("tree", Card("sm", "e- e+ > Z H", 0, "massless: [e-]")));
            workspace.Build(properties: ("MaxParallelism", threads));
            return workspace.Output();
        }

        Assert.Equal(Output("1"), Output("4"));
    }

    /// <summary>Each symbol and scalar product is a number that its name fixes. Every term of a diagram has the same power of i, up to i².</summary>
    private static Rational ValueAtAPoint(Expr expr) => ((Number)expr.Rewrite(part => part switch
    {
        Symbol { Name: "im" } => Expr.One,
        Symbol or Call => new Rational(part.ToString().Aggregate(17, (hash, letter) => ((hash * 31) + letter) % 1009) + 2, 13),
        _ => null,
    })).Value;
}
