using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Amplitudes;

public class ColourTests
{
    private static readonly Dictionary<string, string> Names = new()
    {
        ["T"] = "SUNT",
        ["f"] = "SUNF",
        ["d"] = "SUND",
        ["Tr"] = "SUNTrace",
        ["K6"] = "K6",
        ["K6Bar"] = "K6Bar",
        ["Epsilon"] = "ColorEps",
        ["EpsilonBar"] = "ColorEpsBar",
    };

    [Theory]
    [InlineData("T(3,1,4) T(3,4,2)", "cf*DeltaFun(i1,i2)")]
    [InlineData("f(1,3,4) f(2,3,4)", "ca*DeltaAdj(i1,i2)")]
    [InlineData("T(4,2,5) T(1,5,6) T(4,6,3)", "-1/2/ca*SUNT(i1,i2,i3)")]
    [InlineData("f(1,2,3) f(1,2,3)", "2*cf*ca^2")]
    [InlineData("f(1,3,4) d(2,3,4)", null)]
    [InlineData("T(1,2,2)", null)]
    [InlineData("K6(1,3,4) Epsilon(3,4,2)", null)]
    public void Known_products_reduce_to_their_textbook_form(string product, string? expected) => Assert.Equal(expected, Reduce([.. product.Split(' ')
        .Select(text => (Call)ExprParser.Parse(text))
        .Select(call => new Tensor(call.Name, [.. call.Arguments.Select(i => (int)((Number)i).Value.Numerator)]))])?.Text);

    [Theory]
    [InlineData(2, "T T f d Tr")]
    [InlineData(3, "T T f")]
    [InlineData(3, "T K6 K6Bar")]
    [InlineData(3, "T Epsilon EpsilonBar K6")]
    [InlineData(4, "T K6 K6Bar")]
    public void Random_products_equal_explicit_matrices_under_any_renaming(int n, string kinds)
    {
        var (random, notZero) = (new Random(n + kinds.Length), 0);
        for (var trial = 0; trial < 25; trial++)
        {
            var (tensors, open) = RandomProduct(random, kinds.Split(' '));
            var factor = Reduce(tensors);
            var written = Expr.Multiply([.. tensors.Select(t => Expr.Apply(Names[t.Name], [.. t.Arguments.Select(i => new Symbol($"i{i}"))]))]);
            var matrices = new ColourMatrices(n);
            for (var component = 0; component < 4; component++)
            {
                open.ForEach(use => matrices.Indices[$"i{use.Index}"] = random.Next(matrices.Dimension(use.Representation)));
                var reduced = factor is null ? 0 : Complex.Pow(Complex.ImaginaryOne, factor.Phase) * matrices.Evaluate(ExprParser.Parse(factor.Text)).Scalar;
                Assert.True(Complex.Abs(matrices.Evaluate(written).Scalar - reduced) < 1e-10, $"{written} is not {factor}");
                notZero += Complex.Abs(reduced) > 1e-6 ? 1 : 0;
            }

            // Which ε pairs with which ε̄ is a choice, so only the value is unique there.
            var renamed = tensors.OrderBy(_ => random.Next()).Select(t => t.Rename(i => open.Exists(use => use.Index == i) ? i : 1000 - i)).ToList();
            Assert.True(kinds.Contains("Epsilon", StringComparison.Ordinal) || factor == Reduce(renamed), $"{written}");
        }

        Assert.True(notZero >= 3);
    }

    [Fact]
    public void A_graph_whose_colour_factor_vanishes_is_dropped()
    {
        // A quark loop cannot turn one gluon into a photon and a Higgs boson.
        using var workspace = new Workspace(Workspace.Card("sm", "u u~ > H a", 1, "coupling_orders: {QED: 2, QCD: 2}; fermion_loops: {t: 1}"));
        var outcome = workspace.Build();
        Assert.Equal((2, 0), (outcome.Graphs, outcome.Computed));
    }

    private static ColourFactor? Reduce(List<Tensor> tensors) => ColourNetwork.Reduce(tensors, index => $"i{index}");

    /// <summary>Joins indices at random, few enough for the explicit sum to be quick.</summary>
    private static (List<Tensor> Tensors, List<(int Index, int Representation)> Open) RandomProduct(Random random, string[] kinds)
    {
        var tensors = Enumerable.Range(0, random.Next(2, 4))
            .Select(i => new Tensor(kinds[random.Next(kinds.Length)], [3 * i, (3 * i) + 1, (3 * i) + 2])).ToList();
        var uses = tensors.SelectMany(tensor => tensor.Arguments.Zip(ColourReader.Representations(tensor))).OrderBy(_ => random.Next()).ToList();
        var (open, partners) = (new List<(int Index, int Representation)>(), new Dictionary<int, int>());
        foreach (var (index, representation) in uses)
        {
            if (open.FindIndex(use => use.Representation + representation is 0 or 16) is >= 0 and var found && random.Next(5) > 0)
            {
                partners[index] = open[found].Index;
                open.RemoveAt(found);
            }
            else
            {
                open.Add((index, representation));
            }
        }

        return (tensors.ConvertAll(tensor => tensor.Rename(index => partners.GetValueOrDefault(index, index))), open);
    }
}
