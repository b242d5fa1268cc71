using System.Numerics;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Models;

/// <summary>A UFO's fields mean what they mean to MadGraph.</summary>
public sealed class UfoFieldTests : SmallUfo
{
    private const int GaugeNotAllowed = 2051;
    private const int BeyondMaxOrder = 2052;

    [SkippableTheory]
    [InlineData("gauge = [0]", "", true, false)]
    [InlineData("print 'Python 2'\ngauge = [0]", "", true, false)]
    [InlineData("gauge = [0]", "unitary_gauge: false", false, true)]
    [InlineData("gauge = [0, 1]", "", false, false)]
    [InlineData("gauge = [1]", "unitary_gauge: true", true, true)]
    public void The_gauge_is_one_that_the_model_allows_or_the_card_is_warned(
        string package, string keys, bool isUnitary, bool isWarned)
    {
        Tables["__init__"] = package;
        Add("particles", "B.spin = 3");
        Add("lorentz", "S.structure = 'P(3,1) + P(3,2)'");
        Assert.Equal(isWarned, Try("A A > A A", 0, keys).Numbers.Contains(GaugeNotAllowed));

        // Each channel is i·9·p²/(p² − m²) in Feynman gauge and −i·9·p²/m² in unitary gauge. Here s = 9 and m = 2.
        var (process, amplitudes) = Project.Amplitudes();
        var sum = PhaseSpacePoint.OfCollision(process, 3, Math.PI / 2).Sum(amplitudes)[0];
        var feynman = 9 * ((9 / 5.0) + (2 * 4.5 / 8.5));
        Assert.Equal(isUnitary ? 0 : feynman, sum.Imaginary, 1e-9);
    }

    [SkippableFact]
    public void A_particle_that_is_marked_as_not_propagating_is_still_exchanged()
    {
        Add("particles", "B.propagating = False");
        Assert.Equal(3, Try("A A > A A").Graphs);
    }

    [SkippableTheory]
    [InlineData(1, "", true)]
    [InlineData(1, "coupling_orders: {NP: 2}", false)]
    [InlineData(2, "", false)]
    [InlineData(0, "", false)]
    [InlineData(-1, "", false)]
    public void Diagrams_beyond_the_expansion_order_are_kept_with_a_warning(int limit, string keys, bool isWarned)
    {
        Add("coupling_orders", $"CouplingOrder('NP', {limit}, 1)");
        var outcome = Try("A A > A A", 0, keys);
        Assert.Equal(3, outcome.Graphs);
        Assert.Equal(isWarned, outcome.Diagnostics.Exists(warning => warning.Number == BeyondMaxOrder
            && warning.Message.Contains("coupling_orders: {NP: [0, 1]}", StringComparison.Ordinal)));
    }

    [SkippableTheory]
    [InlineData("[]", 3 + 3 + 50)]
    [InlineData("[X]", 3)]
    [InlineData("[Ybar]", 3 + 50)]
    public void A_counterterm_counts_for_each_of_its_loops_that_is_not_excluded(string excluded, double value)
    {
        Add("particles", "X, Y = particle(3, 'X', 'X', 1), particle(4, 'Y', 'Y~', 1)");
        Add("couplings", "H = Coupling('H', '50', {'NP': 1})");
        Add("CT_vertices", "CTVertex('CT', [P.A, P.A, P.B], ['1'], [L.S], {(0, 0, 0): C.G, (0, 0, 1): C.H}, 'R2', "
            + "[[[P.A], [P.X, P.Y]], [[3]]])");
        Close.Equal(value, Vertex($"QCDCT_order: 1; model_counterterms: R2; exclude_particles: {excluded}"));
    }

    [SkippableTheory]
    [InlineData("Propagator(name='N', numerator='7')")]
    [InlineData("Propagator('N', '7', None).name")]
    public void A_propagator_may_lack_its_denominator_and_be_given_by_name(string propagator)
    {
        Add("particles", $"B.propagator = {propagator}");
        var (process, amplitudes) = Build("A A > A A");
        var sum = PhaseSpacePoint.OfCollision(process, 3, Math.PI / 2).Sum(amplitudes)[0];
        Close.Equal(new Complex(0, 9 * 7 * ((1 / 5.0) - (2 / 8.5))), sum);
    }

    [SkippableTheory]
    [InlineData("Gamma('mu',1,2)*P('mu',id) + Mass(id)*Identity(1,2)")]
    [InlineData("PSlash(1,2,id) + m*Identity(1,2)")]
    public void The_propagator_of_a_fermion_as_MadGraph_writes_it_is_the_standard_one(string numerator)
    {
        double Squared()
        {
            var (process, amplitudes) = Build("A f > A f");
            return PhaseSpacePoint.OfCollision(process, 7, 1).Squared(amplitudes);
        }

        Add("particles", "f = particle(3, 'f', 'f~', 2, Param.m)");
        Add("vertices", "Vertex('W', [P.f.anti(), P.f, P.A], ['1'], [Lorentz('Y', [2, 2, 1], 'Identity(2,1)')], {(0, 0): C.G})");
        var standard = Squared();
        Add("particles", $"f.propagator = Propagator('F', \"{numerator}\")");
        Close.Equal(standard, Squared());
    }

    [SkippableFact]
    public void The_mass_zero_may_be_in_lower_case()
    {
        Add("particles", "A.mass = 'zero'");
        Assert.Equal(["K1", "k2", "k3"], Build("B > A A").Process.ExtMomList);
    }

    [SkippableTheory]
    [InlineData("cond(g - 3, 5, 7) + cond(m, 50, 70)", 75)]
    [InlineData("1 + reglog(g - 3) + reglog(m)/cmath.log(2)", 2)]
    [InlineData("im(reglogp(-1 - 1j))/cmath.pi", 1.25)]
    [InlineData("im(reglogm(-1 + 1j))/cmath.pi", -1.25)]
    [InlineData("arg(1j)/cmath.pi + recms(g < 0, m + 1j)", 2.5)]
    public void The_functions_that_MadGraph_supplies_need_no_definition(string expression, double value)
    {
        Add("couplings", $"G.value = '{expression}'");
        Close.Equal(value, Vertex());
    }

    [SkippableFact]
    public void Of_two_parameters_with_one_name_the_later_counts_and_the_earlier_is_named()
    {
        Add("parameters", "Parameter('g', 'external', 'real', 4, 'g', 'NEW', [1])");
        var warning = Assert.Single(Try("B > A A").Diagnostics, diagnostic => diagnostic.Number == 2050);
        Assert.Equal(Project["models/small/parameters.py"], warning.Location!.Value.File);
        Close.Equal(4, Vertex());
    }
}
