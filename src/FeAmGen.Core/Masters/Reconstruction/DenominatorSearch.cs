using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>
/// Finds the factors of the common denominator of each group of functions. Most are suggested, or linear in one variable
/// with small coefficients, and show on one slice. The others are interpolated from many slices, in pieces: a group's
/// piece is the product of its unknown factors that no group before it has.
/// </summary>
internal sealed class DenominatorSearch(BlackBox box, Random random)
{
    /// <summary>The roots a/b that are tried have b and a/b within these.</summary>
    private const int MaxRootDenominator = 16;
    private const int MaxRoot = 40;

    private readonly List<Polynomial> factors = [];

    /// <summary>The factors in their order, and for each group the power of each.</summary>
    /// <param name="field">That of the slices.</param>
    /// <param name="slices">Probed: one along each axis, and last one on which all variables but the first change.</param>
    /// <param name="suggested">Irreducible polynomials that may be factors.</param>
    public (List<Polynomial> Factors, List<int[]> Powers) Find(Field field, List<Slice> slices, IEnumerable<Polynomial> suggested)
    {
        var polynomials = new Univariate(field);
        var groups = Enumerable.Range(0, box.Groups)
            .OrderBy(group => slices.Sum(slice => slice.Denominators[group].Length)).ToList();
        int Power(Polynomial factor, int group) => PowerOf(factor, group, slices, polynomials);
        factors.AddRange(suggested.Distinct().Where(factor => groups.Exists(group => Power(factor, group) > 0)));
        foreach (var (variable, slice) in box.Variables.Zip(slices))
        {
            var pieces = Pieces(slice, groups, polynomials);
            factors.AddRange(pieces.SelectMany(piece => SmallFactors(piece, variable, field, polynomials)));
        }

        var degrees = slices.ConvertAll(
            slice => Pieces(slice, groups, polynomials).ConvertAll(piece => piece.Length - 1));
        var withPiece = groups.Where((_, i) => degrees.Exists(own => own[i] > 0)).ToList();
        if (withPiece.Count > 0)
        {
            var grid = new Grid(box, [.. degrees.Take(box.Variables.Length).Select(own => own.Max())], degrees[^1].Max());
            var pieces = Interpolate(grid, withPiece, slices);
            box.Options.Map("denominators factorised", pieces, Factorisation.Of).ForEach(factors.AddRange);
        }

        List<Polynomial> sorted = [.. factors.Distinct().Order()];
        return (sorted, [.. groups.Order().Select(group => sorted.Select(factor => Power(factor, group)).ToArray())]);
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

    private int PowerOf(Polynomial factor, int group, List<Slice> slices, Univariate polynomials)
    {
        var slice = slices[Array.IndexOf(box.Variables, factor.Variables[0])];
        return Strip(slice.Denominators[group], slice.Restrict(factor, box.Variables, polynomials), polynomials).Power;
    }

    /// <summary>That of each group on the slice, up to a constant.</summary>
    private List<ulong[]> Pieces(Slice slice, List<int> groups, Univariate polynomials)
    {
        var known = factors.ConvertAll(factor => slice.Restrict(factor, box.Variables, polynomials));
        var pieces = new List<ulong[]>();
        foreach (var group in groups)
        {
            pieces.Add(known.Concat(pieces).Where(factor => factor.Length > 1).Aggregate(
                polynomials.Radical(slice.Denominators[group]),
                (left, factor) => left.Length > 1 ? Strip(left, factor, polynomials).Left : left));
        }

        return pieces;
    }

    private List<Polynomial> Interpolate(Grid grid, List<int> groups, List<Slice> axes)
    {
        var liftings = groups.ConvertAll(_ => new Lifting(grid.Terms.Count));
        foreach (var field in Reconstructor.Fields)
        {
            foreach (var (lifting, coefficients) in liftings.Zip(Coefficients(grid, groups, axes, field)))
            {
                lifting.Add(field, coefficients);
            }

            var lifted = liftings.ConvertAll(lifting => lifting.TryLift()?.Numerators);
            if (!lifted.Contains(null))
            {
                return lifted.ConvertAll(coefficients => grid.PolynomialOf(coefficients!));
            }
        }

        throw MastersErrors.Unconfirmed("no number of primes gave its denominators").ToException();
    }

    /// <summary>
    /// Of each group's piece. A slice gives a piece only up to a factor. So each point is reached from the origin along one
    /// axis after the other, the last first, and the ratios on the way are multiplied.
    /// </summary>
    private IEnumerable<ulong[]> Coefficients(Grid grid, List<int> groups, List<Slice> axes, Field field)
    {
        var origin = field.Draw(random, box.Variables.Length);
        var slices = new Dictionary<string, Slice>();
        Slice SliceOf(int[] term, int axis)
        {
            var steps = term.Select((step, other) => other > axis ? step : 0).ToList();
            var name = $"{axis}: {string.Join(' ', steps)}";
            slices.TryAdd(name, Slice.Along(field, Grid.Point(field, origin, steps), axis, axes[axis].PointsFor(groups)));
            return slices[name];
        }

        var paths = grid.Terms.ConvertAll(term => term.Index().Where(move => move.Item > 0)
            .Select(move => (Slice: SliceOf(term, move.Index), Steps: (ulong)move.Item)).ToList());
        Slice.Probe([.. slices.Values], groups, box, field, random);

        var polynomials = new Univariate(field);
        var pieces = slices.Values.ToDictionary(slice => slice, slice => Pieces(slice, groups, polynomials));
        for (var piece = 0; piece < groups.Count; piece++)
        {
            ulong At(Slice slice, ulong steps) =>
                polynomials.Evaluate(pieces[slice][piece], field.Add(slice.Start, steps));
            ulong Ratio((Slice Slice, ulong Steps) move) => field.Divide(At(move.Slice, move.Steps), At(move.Slice, 0));
            ulong[] values = [.. paths.Select(path => path.Select(Ratio).Aggregate(1UL, field.Multiply))];
            grid.Interpolate(values, origin, polynomials);
            var lead = values.First(value => value != 0);
            yield return Array.ConvertAll(values, value => field.Divide(value, lead));
        }
    }
}
