using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Models;

public class StandardModelTests
{
    private const string Name = "standard_model";

    /// <summary>With these, no Yukawa coupling and no mixing is small enough to hide an error.</summary>
    private const string Heavy = "values: {md: 11, mu: 17, ms: 23, mc: 31, mb: 41, me: 13, mmu: 29, mta: 37, "
        + "sin12: 1/2, sin23: 2/5, sin13: 1/3}";

    [Theory]
    [InlineData("t b~ > W+ H")]
    [InlineData("u s~ > W+ Z")]
    [InlineData("d c~ > W- H")]
    [InlineData("b b~ > Z H")]
    [InlineData("c c~ > Z H")]
    [InlineData("mu- mu+ > Z H")]
    [InlineData("e- ve~ > W- H")]
    [InlineData("ta+ vt > W+ a")]
    [InlineData("u d > s c")]
    [InlineData("b b~ > t t~")]
    [InlineData("mu- t > vm b")]
    [InlineData("e- u > e- u")]
    public void Feynman_and_unitary_gauge_agree(string reaction) =>
        Close.Equal(Squared(Name, reaction, $"{Heavy}; unitary_gauge: true"), Squared(Name, reaction, Heavy));

    /// <summary>
    /// A wrong Yukawa coupling or a CKM matrix that is not unitary would make the amplitude grow with the energy.
    /// </summary>
    [Theory]
    [InlineData("b b~ > W+ W-")]
    [InlineData("u t~ > W+ W-")]
    [InlineData("d s~ > W+ W-")]
    [InlineData("ta- ta+ > Z Z")]
    public void Longitudinal_vectors_do_not_grow(string reaction) =>
        Close.Equal(Squared(Name, reaction, Heavy, energy: 3e4), Squared(Name, reaction, Heavy, energy: 1e5), 1e-2);

    [Theory]
    [InlineData("e- e+ > W+ W-")]
    [InlineData("t b~ > W+ H")]
    [InlineData("W+ W- > Z Z")]
    public void With_five_flavours_and_the_same_inputs_it_is_the_model_of_the_paper(string reaction)
    {
        const string Inputs = "mz: 91, mw: 80, mh: 125, mt: 173, aew: 1/128";
        Close.Equal(
            Squared("sm", reaction, $"values: {{{Inputs}, ymt: 173, lamws: 0}}"),
            Squared(Name, reaction, $"values: {{{Inputs}}}; restriction: five_flavours"));
    }

    [Fact]
    public void The_inputs_give_the_known_derived_values()
    {
        var point = new PhaseSpacePoint(AmplitudesOf(Card(Name, "H > b b~")).Process);
        Close.Equal(246.21964, point.Real("vev"), 1e-7);
        Close.Equal(0.22321, point.Real("sw2"), 1e-4);
        Close.Equal(3.12e-5, point.Real("Im(ckm1x2*ckm2x3*conj(ckm1x3*ckm2x2))"), 5e-3);
    }

    [Fact]
    public void The_Higgs_boson_decays_to_each_fermion_by_its_mass()
    {
        foreach (var (pair, mass, colours) in new[] { ("b b~", "mb", 3), ("s s~", "ms", 3), ("mu- mu+", "mmu", 1) })
        {
            var (process, amplitudes) = AmplitudesOf(Card(Name, $"H > {pair}"));
            var point = new PhaseSpacePoint(process);
            var energy = point.Real("mh/2");
            var momentum = point.Real($"sqrt(mh^2/4-{mass}^2)");
            point.Momenta["K1"] = [2 * energy, 0, 0, 0];
            point.Momenta["K2"] = [energy, 0, 0, momentum];
            point.Momenta["K3"] = [energy, 0, 0, -momentum];
            Close.Equal(point.Real($"{colours}*2*sqrt2*gf*{mass}^2*(mh^2-4*{mass}^2)"), point.Squared(amplitudes));
        }
    }

    [Theory]
    [InlineData("", 12)]
    [InlineData("restriction: diagonal_ckm", 12)]
    [InlineData("massless: [u, d, s]", 6)]
    [InlineData("restriction: four_flavours", 4)]
    [InlineData("restriction: five_flavours", 2)]
    public void Each_massive_quark_gives_two_triangles_in_gluon_fusion(string keys, int triangles) =>
        Assert.Equal(triangles, AmplitudesOf(Card(Name, "g g > H", 1, keys)).Amplitudes.Count);

    [Fact]
    public void A_restriction_with_a_diagonal_CKM_matrix_has_no_vertex_between_generations()
    {
        Assert.Single(DiagramsOf(Card(Name, "t > s W+")).Diagrams);
        Assert.Empty(DiagramsOf(Card(Name, "t > s W+", 0, "restriction: diagonal_ckm")).Diagrams);
    }

    private static double Squared(string model, string reaction, string keys, double energy = 700)
    {
        var (process, amplitudes) = AmplitudesOf(Card(model, reaction, 0, keys));
        return PhaseSpacePoint.OfCollision(process, energy, 0.9).Squared(amplitudes);
    }
}
