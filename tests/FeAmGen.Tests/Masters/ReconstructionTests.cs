using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Masters;
using static FeAmGen.Tests.Reduction.ReducedProject;
using Field = FeAmGen.Masters.Field;

namespace FeAmGen.Tests.Masters;

public class ReconstructionTests
{
    private static readonly Variable[] Names = [.. "diim shat ver1 ver2".Split(' ').Select(Variable.Of)];

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 2)]
    [InlineData(2, 3)]
    [InlineData(2, 4)]
    [InlineData(3, 5)]
    [InlineData(3, 6)]
    [InlineData(4, 7)]
    public void Random_rational_functions_are_recovered(int count, int seed)
    {
        var random = new Random(seed);
        var variables = Names[..count];
        RationalFunction Draw(int terms, int degree, int words) => RationalFunction.Sum(Enumerable.Range(0, terms).Select(_ =>
            variables.Aggregate(Number(random, words), (term, variable) => term * Parse($"{variable}^{random.Next(degree + 1)}"))));
        RationalFunction[] factors = [Draw(3, 2, 1), Draw(2, 1, 2), Parse("3*diim-10"), Parse($"{variables[^1]}")];
        RationalFunction[] functions =
        [
            RationalFunction.Zero,
            .. Enumerable.Range(0, 4).Select(words => factors.Aggregate(
                Draw(6, 4, 1 + (3 * words)) / Number(random, words), (function, factor) => function / factor.Pow(random.Next(3)))),
        ];

        var recovered = Reconstructor.Recover(Box(variables, functions, (_, value) => value), []);
        Assert.All(functions.Zip(recovered), pair => AssertEqual(pair.First, pair.Second));
    }

    [Fact]
    public void What_fails_at_the_fresh_prime_is_never_a_result()
    {
        var fresh = Field.All().ElementAt(2).Prime;
        var box = Box(
            Names[..1], [Parse("1/(diim-4)")], (field, value) => field.Prime == fresh ? field.Add(value, 1) : value);
        var failure = Assert.Throws<Diagnostics.DiagnosticException>(() => Reconstructor.Recover(box, []));
        Assert.Equal(8210, failure.Diagnostics[0].Number);
    }

    [Fact]
    public void An_unlucky_point_is_followed_by_others()
    {
        var calls = 0;
        var box = Box(
            Names[..1], [Parse("1/(diim-4)")], (_, value) => ++calls == 5 ? throw new DivideByZeroException() : value);
        AssertEqual(Parse("1/(diim-4)"), Reconstructor.Recover(box, [])[0]);
    }

    /// <summary>Long sums of the largest residues are where floating point would lose a digit.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(400)]
    public void Vector_and_scalar_arithmetic_agree_with_big_integers(int prime)
    {
        var field = Field.All().ElementAt(prime);
        var random = new Random(prime);
        ulong[] extremes = [1, field.Prime - 1, field.Prime / 2, (field.Prime / 2) + 1];
        var lanes = Enumerable.Range(0, 40).Select(register => field.Draw(random, VectorArithmetic.Width)
            .Select((value, lane) => lane < extremes.Length ? extremes[(lane + (register % 2)) % extremes.Length] : value).ToArray()).ToArray();
        var vector = new VectorArithmetic(field);
        var registers = Array.ConvertAll(lanes, values => vector.Load(values));
        var sums = new ulong[VectorArithmetic.Width];
        var inverses = new ulong[VectorArithmetic.Width];
        for (var products = 0; products < 200; products++)
        {
            int[] pairs = [.. Enumerable.Range(0, 2 * products).Select(i => products % 3 == 0 ? i % 2 : random.Next(lanes.Length))];
            vector.AddProducts(registers, pairs, out var sum);
            vector.Store(sum, sums);
            vector.Store(vector.Inverse(sum), inverses);
            for (var lane = 0; lane < sums.Length; lane++)
            {
                var own = Array.ConvertAll(lanes, values => values[lane]);
                var exact = pairs.Chunk(2)
                    .Aggregate(BigInteger.Zero, (all, pair) => all + ((BigInteger)own[pair[0]] * own[pair[1]]));
                new ScalarArithmetic(field).AddProducts(own, pairs, out var scalar);
                Assert.Equal(exact % field.Prime, scalar);
                Assert.Equal(scalar, sums[lane]);
                Assert.Equal(field.Inverse(scalar), inverses[lane]);
            }
        }
    }

    private static RationalFunction Number(Random random, int words) => new Rational(
        Enumerable.Range(0, words).Aggregate(BigInteger.One, (product, _) => product * (random.Next(1, 1 << 30) - (1 << 29))), 1);

    private static BlackBox Box(Variable[] variables, RationalFunction[] functions, Func<Field, ulong, ulong> change)
    {
        ulong Value(RationalFunction function, Field field, ulong[] point) => function.Factors.Aggregate(
            field.Multiply(field.Of(function.Scale), field.Of(function.Rest, variables, point)),
            (value, factor) => field.Multiply(value, field.Pow(field.Of(factor.Base, variables, point), factor.Exponent)));
        return new BlackBox(
            variables,
            functions.Length,
            Math.Min(functions.Length, 3),
            (field, points, wanted) =>
                points.Select(point => Array.ConvertAll(wanted, number => change(field, Value(functions[number], field, point)))),
            new SolverOptions());
    }
}
