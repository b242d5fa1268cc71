using FeAmGen.Algebra;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Tests.Processes;

public class KinematicsTests
{
    [Theory]
    [InlineData("0 0 > mw mt", "k1", "k2", "1/2*shat")]
    [InlineData("0 0 > mw mt", "k1", "K3", "1/2*mw^2-1/2*ver1")]
    [InlineData("0 0 > mw mt", "k1", "K4", "1/2*shat+1/2*ver1-1/2*mw^2")]
    [InlineData("mt > mw 0", "K1", "K2", "1/2*mt^2+1/2*mw^2")]
    [InlineData("mt > 0 0 0", "K1", "k2", "1/2*mt^2-1/2*shat")]
    [InlineData("mt > mt", "K1", "K2", "mt^2")]
    public void Scalar_products_follow_the_paper(string masses, string a, string b, string product)
    {
        var kinematics = Of(masses);
        Assert.Equal(product, kinematics.Dot(kinematics.Names.Parse(a), kinematics.Names.Parse(b)).ToString());
    }

    [Fact]
    public void Forward_scattering_has_two_momenta_and_no_momentum_transfer()
    {
        var kinematics = Of("mw mt > mw mt", (3, 1));
        Assert.Equal<int>([0, 1], kinematics.Independent);
        Assert.Equal(["mt^2", "mw^2", "shat"], kinematics.Scales.Select(scale => scale.ToString()));
    }

    [Fact]
    public void A_pair_at_threshold_keeps_integer_momenta()
    {
        var kinematics = Of("0 0 > m m", (2, 3));
        Assert.Equal("-k1+2*K3", kinematics.Names.Print(kinematics.Reduce(Momentum.OfLeg(1))));
        Assert.Equal("2*m^2", kinematics.Dot(Momentum.OfLeg(0), Momentum.OfLeg(1)).ToString());
    }

    private static Kinematics Of(string masses, params (int, int)[] equal) => Kinematics.Of(
        [.. masses.Split(" > ").SelectMany((side, i) => side.Split(' ').Select(mass =>
            new Leg(new Particle { Name = "x", AntiName = "x", TexName = "x", Spin = Spin.Scalar, Mass = mass }, i == 0)))],
        equal)!;
}
