namespace FeAmGen.Tests.Families;

public class PartialFractionTests
{
    [Fact]
    public void Photon_Z_mixing_gives_the_difference_of_two_propagators()
    {
        var terms = new Integrals(1, "mt > mt").Cover("q1 q1:mz q1+K1:mt").Terms[0];
        Assert.Equal(["-1/mz^2", "1/mz^2"], terms.Select(term => term.Coefficient.ToString()).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_relation_without_a_scale_raises_a_power()
    {
        var terms = new Integrals(1, "m > m").Cover("q1 q1+K1:m q1-K1:m").Terms[0];
        Assert.Equal(["1/2", "1/2"], terms.Select(term => term.Coefficient.ToString()));
        Assert.All(terms, term => Assert.Equal([1, 2], term.Powers.Order()));
    }

    [Fact]
    public void A_scaleless_term_of_an_integrand_with_a_scale_is_kept() =>
        Assert.Equal(2, new Integrals(1, "0 0 > m").Cover("q1 q1:mz q1+k1").Terms[0].Length);

    [Fact]
    public void Random_dependent_products_add_up()
    {
        var (random, forward) = (new Random(3), new Integrals(2, "mw mt > mw mt", (0, 2)));
        var lines = forward.Lines("q1 q1:mz q1:mh q1+K2:mt q1-K2:mt q1+K1 q1+K1+K2:mt q1-K1:mw q2 q2:mw q2+K1 q1+q2:mt q1-q2");
        var cover = forward.Cover([.. Enumerable.Range(0, 40).Select(_ => forward.Reroute(random.GetItems(lines.AsSpan(), 8), random))]);
        Assert.Contains(cover.Terms, terms => terms.Length > 5);
    }
}
