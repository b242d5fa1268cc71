using FeAmGen.Algebra;
using FeAmGen.Threading;

namespace FeAmGen.Masters;

/// <summary>
/// Recovers rational functions from their values. Slices give each its denominator and the degrees of its numerator, which
/// is then interpolated modulo one prime after the other, until it is right at a fresh point modulo a prime of its own.
/// </summary>
internal sealed class Reconstructor
{
    private const int MaxPrimes = 500;
    private const int Attempts = 3;

    /// <summary>The first two primes are the recorder's, and the third confirms.</summary>
    private const int ConfirmingPrime = 2;

    private readonly BlackBox box;
    private readonly Random random;
    private readonly RationalFunction?[] results;

    /// <summary>By function, the power of each of the factors in its denominator.</summary>
    private readonly int[][] powers;

    /// <summary>Each with the highest power that any denominator has.</summary>
    private List<PolynomialPower> factors = [];

    private Reconstructor(BlackBox box, int seed)
    {
        this.box = box;
        random = new Random(seed);
        results = new RationalFunction?[box.Functions.Length];
        powers = new int[box.Functions.Length][];
    }

    /// <summary>Those that results are built from.</summary>
    public static IEnumerable<Field> Fields => Field.All().Skip(ConfirmingPrime + 1).Take(MaxPrimes);

    /// <summary><paramref name="suggested"/> are irreducible polynomials that may be in the denominators.</summary>
    public static RationalFunction[] Recover(BlackBox box, IReadOnlyList<Polynomial> suggested)
    {
        for (var attempt = 1; attempt <= Attempts; attempt++)
        {
            try
            {
                return box.Functions.Length == 0 ? [] : new Reconstructor(box, attempt).Recover(suggested);
            }
            catch (DivideByZeroException)
            {
                // A random point has hit a pole. The next attempt has other points.
            }
        }

        throw MastersErrors.Unconfirmed("it divides by zero at every point that was tried").ToException();
    }

    private RationalFunction[] Recover(IReadOnlyList<Polynomial> suggested)
    {
        var grids = FindShapes(suggested);
        var confirming = Field.All().ElementAt(ConfirmingPrime);
        var freshPoint = confirming.Draw(random, box.Variables.Length);
        var expected = box.At(confirming, [freshPoint], box.Functions)[0];
        foreach (var function in box.Functions.Where(function => grids[function].Terms.Count == 1 && expected[function] == 0))
        {
            results[function] = RationalFunction.Zero;
        }

        var liftings = Array.ConvertAll(grids, Lifting? (grid) => new Lifting(grid.Terms.Count));
        foreach (var field in Fields)
        {
            var open = Array.FindAll(box.Functions, function => results[function] is null);
            if (open.Length == 0)
            {
                return [.. results.OfType<RationalFunction>()];
            }

            var numeratorOf = SampleNumerators(field, open, grids);
            box.Options.Map("coefficients interpolated", open, function =>
            {
                Interruption.Check();
                liftings[function]!.Add(field, numeratorOf(function));
                var guess = Guess(liftings[function]!, grids[function], function);
                if (guess is not null && ValueOf(guess, confirming, freshPoint) == expected[function])
                {
                    results[function] = guess;
                    liftings[function] = null;
                }

                return function;
            });
        }

        throw MastersErrors.Unconfirmed($"{MaxPrimes} primes did not give a result that holds at a fresh point").ToException();
    }

    /// <summary>
    /// Samples the open functions on the union of their grids, which have one origin. The result gives the coefficients of
    /// any of their numerators, and is thread-safe.
    /// </summary>
    private Func<int, ulong[]> SampleNumerators(Field field, int[] open, Grid[] grids)
    {
        var origin = field.Draw(random, box.Variables.Length);
        var allTerms = open.Select(function => grids[function]).Distinct().SelectMany(grid => grid.Terms);
        var terms = box.Affordable(allTerms.DistinctBy(term => Grid.NameOf(term)), open.Length);
        var places = terms.Index().ToDictionary(term => Grid.NameOf(term.Item), term => term.Index);
        var points = terms.ConvertAll(term => Grid.Point(field, origin, term));
        var samples = box.At(field, points, open);
        var factorPowers = points.ConvertAll(point => FactorPowers(field, point));
        var polynomials = new Univariate(field);
        return function =>
        {
            var own = grids[function].Terms.ConvertAll(term => places[Grid.NameOf(term)]);
            var column = Array.BinarySearch(open, function);
            var ownSamples = own.ConvertAll(place => samples[place]);
            var ownPowers = own.ConvertAll(place => factorPowers[place]);
            var values = Numerators(field, ownSamples, ownPowers, column, powers[function]);
            grids[function].Interpolate(values, origin, polynomials);
            return values;
        };
    }

