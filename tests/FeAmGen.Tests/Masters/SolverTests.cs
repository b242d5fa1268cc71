using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Formats.Exports;
using FeAmGen.Masters;
using FeAmGen.Reduction;
using static FeAmGen.Tests.Reduction.ReducedProject;

namespace FeAmGen.Tests.Masters;

/// <summary>
/// The closed formulas are those of Smirnov, Analytic Tools for Feynman Integrals (2012), chapter 10.
/// </summary>
public class SolverTests
{
    private const int Cases = 12;
    private const string Kite = "q1:0 q1+p:0 q2:0 q2+p:0 q1-q2:0";
    private const string MassiveBubble = "q1:ma q1+p:mb";

    private readonly MemoryStore store = new();

    [Fact]
    public void Massless_bubbles_are_ratios_of_Gamma_functions() => Compare(
        Space("psq", "q1:0 q1+p:0"),
        random => [random.Next(1, 8), random.Next(1, 8)],
        n => Parse($"psq^{-n.Sum()}") * Gamma(1, -n[0]) * Gamma(1, -n[1]) * Gamma(-1, n.Sum())
            / (Gamma(0, n[0]) * Gamma(0, n[1]) * Gamma(2, -n.Sum())));

    [Fact]
    public void Bubbles_on_the_mass_shell_are_tadpoles() => Compare(
        Space("m^2", "q1:0 q1+p:m"),
        random => [random.Next(-5, 6), random.Next(1, 6)],
        n => Parse($"(-m^2)^{-n.Sum()}") * Gamma(2, (-2 * n[0]) - n[1]) * Gamma(-1, n.Sum()) / (Gamma(2, -n.Sum()) * Gamma(0, n[1])));

    [Fact]
    public void Two_loop_vacuum_integrals_with_one_mass_have_one_master() => Compare(
        Space(null, "q1:m q2:0 q1+q2:0"),
        random => [random.Next(1, 5), random.Next(1, 5), random.Next(1, 5)],
        n => Parse($"(-m^2)^{-n.Sum()}") * Gamma(-1, n[1] + n[2]) * Gamma(1, -n[1]) * Gamma(1, -n[2]) * Gamma(-2, n.Sum())
            / (Gamma(0, n[0]) * Gamma(0, n[1]) * Gamma(0, n[2])));

    /// <summary>
    /// The lines 2, 3 and 5 are the mirror image of 1, 4 and 5. Either way, one bubble is inserted into another.
    /// </summary>
    [Fact]
    public void Nested_bubbles_of_both_mirror_sectors_have_the_same_master() => Compare(
        Space("psq", Kite),
        random =>
        {
            int[] powers = [random.Next(1, 4), random.Next(-3, 2), 0, random.Next(1, 4), random.Next(1, 4)];
            return random.Next(2) == 0 ? powers : [powers[1], powers[0], powers[3], powers[2], powers[4]];
        },
        n =>
        {
            n = n[2] == 0 ? n : [n[1], n[0], n[3], n[2], n[4]];
            var inner = Gamma(1, -n[3]) * Gamma(1, -n[4]) * Gamma(-1, n[3] + n[4])
                / (Gamma(0, n[3]) * Gamma(0, n[4]) * Gamma(2, -n[3] - n[4]));
            var joined = n[1] + n[3] + n[4];
            var outer = Gamma(1, -n[0]) * Gamma(2, -joined) * Gamma(-2, n.Sum()) / (Gamma(0, n[0]) * Gamma(-1, joined) * Gamma(3, -n.Sum()));
            return Parse($"psq^{-n.Sum()}") * inner * outer;
        });

    [Theory]
    [InlineData("psq", "0 0 0", 1)]
    [InlineData("psq", "m m m", 2)]
    [InlineData("m^2", "m m m", 1)]
    [InlineData("psq", "ma ma mb", 3)]
    [InlineData("psq", "ma mb mc", 4)]
    public void A_sunrise_has_as_many_masters_as_the_literature_says_and_none_has_a_numerator(string square, string masses, int count)
    {
        var mass = masses.Split(' ');
        var space = Space(square, $"q1:{mass[0]} q2:{mass[1]} q1+q2+p:{mass[2]} q1+p:0 q2+p:0");
        var system = SystemSolver.Solve(
            space, [Of("1,1,1,-2,-1"), Of("2,1,3,0,0"), Of("1,2,1,0,-3")], new SolverOptions());
        Assert.Equal(count, system.Masters.Count(master => master.Integral.Indices.Lines == 3));
        Assert.All(system.Masters, master => Assert.Equal(0, master.Integral.Indices.Rank));
    }

    [Fact]
    public void Numbers_for_the_scales_give_the_symbolic_result_at_those_numbers()
    {
        var values =
            new Dictionary<string, Expr> { ["psq"] = new Rational(-7, 3), ["ma"] = 2, ["mb"] = new Rational(1, 5) };
        var symbolic = Reduce(Space("psq", MassiveBubble), "3,2");
        var numeric = Reduce(Space("psq", MassiveBubble, values), "3,2");
        var substitution = new Substitution(variable => values.GetValueOrDefault(variable.Name));
        Assert.Equal(3, numeric.Count);
        Assert.All(numeric, term => AssertEqual(substitution.Apply(symbolic[term.Key]), term.Value));
    }

