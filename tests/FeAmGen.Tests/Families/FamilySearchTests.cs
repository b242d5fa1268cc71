using FeAmGen.Algebra;
using FeAmGen.Families;
using FeAmGen.Processes;

namespace FeAmGen.Tests.Families;

public class FamilySearchTests
{
    private static readonly Integrals Vertex = new(1, "0 0 > mh");
    private static readonly Integrals ThreeLoops = new(3, "mt > mw 0");

    [Fact]
    public void Bubbles_in_k1_and_k2_are_mapped_onto_each_other_only_on_request()
    {
        ImmutableArray<DenominatorPower>[] bubbles = [Vertex.Integrand("q1:a q1+k1:b"), Vertex.Integrand("q1:a q1+k2:b")];
        var separate = Vertex.Cover(bubbles).Terms.Select(terms => Assert.Single(terms)).ToList();
        Assert.All(separate, term => Assert.Empty(term.LegMap));
        Assert.NotEqual<int>(separate[0].Powers, separate[1].Powers);

        var merged = Vertex.Cover(bubbles, new() { FindExternalMomentumShifts = true }).Terms.Select(terms => Assert.Single(terms)).ToList();
        Assert.Equal<int>(merged[0].Powers, merged[1].Powers);
        Assert.Equal("k2 k1 k1+k2", string.Join(' ', Assert.Single(merged, term => !term.LegMap.IsEmpty).LegMap));
    }

    [Theory]
    [InlineData("0 0 > 0 0", 3)]
    [InlineData("0 0 > m m", 1)]
    [InlineData("0 0 > mw mt", 0)]
    public void Only_legs_with_equal_scalar_products_are_permuted(string masses, int permutations) =>
        Assert.Equal(permutations, LegPermutations.Of(new Integrals(1, masses).Kinematics).Length);

    [Fact]
    public void A_thousand_rerouted_copies_of_ten_families_need_at_most_ten()
    {
        var random = new Random(1);
        var families = Enumerable.Range(0, 10).Select(_ => RandomFamily(random)).ToList();
        var copies = Enumerable.Range(0, 1000).Select(i => ThreeLoops.Reroute(families[i % 10], random));
        Assert.InRange(ThreeLoops.Cover([.. copies]).Families.Length, 1, 10);
    }

    [Fact]
    public void Sectors_of_three_families_are_merged_back_into_three() => Assert.Equal(3, ThreeLoops.Cover(Sectors(3, 30)).Families.Length);

    [Fact]
    public void Repeated_lines_merge_into_powers()
    {
        var term = Assert.Single(Vertex.Cover("q1:m q1+k1:m -q1:m q1:m").Terms[0]);
        Assert.Equal([0, 1, 3], term.Powers.Order());
    }

    [Fact]
    public void Scaleless_integrands_need_no_family()
    {
        var cover = Vertex.Cover("q1 q1+k1", "q1");
        Assert.Empty(cover.Families);
        Assert.All(cover.Terms, terms => Assert.Empty(terms));
    }

    [Fact]
    public void Sectors_without_a_common_line_share_a_family() => Assert.Single(Vertex.Cover("q1:a", "q1:b", "q1:c").Families);

    [Fact]
    public void Lines_that_are_no_basis_of_the_loop_momenta_are_mapped_too()
    {
        var cover = new Integrals(2, "m > m").Cover("q1+q2:a q1-q2:b q1+q2+K1:c", "q1:a q1-2*q2:b q1+K1:c");
        Assert.Equal<int>(cover.Terms[0][0].Powers, cover.Terms[1][0].Powers);
    }

    [Fact]
    public void Order_and_threads_do_not_change_the_result()
    {
        var sectors = Sectors(4, 24);
        var (forwards, backwards) = (ThreeLoops.Cover(sectors), ThreeLoops.Cover([.. sectors.AsEnumerable().Reverse(), sectors[3]], threads: 4));
        Assert.Equal(Integrals.Describe(forwards), Integrals.Describe(backwards));
        Assert.Equal(forwards.Terms.Select(Integrals.Describe), backwards.Terms.SkipLast(1).Reverse().Select(Integrals.Describe));
    }

    [Fact]
    public void Pinned_families_stay_and_give_the_same_terms()
    {
        var sectors = Sectors(3, 20);
        var first = ThreeLoops.Cover(sectors);
        var again = ThreeLoops.Cover(sectors, pinned: first.Families);
        var more = ThreeLoops.Cover([.. sectors, ThreeLoops.Integrand("q1:x q2:x q3:x")], pinned: first.Families);
        Assert.Equal<Family>(first.Families, again.Families);
        Assert.Equal(first.Families, more.Families.SkipLast(1));
        Assert.Equal(first.Terms.Select(Integrals.Describe), again.Terms.Select(Integrals.Describe));
        Assert.Equal(first.Terms.Select(Integrals.Describe), more.Terms.SkipLast(1).Select(Integrals.Describe));
    }

    [Fact]
    public void Without_shifts_the_loop_momenta_stay_as_they_are()
    {
        string[] sectors = ["q1:a q1+k1:b", "q1+k1:b q1-k2:c", "q1+k1:a q1:b"];
        var cover = Vertex.Cover([.. sectors.Select(Vertex.Integrand)], new FamilyOptions { CheckMomentumShifts = false });
        Assert.Equal(2, cover.Families.Length);
        Assert.All(cover.Terms, terms => Assert.Equal<Momentum>(Routing.Identity(1), Assert.Single(terms).Shift));
        Assert.Single(Vertex.Cover(sectors).Families);
    }

    [Theory]
    [InlineData("q1 q1+k1 q1-k2:m", true)]
    [InlineData("q1 q1+k1", false)]
    [InlineData("q1 q1+k1 q1-k1", false)]
    [InlineData("q1 q1+k1 q1-k2 q1+k1+k2", false)]
    [InlineData("q1 q1+k1 q1+q2-k2", false)]
    public void A_valid_family_is_complete_and_independent(string lines, bool isValid) =>
        Assert.Equal(isValid, FamilySearch.IsValid(new Family(Vertex.Lines(lines)), 1, Vertex.Kinematics));

    private static Denominator[] RandomFamily(Random random) => [.. ThreeLoops
        .Lines("q1 q2 q3 q1-q2 q1-q3 q2-q3 q1+K1 q2+K1 q3+K1 q1+K2 q2+K2 q3+K2")
        .Select(line => line with { Mass = random.Next(2) == 0 ? "mt" : Denominator.None })];

    private static List<ImmutableArray<DenominatorPower>> Sectors(int familyCount, int count)
    {
        var random = new Random(2);
        var families = Enumerable.Range(0, familyCount).Select(_ => RandomFamily(random)).ToList();
        return [.. Enumerable.Range(0, count).Select(i => ThreeLoops.Reroute(families[i % familyCount].OrderBy(_ => random.Next()).Take(9), random))];
    }
}
