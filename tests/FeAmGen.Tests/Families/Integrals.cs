using FeAmGen.Algebra;
using FeAmGen.Families;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Tests.Families;

/// <summary>Integrands of one process, written as <c>"q1 q1+k1:m"</c>, and an exact check of their families.</summary>
internal sealed class Integrals(int loops, string masses, params (int, int)[] equalMomenta)
{
    public int Loops => loops;

    public Kinematics Kinematics { get; } = Kinematics.Of(
        [.. masses.Split(" > ").SelectMany((side, i) => side.Split(' ').Select(mass =>
            new Leg(new Particle { Name = "x", AntiName = "x", TexName = "x", Spin = Spin.Scalar, Mass = mass }, i == 0)))],
        equalMomenta)!;

    public ImmutableArray<Denominator> Lines(string text) => [.. text.Split(' ').Select(line => line.Split(':')).Select(parts =>
        new Denominator(Kinematics.Reduce(Kinematics.Names.Parse(parts[0])), parts.ElementAtOrDefault(1) ?? Denominator.None))];

    public ImmutableArray<DenominatorPower> Integrand(string text) => [.. Lines(text).Select(line => new DenominatorPower(line, 1))];

    public FamilyCover Cover(params string[] integrands) => Cover([.. integrands.Select(Integrand)]);

    /// <summary>Finds the families, and asserts that they are valid and that each integrand's terms add up to it.</summary>
    public FamilyCover Cover(
        IReadOnlyList<ImmutableArray<DenominatorPower>> integrands,
        FamilyOptions? options = null,
        ImmutableArray<Family>? pinned = null,
        int threads = 1)
    {
        var cover = FamilySearch.Find(integrands, loops, Kinematics, options ?? new(), pinned ?? [], new() { MaxDegreeOfParallelism = threads });
        Assert.All(cover.Families, family => Assert.True(FamilySearch.IsValid(family, loops, Kinematics)));
        foreach (var (integrand, terms) in integrands.Zip(cover.Terms))
        {
            Assert.Equal(Scalelessness.IsScaleless([.. integrand.Select(line => line.Denominator)], loops, Kinematics), terms.IsEmpty);
            if (terms is [{ Coefficient: Number { Value.IsOne: true } } only])
            {
                var shift = new MomentumShift(only.Shift, only.LegMap);
                Assert.Equal(
                    Merged(integrand.Select(line => line with { Denominator = shift.Apply(line.Denominator) })),
                    Merged(cover.Families[only.Family].Denominators.Zip(only.Powers, (line, power) => new DenominatorPower(line, power))));
            }
            else if (!terms.IsEmpty)
            {
                Assert.Equal(Value(integrand), terms.Aggregate(Rational.Zero, (sum, term) => sum + Value(term, integrand, cover)));
            }

            Assert.All(terms, term => Assert.True(Routing.IsUnimodular(term.Shift.AsSpan())));
        }

        return cover;
    }

    public static string Describe(FamilyCover cover) => string.Join('\n', cover.Families.Select(family => string.Join(' ', family.Denominators)));

    public static string Describe(ImmutableArray<FamilyTerm> terms) => string.Join('\n', terms.Select(term =>
        $"{term.Family}; {string.Join(' ', term.Shift)}; {string.Join(' ', term.LegMap)}; {term.Coefficient}; {string.Join(' ', term.Powers)}"));

    /// <summary>The same integrand after a random unimodular shift.</summary>
    public ImmutableArray<DenominatorPower> Reroute(IEnumerable<Denominator> lines, Random random)
    {
        var shift = Routing.Identity(loops).Select(loop => random.Next(2) == 0 ? loop : -loop).ToArray();
        random.Shuffle(shift);
        for (var step = 0; step < 3; step++)
        {
            var (a, b) = (random.Next(loops), random.Next(loops));
            shift[a] += (a == b ? default : shift[b]) + (random.Next(-1, 2) * Momentum.OfLeg(random.GetItems(Kinematics.Independent.AsSpan(), 1)[0]));
        }

        return [.. lines.Select(line => new DenominatorPower(line with { Momentum = line.Momentum.ShiftLoops(shift) }, 1))];
    }

    /// <summary>An expression's value, with an arbitrary number for each symbol.</summary>
    public static Rational Value(Expr expr) => Assert.IsType<Number>(expr.Rewrite(part => part is Symbol symbol ? Arbitrary(symbol.Name) : (Expr?)null)).Value;

    public static Rational Arbitrary(string name) => 1 + name.Aggregate(7L, (hash, letter) => ((hash * hash) + letter) % 100_003);

    private static IEnumerable<(Denominator, int)> Merged(IEnumerable<DenominatorPower> lines) => lines.Where(line => line.Power != 0)
        .GroupBy(line => line.Denominator, (line, equal) => (line, equal.Sum(each => each.Power))).Order();

    private Rational Value(FamilyTerm term, ImmutableArray<DenominatorPower> integrand, FamilyCover cover)
    {
        var shift = new MomentumShift(term.Shift, term.LegMap);
        var present = cover.Families[term.Family].Denominators.Zip(term.Powers).Where(line => line.Second != 0);
        return Value(term.Coefficient) * Value(present.Select(line =>
            integrand.First(original => shift.Apply(original.Denominator) == line.First) with { Power = line.Second }));
    }

    private Rational Value(IEnumerable<DenominatorPower> integrand) => integrand.Aggregate(Rational.One, (product, line) =>
        product / (Square(line.Denominator.Momentum) - Value(LinearForm.OfMassSquared(line.Denominator.Mass).ToExpr())).Pow(line.Power));

    private Rational Square(Momentum p) => Enumerable.Range(0, loops)
        .SelectMany(i => Enumerable.Range(0, loops).Select(j => p.Loops[i] * p.Loops[j] * Arbitrary($"q{Math.Min(i, j)}q{Math.Max(i, j)}"))
            .Concat(Kinematics.Independent.Select(leg => 2 * p.Loops[i] * p.Legs[leg] * Arbitrary($"q{i}k{leg}"))))
        .Aggregate(Value(Kinematics.Dot(p, p).ToExpr()), (sum, term) => sum + term);
}