    [Fact]
    public void At_a_threshold_the_bubble_is_no_master_and_equal_values_make_equal_tadpoles()
    {
        var values = new Dictionary<string, Expr> { ["psq"] = 4, ["ma"] = 1, ["mb"] = 1 };
        var (master, coefficient) = Assert.Single(Reduce(Space("psq", MassiveBubble, values), "1,1"));
        Assert.Equal(1, Integral.TryParse(master)!.Value.Indices.Lines);
        AssertEqual(Parse("(diim-2)/(2*(diim-3))"), coefficient);
    }

    [Theory]
    [InlineData("ca^2*im*g/(ca^2-1)")]
    [InlineData("ma^3*mb^-5*(ma+mb+psq)/(ma-mb)")]
    [InlineData("(xi*diim+psq^2)/((ma^2-mb^2)^2*(psq-mz^2+im*mz*wz)*(diim*psq-ma^2)*(psq+1))")]
    public void Any_factor_passes_through_and_the_system_is_not_solved_again(string factor)
    {
        var plain = Reduce(Space("psq", MassiveBubble), "2,1");
        var scaled = Reduce(Space("psq", MassiveBubble), "2,1", factor);
        Assert.All(plain, term => AssertEqual(term.Value * Parse(factor), scaled[term.Key]));
        Assert.Equal(1, store.Systems);
    }

    [Fact]
    public void A_run_that_was_stopped_goes_on_from_its_samples()
    {
        var whole = new SolverTests();
        var expected = whole.Reduce(Space("psq", MassiveBubble), "2,2");
        store.MaxJobs = whole.store.Jobs / 2;
        Assert.Throws<OperationCanceledException>(() => Reduce(Space("psq", MassiveBubble), "2,2"));

        store.MaxJobs = whole.store.Jobs;
        var resumed = Reduce(Space("psq", MassiveBubble), "2,2");
        Assert.All(expected, term => AssertEqual(term.Value, resumed[term.Key]));
        Assert.Equal(1, store.Systems);
    }

    [Fact]
    public void An_index_beyond_the_limit_is_refused_by_name()
    {
        var failure = Assert.Throws<DiagnosticException>(() => Reduce(Space("psq", MassiveBubble), "61,1"));
        Assert.Matches(@"FEAM8204.*topology1\(61,1\)", failure.Message);
    }

    /// <summary>Γ(halves · diim/2 + n), divided by what does not depend on n.</summary>
    private static RationalFunction Gamma(int halves, int n) => n == 1 ? RationalFunction.One
        : n > 1 ? Gamma(halves, n - 1) * Parse($"{halves}*diim/2+{n - 1}")
        : Gamma(halves, n + 1) / Parse($"{halves}*diim/2+({n})");

    private static Integral Of(string indices) => Integral.TryParse($"topology1({indices})")!.Value;

    /// <summary>One family of lines such as <c>q1+p:m</c>, with one leg of this square, or with none.</summary>
    private static FamilySpace Space(string? square, string lines, Dictionary<string, Expr>? values = null)
    {
        var relation = square is null ? [] : new Dictionary<string, string> { ["SP(p,p)"] = square };
        var kinematics = RecordKinematics.Of(square is null ? [] : ["p"], relation);
        var family = lines.Split(' ')
            .Select(line => Denominator.Parse($"Den({line.Replace(':', ',')},0)", kinematics.Names));
        var families = ImmutableSortedDictionary<int, ImmutableArray<Denominator>>.Empty.Add(1, [.. family]);
        return new FamilySpace(
            kinematics, lines.Contains("q2", StringComparison.Ordinal) ? 2 : 1, families, values ?? []);
    }

    private Dictionary<string, RationalFunction> Reduce(FamilySpace space, string indices, string factor = "1")
    {
        var sum = ReducedLine.Write([ReducedLine.Of(new ReducedKey(0, $"topology1({indices})"), [Parse(factor)])]);
        var lines = ReducedLine.Of(new EmbeddedSolver(space, store, new SolverOptions()).Reduce(sum).Text);
        return lines.ToDictionary(line => line.Key.Integral, line => RationalFunction.Sum(new CoefficientReader().Read(line.Coefficient.Span)));
    }

    /// <summary>Random integrals, in a family with one master, against a formula that holds up to a constant.</summary>
    private void Compare(FamilySpace space, Func<Random, int[]> draw, Func<int[], RationalFunction> formula)
    {
        var random = new Random(16);
        var masters = new HashSet<string>();
        for (var i = 0; i < Cases; i++)
        {
            var indices = draw(random);
            var (name, coefficient) = Assert.Single(Reduce(space, FamilyInput.Join(indices)));
            var master = Integral.TryParse(name)!.Value;
            AssertEqual(formula(indices) / formula([.. indices.Select((_, line) => master.Indices[line])]), coefficient);
            masters.Add(name);
        }

        Assert.Single(masters);
    }
}
