using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Families;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Amplitudes;

public class CanonicalFormTests
{
    [Fact]
    public void The_papers_two_routings_of_its_example_have_one_canonical_form()
    {
        var integrals = new LoopIntegrals(2, ["k1", "K2", "K3"]);
        string[] first = ["q1,0", "q2,0", "q1+K2,m", "q1-k1,0", "q2+K3,m", "q1-q2-k1,0", "q1-q2+K2-K3,0"];
        string[] second = ["q1+k1,0", "q1+q2-k1,0", "q1+k1+K2,m", "q1,0", "q1+q2-k1+K3,m", "q2-k1,0", "q2-2*k1-K2+K3,0"];
        IEnumerable<string> Canonical(string[] lines) => integrals.Canonicalize(lines.Select(line => $"Den({line},0)")).Denominators;
        Assert.Equal(Canonical(first), Canonical(second));
        Assert.Contains("Den(q1,0,0)", Canonical(first));
    }

    [Theory]
    [InlineData("g g > t t~", 2)]
    [InlineData("g > t t~", 3)]
    [InlineData("t > t", 4)]
    public void Diagrams_meet_the_papers_requirements(string reaction, int loops)
    {
        var (process, diagrams) = DiagramsOf(Card("qcd", reaction, loops, $"exclude_particles: [u, d, s, c, b, ghG]; off_shell: {reaction == "g > t t~"}"));
        Assert.All(diagrams.DistinctBy(diagram => diagram.Topology), diagram =>
        {
            var momenta = new TopologyMomenta(diagram.Topology, process.Kinematics).Canonical(diagram).Where(momentum => momentum.HasLoop);
            Assert.True(CanonicalFamily.Holds(new Sector(momenta.Select(momentum => new Denominator(momentum, "0")), loops)));
        });
    }

    [Theory]
    [InlineData("g g > t t~", 2, 40)]
    [InlineData("t > t", 4, 12)]
    [InlineData("t > t", 5, 3)]
    public void Rerouting_and_reordering_keep_the_canonical_form(string reaction, int loops, int trials)
    {
        var (process, diagrams) = DiagramsOf(Card("qcd", reaction, loops, "exclude_particles: [u, d, s, c, b, ghG]"));
        var random = new Random(loops);
        foreach (var diagram in random.GetItems(diagrams.ToArray(), trials))
        {
            var lines = diagram.Topology.Momenta.Zip(diagram.Particles, (p, particle) => new Denominator(process.Kinematics.Reduce(p), particle.Mass))
                .Where(line => line.Momentum.HasLoop).ToArray();
            var shift = Enumerable.Range(0, loops).Select(Momentum.OfLoop).ToArray();
            for (var step = 0; step < 2 * loops; step++)
            {
                var (a, b) = (random.Next(loops), random.Next(loops));
                shift[a] = a == b ? Momentum.OfLeg(0) - shift[a] : shift[a] + shift[b];
            }

            var rerouted = lines.Select(line => line with { Momentum = line.Momentum.ShiftLoops(shift) }).OrderBy(_ => random.Next()).ToArray();
            Assert.Equal(Canonical(lines, loops), Canonical(rerouted, loops));
        }
    }

    private static List<Denominator> Canonical(Denominator[] lines, int loops)
    {
        var shift = new CanonicalForm(lines.Select(line => line.Momentum), loops).Shift([.. lines.Select(line => line.Mass)]);
        Assert.True(Routing.IsUnimodular(shift.AsSpan()));
        return [.. lines.Select(line => line with { Momentum = line.Momentum.ShiftLoops(shift.AsSpan()) }).Order()];
    }
}
