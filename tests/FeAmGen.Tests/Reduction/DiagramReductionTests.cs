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
    private const string GluonTrace = "DeltaAdj(clb1,cla2)*LMT(epMU1,epMU2)";
    private const string Gluon = $"off_shell: true; momentum_symmetry: [K1, K2]; projector: {GluonTrace}";
    private const string Electron = "FermionChain(UB(1,K1,me),U(2,K2,me))";

    /// <summary>With masses, dots, irreducible numerators, partial fractions and permuted legs.</summary>
    [Theory]
    [InlineData("qcd", "g > g", 2, "off_shell: true; gauge_parameter: xi; propagators: {t: [1, inf]}", GluonTrace)]
    [InlineData("sm", "H > H", 2,
        "off_shell: true; propagators: {t: [1, inf]}; exclude_particles: [W+, G+, Z, G0, g]; gamma5: naive", "1")]
    [InlineData("qed", "a a > a a", 1,
        "off_shell: true; exclude_particles: [mu-, ta-]", "LMT(epMU1,epMU3)*FV(K1,epMU2)*FV(K3,epMU4)")]
    [InlineData("qed", "a a > a a", 1,
        "find_external_momentum_shifts: true; exclude_particles: [mu-, ta-]", "LMT(epMU1,epMU3)*FV(k1,epMU2)*FV(k3,epMU4)")]
    public void The_integrals_of_a_diagram_add_up_to_its_integrand(
        string model, string reaction, int loops, string keys, string projector)
    {
        using var workspace = Of(("card", Card(model, reaction, loops, $"{keys}; projector: {projector}")));
        workspace.Steps.Clear();
        workspace.AddStep("ReduceStep", "reduced", ("KeepScaleless", "true"), ("Sum", "false"));
        workspace.Build();
        var (process, amplitudes) = workspace.Amplitudes();
        var families = workspace.Families().ToDictionary(family => $"topology{family.Number}");
        var options = new ContractionOptions { Gamma5 = Gamma5Scheme.Naive };
        var contractor = new Contractor(RecordKinematics.Of(process), loops, [ExprParser.Parse(projector)], options);
        var names = RecordKinematics.Of(process).Names;
        var integrals = 0;
        Rational Value(Expr expr) => ValueAtAPoint(contractor.Reader.Atoms.ToExpr(contractor.Reader.Read(expr)));
        Rational Inverse(Denominator line) => Value(ExprParser.Parse(
            $"SP({names.Print(line.Momentum)},{names.Print(line.Momentum)})-{line.Mass}^2"));
        Rational Integrand(FamilyRecord family, IEnumerable<int> powers) => family.Denominators
            .Zip(powers, (line, power) => Inverse(Denominator.Parse(line, names)).Pow(-power))
            .Aggregate(Rational.One, (product, factor) => product * factor);
        foreach (var amplitude in amplitudes)
        {
            var terms = amplitude.AmpColorList.Zip(
                DiagramReduction.LorentzFactors(amplitude), (colour, lorentz) => ExprParser.Parse(colour) * lorentz);
            var numerator =
                contractor.Scalars(ExprParser.Parse(amplitude.SignedSymmetryFactor) * Expr.Add([.. terms]))[0];
            var difference = Rational.Zero;
            foreach (var family in families.Values)
            {
                foreach (var term in family.Terms.Where(term => term.AmplitudeNumber == amplitude.Number))
                {
                    var shift = term.Shift.Concat(term.ExternalShift ?? new Dictionary<string, string>())
                        .ToDictionary(entry => entry.Key, entry => ExprParser.Parse(entry.Value));
                    var shifted = ExprParser.Parse(term.Coefficient) * numerator.Substitute(shift);
                    difference += Value(shifted) * Integrand(family, term.Powers);
                }
            }

            foreach (var (key, coefficient) in workspace.Json("card", $"amp{amplitude.Number}")["coefficients"]!.AsObject())
            {
                var integral = (Call)ExprParser.Parse(key);
                var powers = integral.Arguments.Select(index => (int)((Number)index).Value.Numerator);
                var value = ValueAtAPoint(ExprParser.Parse((string)coefficient!));
                difference -= value * Integrand(families[integral.Name], powers);
                integrals++;
            }

            Assert.Equal(Rational.Zero, difference);
        }

        Assert.True(integrals > amplitudes.Count);
    }

    /// <summary>
    /// Their 33 scalar products outnumber the lanes of a monomial. The diagram is a product of six bubbles.
    /// </summary>
    [Fact]
    public void Six_loops_are_reduced_too()
    {
        var loops = Enumerable.Range(1, 6).Select(loop => $"q{loop}").ToList();
        var momenta = loops.SelectMany(q => new[] { q, $"{q}+K1", $"{q}+K2" })
            .Concat(loops.SelectMany((_, i) => loops.Take(i), (q, p) => $"{p}-{q}"))
            .ToList();
        int[] powers = [.. momenta.Select(p => p.Length == 2 || p.EndsWith("K2", StringComparison.Ordinal) ? 1 : 0)];
        var products = new Dictionary<string, string> { ["SP(K1,K1)"] = "a", ["SP(K1,K2)"] = "b", ["SP(K2,K2)"] = "c" };
        var term = new TermRecord
        {
            Amplitude = "",
            AmplitudeNumber = 0,
            Shift = new Dictionary<string, string>(),
            Coefficient = "1",
            Powers = powers,
        };
        var family = new FamilyRecord
        {
            Number = 1,
            Denominators = momenta.ConvertAll(p => $"Den({p},0,0)"),
            LoopMomenta = loops,
            ExternalMomenta = ["K1", "K2"],
            KinematicRelation = products,
            CoveringAmplitudes = new Dictionary<string, IReadOnlyDictionary<string, string>>(),
            Terms = [term],
        };
        var reducer = new Reducer(new ReduceSetting
        {
            Loops = loops.Count,
            Legs = family.ExternalMomenta,
            DependentMomenta = new Dictionary<string, string>(),
            ScalarProducts = products,
            Projectors = ["1"],
            PolarisationSums = new Dictionary<int, string>(),
            Values = new Dictionary<string, string> { ["c"] = "3" },
        });

        // A bubble that loses a line has no scale, so 2 q·K2 is −K2², and 2 q5·q6 is −(q5 − q6)².
        var part = Assert.Single(reducer.Reduce(new ReduceInput(["1"], ["SP(q6,K2)^2*SP(q5,q6)"], [family]))[0]);
        var integral = Assert.Single(part.Integrals);
        Assert.Equal([.. powers[..^1], -1], integral.Indices);
        Assert.Equal(new Rational(-9, 8), Assert.Single(integral.Coefficients));
    }

    /// <summary>Long fractions, so that the numerators do not fit in 64 bits.</summary>
    [Fact]
    public void Values_put_in_first_give_what_they_give_at_the_end()
    {
        var values = new Dictionary<string, string>
        {
            ["mt"] = "1725123/10007",
            ["psq1"] = "-98765432123/1009",
            ["ca"] = "3",
            ["nl"] = "5",
        };
        var card = Card("qcd", "g > g", 2, $"{Gluon}; flavour_sum: [d, u, s, c, b]");
        var entries = string.Join(", ", values.Select(entry => $"{entry.Key}: {entry.Value}"));
        using var workspace = Built(("free", card), ("fixed", $"{card}values: {{{entries}}}\n"));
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
        workspace.Edit("models/own.yaml", "ProjM(2,1)+ProjP(2,1)", "im*(ProjM(2,1)-ProjP(2,1))");
        Assert.Equal([8102], workspace.Try().Numbers);
    }

    [Theory]
    [InlineData("qcd", "g > g", "off_shell: true; projector: DeltaAdj(clb1,cla2)*FV(K1,epMU1)", "epMU2")]
    [InlineData("qcd", "g > g", "off_shell: true; projector: DeltaAdj(clb1,cla2)*(LMT(epMU1,epMU2)+FV(K1,epMU1))", "epMU2")]
    [InlineData("qcd", "t > t", "off_shell: true; projector: DeltaFun(clb1,cla2)", "chain")]
    [InlineData("qed", "e- > e-", "projector: FermionChain(VB(1,K1,me),U(2,K2,me))", "chain")]
    [InlineData("qed", "e- > e-", $"values: {{me: 2}}; projector: {Electron}/(SP(K1,K1)-4)", "zero")]
    public void What_cannot_be_reduced_is_refused_before_any_job_runs(
        string model, string reaction, string keys, string hint)
    {
        using var workspace = Of(("a", Card("qcd", "g > g", 1, Gluon)), ("b", Card(model, reaction, 1, keys)));
        var error = Assert.Single(workspace.Try().Diagnostics);
        Assert.Contains(hint, error.Message, StringComparison.Ordinal);
        Assert.EndsWith("b.yaml", error.Location!.Value.File, StringComparison.Ordinal);
        var stores = Directory.GetDirectories(workspace["obj"], "results", SearchOption.AllDirectories);
        Assert.Empty(stores.SelectMany(Directory.GetFileSystemEntries));
    }

    [Fact]
    public void Diagrams_that_differ_in_couplings_and_colour_share_their_integrals()
    {
        const string UpAndDown = "exclude_particles: [W+, t, c, s, b, e-, mu-, ta-]; unitary_gauge: true";
        using var workspace = new Workspace(Card("sm", "a > a", 1, $"off_shell: true; {UpAndDown}"));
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
        var parts = amplitudes.ConvertAll(
            amplitude => reducer.Reduce(new ReduceInput(amplitude.AmpColorList, amplitude.AmpLorentzList, [input]))[0][0]);
        Assert.Equal(2, parts.Count);
        Assert.Same(parts[0].Integrals, parts[1].Integrals);
        Assert.NotEqual(parts[0].Factor, parts[1].Factor);
    }

    [Fact]
    public void The_results_do_not_depend_on_the_number_of_threads()
    {
        SortedDictionary<string, string> Output(string threads)
        {
            const string Boxes = "massless: [e-]; bridges: {any: 0}; gamma5: naive; interference: tree.yaml";
            using var workspace = Of(
                ("loop", Card("sm", "e- e+ > Z H", 1, Boxes)),
                ("tree", Card("sm", "e- e+ > Z H", 0, "massless: [e-]")));
            workspace.Build(properties: ("MaxParallelism", threads));
            return workspace.Output();
        }

        Assert.Equal(Output("1"), Output("4"));
    }

    /// <summary>
    /// Each symbol and scalar product is a number that its name fixes. Every term of a diagram has the same power of i,
    /// up to i².
    /// </summary>
    private static Rational ValueAtAPoint(Expr expr) => ((Number)expr.Rewrite(part => part switch
    {
        Symbol { Name: "im" } => Expr.One,
        Symbol or Call => new Rational($"{part}".Aggregate(17, (hash, letter) => ((hash * 31) + letter) % 1009) + 2, 13),
        _ => null,
    })).Value;
}
