using System.Numerics;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Models;

/// <summary>What the various writers of UFO do differently.</summary>
public sealed class UfoDialectTests : SmallUfo
{
    [SkippableTheory]
    [InlineData("CTVertex", "(0, 0, 0)", "type='UV', loop_particles=[]", 3)]
    [InlineData("Vertex", "(0, 0, 0)", "type='UVmass', loop_particles=[[[P.A], [P.B]]]", 6)]
    [InlineData("Vertex", "(0, 0)", "type=['UV', ()]", 3)]
    public void A_counterterm_in_any_spelling_is_no_tree_vertex(string kind, string key, string options, double value)
    {
        Add("CT_vertices", $"{kind}('CT', [P.A, P.A, P.B], ['1'], [L.S], {{{key}: C.G}}, {options})");
        Close.Equal(3, Vertex());
        Close.Equal(value, Vertex("QCDCT_order: 1; model_counterterms: UV"));
    }

    [SkippableTheory]
    [InlineData("'None', None")]
    [InlineData("'MASS'")]
    [InlineData("'MASS', [7]")]
    public void An_internal_parameter_keeps_its_formula_whatever_its_block(string entry)
    {
        Add("parameters", $"Parameter('y', 'internal', 'real', '2*g', 'y', {entry})");
        Add("couplings", "G.value = 'y'");
        Project.Write("models/small/restrict_own.dat", "Block NEW\n 1 5\nBlock MASS\n 7 99\n");
        Close.Equal(10, Vertex("restriction: own"));
    }

    [SkippableFact]
    public void A_ghost_runs_in_loops_even_if_it_is_marked_as_not_propagating()
    {
        Add("particles", "c = particle(3, 'c', 'cc', -1, propagating=False)");
        Add("vertices", "Vertex('W', [P.c.anti(), P.c, P.B], ['1'], [L.S], {(0, 0): C.G})");
        Assert.Equal(["-1", "1/2"], Build("B > B", 1).Amplitudes.Select(amplitude => amplitude.SignedSymmetryFactor).Order(StringComparer.Ordinal));
    }

    [SkippableTheory]
    [InlineData("X = particle(9, 'X', 'X', 1, GoldstoneBoson=True)", "m", 0)]
    [InlineData("X = particle(9, 'X', 'X', 1, Param.m, GoldstoneBoson=True, goldstoneboson=False)", "m", 0)]
    [InlineData("X = particle(9, 'X', 'X', 1, GoldstoneBoson=True); particle(32, 'Zp', 'Zp', 3, Param.g)", "0", 0)]
    [InlineData("X = particle(250, 'X', 'X', 1, Param.m)", "m", 0)]
    [InlineData("X = particle(250, 'X', 'X', 1, Param.g)", "g", 1)]
    public void A_Goldstone_boson_without_its_mass_or_flag_gets_it_from_its_vector(string scalar, string mass, int inUnitaryGauge)
    {
        Add("particles", $"particle(23, 'Z', 'Z', 3, Param.m)\nparticle(24, 'W', 'Wc', 3, Param.g, 1)\n{scalar}");
        Add("vertices", "Vertex('W', [P.B, P.B, P.X], ['1'], [L.S], {(0, 0): C.G})\nVertex('U', [P.A, P.A, P.X], ['1'], [L.S], {(0, 0): C.G})");
        var exchange = Build("A A > B B", 0, "exclude_particles: A").Amplitudes.Single();
        Assert.EndsWith($",{mass},0)", exchange.TreeDenominators.Single().Key, StringComparison.Ordinal);
        Assert.Equal(inUnitaryGauge, Try("A A > B B", 0, "exclude_particles: A; unitary_gauge: true").Graphs);
    }

