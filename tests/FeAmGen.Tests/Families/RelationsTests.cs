using FeAmGen.Algebra;
using FeAmGen.Families;

namespace FeAmGen.Tests.Families;

public class RelationsTests
{
    private static readonly Integrals Box = new(3, "0 0 > m m");

    [Fact]
    public void No_rerouted_part_of_a_sector_is_ruled_out()
    {
        var lines = Box.Lines("q1 q2:m q3 q1+k1 q2+k2:m q1+q2 q1+q3-K3:m q2-q3 q1+q2+2*k1 2*q3+k2");
        var whole = new Sector(lines, Box.Loops);
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var shift = Routing.Identity(Box.Loops).ToArray();
            for (var step = 0; step < 5; step++)
            {
                var changed = random.Next(Box.Loops);
                var other = random.Next(Box.Loops);
                shift[changed] = changed == other
                    ? Momentum.OfLeg(other) - shift[changed]
                    : shift[changed] + shift[other];
            }

            var part = new Sector(lines.Where(_ => random.Next(5) > 0), Box.Loops)
                .Map(momentum => momentum.ShiftLoops(shift));
            Assert.True(part.Relations.MayFit(whole.Relations));
        }
    }

    [Theory]
    [InlineData("q1 q2 q3 q1+q2", "q1 q2 q3 q1+q2+q3")]
    [InlineData("q1 q2 q3 q1+q2+k1", "q1 q2 q3 q1+q2+k2")]
    [InlineData("q1:m q2 q3 q1+q2", "q1 q2 q3:m q1+q2")]
    public void Another_graph_leg_or_place_of_a_mass_is_ruled_out(string source, string target) =>
        Assert.False(new Sector(Box.Lines(source), Box.Loops).Relations.MayFit(new Sector(Box.Lines(target), Box.Loops).Relations));
}
