using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Drawing;
using FeAmGen.Families;
using FeAmGen.Records;
using FeAmGen.Tests.Families;
using FeAmGen.Threading;

namespace FeAmGen.Tests.Threading;

/// <summary>Each is one piece of work that would take hours.</summary>
public class InterruptionTests
{
    private const int Loops = Momentum.MaxLoops;

    /// <summary>All lines of a vacuum graph whose vertices lie on a path.</summary>
    private static IEnumerable<Momentum> Chords(int loops) =>
        from first in Enumerable.Range(0, loops)
        from last in Enumerable.Range(first, Math.Min(3, loops - first))
        select Enumerable.Range(first, last - first + 1).Select(Momentum.OfLoop).Aggregate((a, b) => a + b);

    [Fact]
    public Task The_choice_of_loop_momenta_can_be_interrupted() =>
        AssertInterrupted(() => new CanonicalForm(Chords(Loops), Loops));

    [Fact]
    public Task The_order_of_loop_momenta_can_be_interrupted()
    {
        var bare = LoopBases.Identity(Loops);
        Momentum[] sunrise = [.. bare, bare.Aggregate(Momentum.OfLeg(0), (sum, line) => sum + line)];
        var form = new CanonicalForm(sunrise, Loops);
        return AssertInterrupted(() => form.Shift([.. sunrise.Select((_, line) => $"m{line}")]));
    }

    [Fact]
    public Task A_colour_factor_can_be_interrupted()
    {
        // A ring of 40 structure constants, with a rung between each opposite pair.
        const int Ring = 40;
        var tensors = Enumerable.Range(0, Ring)
            .Select(i => new Tensor("f", [i, (i + 1) % Ring, Ring + (i % (Ring / 2))])).ToList();
        return AssertInterrupted(() => ColourNetwork.Reduce(tensors, index => $"a{index}"));
    }

    [Fact]
    public Task The_test_for_a_scale_can_be_interrupted()
    {
        Denominator[] lines = [.. Chords(Loops).Select(line => new Denominator(line, Denominator.None))];
        return AssertInterrupted(() => Scalelessness.IsScaleless(lines, Loops, new Integrals(Loops, "m > m").Kinematics));
    }

    [Fact]
    public Task The_search_for_families_can_be_interrupted()
    {
        ImmutableArray<DenominatorPower> integrand =
            [.. Chords(Loops).Select(line => new DenominatorPower(new Denominator(line, "m"), 1))];
        var kinematics = new Integrals(Loops, "m > m").Kinematics;
        return AssertInterrupted(() => FamilySearch.Find([integrand], Loops, kinematics, new(), [], new() { CancellationToken = Interruption.Token }));
    }

    [Fact]
    public Task A_layout_can_be_interrupted()
    {
        // Ten vertices that are all joined, with a leg on two of them.
        const int Vertices = 10;
        const int FirstVertex = 3;
        var inner =
            from a in Enumerable.Range(FirstVertex, Vertices)
            from b in Enumerable.Range(FirstVertex, a - FirstVertex)
            select new EdgeRecord(b, a, "H", "0");
        var graph = new GraphRecord
        {
            Legs = 2,
            Nodes = 2 + Vertices,
            Edges = [new(1, FirstVertex, "H", "k1"), new(FirstVertex + 1, 2, "H", "k1"), .. inner],
            CountertermOrders = new int[Vertices],
            Planar = false,
            FermionLoops = [],
        };
        return AssertInterrupted(() => Layout.Of(graph, incoming: 1));
    }

    [Fact]
    public void The_search_for_families_reports_each_phase()
    {
        var integrals = new Integrals(2, "m > m");
        var reports = new List<(string What, long Done, long Total)>();
        FamilySearch.Find(
            [integrals.Integrand("q1:m q2:m q1+q2+K1"), integrals.Integrand("q1:m q2:m q1+q2+K1:m")], 2, integrals.Kinematics, new(), [],
            new() { MaxDegreeOfParallelism = 1 }, (what, done, total) => reports.Add((what, done, total)));
        Assert.All(reports, report => Assert.InRange(report.Done, 0, report.Total));
        Assert.All(
            ["split", "compared", "covered", "search", "completed", "tried"],
            phase => Assert.Contains(reports, report => report.What.Contains(phase, StringComparison.Ordinal)));
    }

    /// <summary>The work runs on a worker's thread, as it does in a stage.</summary>
    private static async Task AssertInterrupted(Func<object?> work)
    {
        using var stop = new CancellationTokenSource();
        var run = Task.Run(() =>
        {
            using var workers = new OrderedWorkers<object?>(new() { CancellationToken = stop.Token }, _ => { });
            workers.Add(() =>
            {
                stop.CancelAfter(TimeSpan.FromMilliseconds(200));
                return work();
            });
            workers.Finish();
        });
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run.WaitAsync(TimeSpan.FromMinutes(1)));
    }
}
