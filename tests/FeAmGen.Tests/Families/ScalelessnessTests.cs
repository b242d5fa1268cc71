using FeAmGen.Families;

namespace FeAmGen.Tests.Families;

public class ScalelessnessTests
{
    [Theory]
    [InlineData(1, "q1 q1+k1", true)]
    [InlineData(1, "q1 q1+k1+k2", false)]
    [InlineData(1, "q1 q1+k1:m", false)]
    [InlineData(1, "q1+k1+k2", true)]
    [InlineData(1, "q1:m", false)]
    [InlineData(1, "q1 q1+k1 q1-k2", false)]
    [InlineData(1, "q1 q1+k1 q1-k1", true)]
    [InlineData(2, "q1:m q1+k1:m", true)]
    [InlineData(2, "q1:m q1+k1:m q1+q2 q1+q2+k2", true)]
    [InlineData(2, "q1:m q1+q2 q2", false)]
    [InlineData(2, "q1 q2 q1+q2 q1+k1 q2-k1", true)]
    [InlineData(2, "q1 q2 q1+q2 q1+k1 q2+k2", false)]
    [InlineData(3, "q1:m q1+k1+k2 q2+q1 q3 q1+q2+q3+k1", true)]
    public void Only_a_factor_without_masses_and_with_light_like_cuts_is_scaleless(int loops, string lines, bool isScaleless)
    {
        var vertex = new Integrals(loops, "0 0 > mh");
        Assert.Equal(isScaleless, Scalelessness.IsScaleless(vertex.Lines(lines), loops, vertex.Kinematics));
    }

    [Fact]
    public void A_tree_is_not_scaleless() => Assert.False(Scalelessness.IsScaleless([], 0, new Integrals(0, "0 0 > mh").Kinematics));
}