    /// <summary>Finds the denominators, and gives for each function a grid that holds its numerator.</summary>
    private Grid[] FindShapes(IReadOnlyList<Polynomial> suggested)
    {
        var field = Fields.First();
        var count = box.Variables.Length;
        var origin = field.Draw(random, count);
        var slices = Enumerable.Range(0, count).Select(axis => Slice.Along(field, origin, axis)).ToList();
        if (count > 2)
        {
            slices.Add(new Slice(field, origin, [0, .. field.Draw(random, count - 1)], field.Draw(random)));
        }

        Slice.Probe(slices, [.. Enumerable.Range(0, box.Groups)], box, field, random);
        var (bases, groupPowers) = new DenominatorSearch(box, random).Find(field, slices, suggested);
        factors = [.. bases.Select((basis, i) => new PolynomialPower(basis, groupPowers.Max(own => own[i])))];

        var polynomials = new Univariate(field);
        var restricted = slices.ConvertAll(slice =>
            factors.ConvertAll(factor => slice.Restrict(factor.Base, box.Variables, polynomials)));
        var factorPowers = slices.ConvertAll(slice =>
            slice.Samples.Select((_, step) => FactorPowers(field, slice.PointAt(step))).ToList());
        var degrees = box.Options.Map("denominators found", box.Functions, function =>
        {
            Interruption.Check();
            powers[function] = [.. groupPowers[function % box.Groups]];
            var numerators = slices
                .Select((slice, i) => Numerators(field, slice.Samples, factorPowers[i], function, powers[function]))
                .Zip(slices, (values, slice) => polynomials.Interpolate(values, slice.Start)).ToList();
            Cancel(numerators, restricted, powers[function], polynomials);
            return numerators.Select(numerator => Math.Max(0, numerator.Length - 1)).ToArray();
        });

        box.AffordTerms(degrees.Sum(own => Grid.Size(own[..count], own[^1])));
        var shapes = degrees.DistinctBy(own => Grid.NameOf(own))
            .ToDictionary(own => Grid.NameOf(own), own => new Grid(box, own[..count], own[^1]));
        return [.. degrees.Select(own => shapes[Grid.NameOf(own)])];
    }

    /// <summary>
    /// Divides a numerator, which is known on each slice, by each factor as often as it can, and lowers that one's
    /// power.
    /// </summary>
    private static void Cancel(List<ulong[]> numerators, List<List<ulong[]>> factors, int[] powers, Univariate polynomials)
    {
        for (var factor = 0; factor < powers.Length; factor++)
        {
            for (; powers[factor] > 0; powers[factor]--)
            {
                var divisions = numerators
                    .Select((numerator, slice) => polynomials.Divide(numerator, factors[slice][factor])).ToList();
                if (divisions.Exists(division => division.Remainder.Length > 0))
                {
                    break;
                }

                numerators.Clear();
                numerators.AddRange(divisions.Select(division => division.Quotient));
            }
        }
    }

    /// <summary>One column of the samples, times these powers of the factors.</summary>
    private static ulong[] Numerators(Field field, List<ulong[]> samples, List<ulong[][]> factorPowers, int column, int[] powers)
    {
        var present = Enumerable.Range(0, powers.Length).Where(factor => powers[factor] > 0).ToArray();
        var values = new ulong[samples.Count];
        for (var point = 0; point < values.Length; point++)
        {
            values[point] = samples[point][column];
            foreach (var factor in values[point] == 0 ? [] : present)
            {
                values[point] = field.Multiply(values[point], factorPowers[point][factor][powers[factor]]);
            }
        }

        return values;
    }

    /// <summary>Each power of each factor at a point.</summary>
    private ulong[][] FactorPowers(Field field, ulong[] point) =>
    [
        .. from factor in factors
           let value = field.Of(factor.Base, box.Variables, point)
           select Enumerable.Range(0, factor.Exponent + 1).Select(power => field.Pow(value, power)).ToArray(),
    ];

    private RationalFunction? Guess(Lifting lifting, Grid grid, int function)
    {
        if (lifting.TryLift() is not var (numerators, denominator))
        {
            return null;
        }

        var own = factors.Zip(powers[function], (factor, power) => factor with { Exponent = -power })
            .Where(factor => factor.Exponent < 0);
        return RationalFunction.Of(new Rational(1, denominator), [.. own], grid.PolynomialOf(numerators));
    }

    private ulong ValueOf(RationalFunction function, Field field, ulong[] point) => function.Factors
        .Append(new PolynomialPower(function.Rest, 1))
        .Select(factor => field.Pow(field.Of(factor.Base, box.Variables, point), factor.Exponent))
        .Aggregate(field.Of(function.Scale), field.Multiply);
}
