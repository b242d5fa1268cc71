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
        IEnumerable<string> Canonical(string[] lines) =>
            integrals.Canonicalize(lines.Select(line => $"Den({line},0)")).Denominators;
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
            var momenta = new TopologyMomenta(diagram.Topology, process.Kinematics)
                .Canonical(diagram).Where(momentum => momentum.HasLoop);
            Assert.True(
                CanonicalFamily.Holds(new Sector(momenta.Select(momentum => new Denominator(momentum, "0")), loops)));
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

            var rerouted = lines.Select(line => line with { Momentum = line.Momentum.ShiftLoops(shift) })
                .OrderBy(_ => random.Next()).ToArray();
            Assert.Equal(Canonical(lines, loops), Canonical(rerouted, loops));
        }
    }

    [Theory]
    [InlineData("phi phi > phi phi", 1, 30, "")]
    [InlineData("phi phi > phi phi", 2, 150, "")]
    [InlineData("phi phi > phi phi", 2, 60, "momentum_symmetry: [K1, K3]")]
    [InlineData("phi > phi phi", 3, 100, "off_shell: true")]
    [InlineData("phi > phi", 4, 40, "off_shell: true")]
    [InlineData("phi > phi", 5, 6, "off_shell: true; coupling_orders: {PHI3: 0}")]
    public void Pruning_keeps_the_routing_that_trying_everything_finds(string reaction, int loops, int trials, string more)
    {
        var (process, diagrams) = DiagramsOf(Card("phi34", reaction, loops, more));
        var random = new Random(loops);
        foreach (var diagram in random.GetItems(diagrams.ToArray(), trials))
        {
            AssertExhaustive(diagram.Topology.Momenta.Select(process.Kinematics.Reduce).Where(momentum => momentum.HasLoop), loops, random);
        }
    }

    [Theory]
    [InlineData(2, 300)]
    [InlineData(3, 100)]
    public void Pruning_also_holds_for_lines_of_no_graph(int loops, int trials)
    {
        var random = new Random(loops);
        Momentum[] units = [.. LoopBases.Identity(loops), Momentum.OfLeg(0), Momentum.OfLeg(1)];
        int[] coefficients = [0, 0, 0, 0, 1, 1, 1, -1, -1, 2];
        Momentum AnyLine() =>
            units.Select(unit => coefficients[random.Next(coefficients.Length)] * unit).Aggregate((a, b) => a + b);
        for (var trial = 0; trial < trials; trial++)
        {
            AssertExhaustive(
                Enumerable.Range(0, loops + 3).Select(_ => AnyLine()).Where(line => line.HasLoop), loops, random);
        }
    }

    [Fact]
    public void A_sunrise_of_twelve_loops_has_its_lightest_lines_first()
    {
        const int Loops = 12;
        var bare = LoopBases.Identity(Loops);
        var last = bare.Aggregate(Momentum.OfLeg(0), (sum, line) => sum + line);
        Denominator[] Sunrise(int massive) =>
            [.. bare.Append(last).Select((line, i) => new Denominator(line, i == massive ? "m" : "0"))];
        Assert.Equal(Sunrise(Loops).Order(), Canonical(Sunrise(3), Loops));
    }

    /// <summary>With random masses, which are often all the same.</summary>
    private static void AssertExhaustive(IEnumerable<Momentum> momenta, int loops, Random random)
    {
        string[] masses = ["0", "m", "M"];
        var kinds = random.Next(1, masses.Length + 1);
        Denominator[] lines = [.. momenta.Select(momentum => new Denominator(momentum, masses[random.Next(kinds)]))];
        var shift = new CanonicalForm(lines.Select(line => line.Momentum), loops)
            .Shift([.. lines.Select(line => line.Mass)]);
        Assert.Equal(ExhaustiveCanonicalForm.Shift(lines, loops), shift.ToArray());
    }

    private static List<Denominator> Canonical(Denominator[] lines, int loops)
    {
        var shift = new CanonicalForm(lines.Select(line => line.Momentum), loops)
            .Shift([.. lines.Select(line => line.Mass)]);
        Assert.True(Routing.IsUnimodular(shift.AsSpan()));
        return [.. lines.Select(line => line with { Momentum = line.Momentum.ShiftLoops(shift.AsSpan()) }).Order()];
    }
}