    [SkippableTheory]
    [InlineData("5 if g > 1 and m > 2 else 7", 7)]
    [InlineData("5 if g < 1 or m >= 2 else 7", 5)]
    [InlineData("5 if not g == 3 else 7", 7)]
    [InlineData("(5 if 1 < m < g else 7) + (50 if 1 < g < m else 70)", 75)]
    [InlineData("pick(g == 3 and m != 0, 5, 7) + 10*(m > g) + 100*(g or m)", 305)]
    [InlineData("10*max(g, m) + min(g, m) + pow(m, 3) + float(g)", 43)]
    [InlineData("cmath.log(8, m)", 3)]
    [InlineData("(cmath.phase(-g) + math.atan2(-m, m))/cmath.pi", 0.75)]
    [InlineData("log10(50*m)", 2)]
    public void Conditions_and_functions_have_their_values_in_Python(string expression, double value)
    {
        Add("function_library", "Function('pick', ('c', 'x', 'y'), 'x if c else y')\nFunction('log10', 'z', 'cmath.log10(z)')");
        Add("couplings", $"G.value = '{expression}'");
        Close.Equal(value, Vertex());
    }

    [SkippableFact]
    public void A_form_factor_has_summed_indices_of_its_own()
    {
        Add("form_factors", "FormFactor('F', 'real', 'P(-1,1)*Metric(-1,-2)*P(-2,2)')");
        Add("lorentz", "S.structure = 'P(-1,1)*F*P(-1,2)'");
        Close.Equal(3 * 2 * 2, Vertex());
    }

    [SkippableFact]
    public void A_coupling_may_use_another_that_no_vertex_has()
    {
        Add("couplings", "G.value = '2*H'\nCoupling('H', 'g*m', {})");
        Close.Equal(12, Vertex());
    }

    [SkippableFact]
    public void A_division_by_zero_is_refused_only_when_a_diagram_needs_it()
    {
        Add("couplings", "H = Coupling('H', 'g/ZERO', {})");
        Add("vertices", "Vertex('W', [P.B, P.B, P.B], ['1'], [L.S], {(0, 0): C.H})");
        Close.Equal(3, Vertex());
        var refusal = Assert.Single(Try("B B > B B").Diagnostics);
        Assert.Equal((104, Project["models/small/couplings.py"]), (refusal.Number, refusal.Location!.Value.File));
    }

    [SkippableFact]
    public void A_restriction_card_must_be_readable_only_in_the_blocks_that_the_model_has()
    {
        const string Spectrum = "Block Rates\n 0.5 0.1 3 25 5 5\n 1 NaN\nBlock NEW Q= 1E3\n 01 5D0\nDECAY 2 Auto@NLO\n";
        Project.Write("models/small/restrict_own.dat", Spectrum);
        Close.Equal(5, Vertex("restriction: own"));
        Project.Write("models/small/restrict_own.dat", Spectrum + "Block MASS\n 1 1,5\n");
        var refusal = Assert.Single(Try("B > A A", 0, "restriction: own").Diagnostics);
        Assert.Equal((2011, 8), (refusal.Number, refusal.Location!.Value.Line));
    }

    [SkippableFact]
    public void Parameters_and_particles_may_import_each_other()
    {
        Tables["parameters"] = $"import particles\n{Tables["parameters"]}";
        Close.Equal(3, Vertex());
    }

    [SkippableTheory]
    [InlineData("{0: unitary, 1: feynman}")]
    [InlineData("[unitary, feynman]")]
    public void A_particle_may_have_a_propagator_for_each_gauge(string both)
    {
        Add("particles", $"unitary, feynman = Propagator('U', '5', 'm'), Propagator('F', '7', 'm')\nB.propagator = {both}");
        Close.Equal(new Complex(0, 3 * 9 * 7 / 2.0), Scattering());
        Close.Equal(new Complex(0, 3 * 9 * 5 / 2.0), Scattering("unitary_gauge: true"));
    }

    [SkippableFact]
    public void A_propagator_of_spin_2_may_have_the_indices_51_and_52()
    {
        const string Numerator = "Metric(1,2)*Metric(51,52) + 10*Metric(1,51)*Metric(2,52)";
        Add("particles", $"B.spin, B.propagator = 5, Propagator('T', '{Numerator}', 'm')");
        Add("lorentz", "S.structure = 'P(1003,1)*P(2003,2) + P(1003,2)*P(2003,1)'");

        // At right angles s = 4 and t = u = −2. The two terms give t²/2 + u²/2 and s² in the s channel, and likewise in the others.
        Close.Equal(new Complex(0, 9 * 11 * (16 + 4 + 4) / 2.0), Scattering());
    }
}
