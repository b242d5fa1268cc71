using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>
/// Finds the factors of the common denominator of some functions. Most are suggested, or linear in one variable with
/// small coefficients, and show on one slice. The product of the others is interpolated from many slices.
/// </summary>
internal sealed class DenominatorSearch(BlackBox box, Random random)
{
    /// <summary>The roots a/b that are tried have b and a/b within these.</summary>
    private const int MaxRootDenominator = 16;
    private const int MaxRoot = 40;

    private readonly List<Polynomial> factors = [];

    /// <summary>The factors in their order, each with its power.</summary>
    /// <param name="field">That of the slices.</param>
    /// <param name="slices">Probed: one along each axis, and last one on which all variables but the first change.</param>
    /// <param name="suggested">Irreducible polynomials that may be factors.</param>
    public List<PolynomialPower> Find(Field field, List<Slice> slices, IEnumerable<Polynomial> suggested)
    {
        var polynomials = new Univariate(field);
        factors.AddRange(suggested.Distinct().Where(factor => PowerOf(factor, slices, polynomials) > 0));
        foreach (var (variable, slice) in box.Variables.Zip(slices))
        {
            factors.AddRange(SmallFactors(Unexplained(slice, polynomials), variable, field, polynomials));
        }

        var degrees = slices.ConvertAll(slice => Unexplained(slice, polynomials).Length - 1);
        if (degrees.Exists(degree => degree > 0))
        {
            var grid = new Grid(box, [.. degrees.Take(box.Variables.Length)], degrees[^1]);
            factors.AddRange(Factorisation.Of(Interpolate(grid, slices)));
        }

        return [.. factors.Distinct().Order().Select(factor => new PolynomialPower(factor, PowerOf(factor, slices, polynomials)))];
    }

    private static IEnumerable<Polynomial> SmallFactors(ulong[] polynomial, Variable variable, Field field, Univariate polynomials) =>
        from b in Enumerable.Range(1, polynomial.Length > 1 ? MaxRootDenominator : 0)
        let inverse = field.Inverse((ulong)b)
        from a in Enumerable.Range(-MaxRoot * b, (2 * MaxRoot * b) + 1)
        where polynomials.Evaluate(polynomial, field.Multiply(field.Of(a), inverse)) == 0
        where BigInteger.GreatestCommonDivisor(a, b).IsOne
        select (variable.Polynomial * new BigInteger(b)) - new BigInteger(a);

    /// <summary>Divides by what the two have in common until that is nothing, and counts how often.</summary>
    private static (ulong[] Left, int Power) Strip(ulong[] polynomial, ulong[] factor, Univariate polynomials)
    {
        var power = 0;
        for (var common = polynomials.Gcd(polynomial, factor); common.Length > 1; common = polynomials.Gcd(polynomial, factor))
        {
            polynomial = polynomials.Divide(polynomial, common).Quotient;
            power++;
        }

        return (polynomial, power);
    }

    private int PowerOf(Polynomial factor, List<Slice> slices, Univariate polynomials)
    {
        var slice = slices[Array.IndexOf(box.Variables, factor.Variables[0])];
        return Strip(slice.Denominator!, slice.Restrict(factor, box.Variables, polynomials), polynomials).Power;
    }

    /// <summary>The product of the distinct factors on the slice that are not known yet.</summary>
    private ulong[] Unexplained(Slice slice, Univariate polynomials) => factors.Aggregate(
        polynomials.Radical(slice.Denominator!),
        (rest, factor) => Strip(rest, slice.Restrict(factor, box.Variables, polynomials), polynomials).Left);

    private Polynomial Interpolate(Grid grid, List<Slice> axes)
    {
        var lifting = new Lifting(grid.Terms.Count);
        foreach (var field in Reconstructor.Fields)
        {
            lifting.Add(field, Coefficients(grid, axes, field));
            if (lifting.TryLift() is { } lifted)
            {
                return grid.PolynomialOf(lifted.Numerators);
            }
        }

        throw MastersErrors.Unconfirmed("no number of primes gave its denominator").ToException();
    }

    /// <summary>
    /// A slice gives the polynomial only up to a factor. So each point is reached from the origin along one axis after
    /// the other, the last first, and the ratios on the way are multiplied.
    /// </summary>
    private ulong[] Coefficients(Grid grid, List<Slice> axes, Field field)
    {
        var origin = field.Draw(random, box.Variables.Length);
        var slices = new Dictionary<string, Slice>();
        Slice SliceOf(int[] term, int axis)
        {
            var steps = term.Select((step, other) => other > axis ? step : 0).ToList();
            var name = $"{axis}: {string.Join(' ', steps)}";
            slices.TryAdd(name, Slice.Along(field, Grid.Point(field, origin, steps), axis, axes[axis].Samples.Count));
            return slices[name];
        }

        var paths = grid.Terms.ConvertAll(term => term.Index().Where(move => move.Item > 0)
            .Select(move => (Slice: SliceOf(term, move.Index), Steps: (ulong)move.Item)).ToList());
        Slice.Probe([.. slices.Values], box, field, random);

        var polynomials = new Univariate(field);
        var unknown = slices.Values.ToDictionary(slice => slice, slice => Unexplained(slice, polynomials));
        ulong Ratio(Slice slice, ulong steps) => field.Divide(
            polynomials.Evaluate(unknown[slice], field.Add(slice.Start, steps)), polynomials.Evaluate(unknown[slice], slice.Start));
        ulong[] values = [.. paths.Select(path => path.Select(move => Ratio(move.Slice, move.Steps)).Aggregate(1UL, field.Multiply))];
        grid.Interpolate(values, origin, polynomials);
        var lead = values.First(value => value != 0);
        return Array.ConvertAll(values, value => field.Divide(value, lead));
    }
}
