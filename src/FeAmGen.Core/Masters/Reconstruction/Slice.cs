using System.Collections.Concurrent;
using FeAmGen.Algebra;
using FeAmGen.Threading;

namespace FeAmGen.Masters;

/// <summary>All functions on the line basis + t × direction, at t = start, start + 1, and so on.</summary>
internal sealed class Slice(Field field, ulong[] basis, ulong[] direction, ulong start)
{
    private const int FirstPoints = 32;

    private readonly Dictionary<int, int> pointsTaken = [];
    private readonly ConcurrentDictionary<Polynomial, ulong[]> restrictions = [];

    /// <summary>The values of the functions, by point.</summary>
    public List<ulong[]> Samples { get; } = [];

    /// <summary>The least common denominator in t of each group of functions that has been probed.</summary>
    public Dictionary<int, ulong[]> Denominators { get; } = [];

    /// <summary>How many points to begin with.</summary>
    public int Expected { get; init; } = FirstPoints;

    public ulong Start => start;

    /// <summary>The line through a point on which t is one of the coordinates.</summary>
    public static Slice Along(Field field, ulong[] point, int axis, int expected = FirstPoints)
    {
        ulong[] basis = [.. point];
        var direction = new ulong[point.Length];
        basis[axis] = 0;
        direction[axis] = 1;
        return new Slice(field, basis, direction, point[axis]) { Expected = expected };
    }

    /// <summary>
    /// Samples the slices, all in each round, until a random sum of each group's functions is known on each.
    /// </summary>
    public static void Probe(IReadOnlyList<Slice> slices, IReadOnlyList<int> groups, BlackBox box, Field field, Random random)
    {
        var weights = field.Draw(random, box.Functions.Length);
        var polynomials = new Univariate(field);
        for (var open = slices.ToList(); open.Count > 0; open.RemoveAll(slice => slice.Denominators.Count == groups.Count))
        {
            var wanted = box.Affordable(
                open.SelectMany(slice => slice.NextSteps(), (slice, step) => (Slice: slice, Step: step)), box.Functions.Length);
            var samples = box.At(field, wanted.Select(entry => entry.Slice.PointAt(entry.Step)), box.Functions);
            foreach (var ((slice, _), sample) in wanted.Zip(samples))
            {
                slice.Samples.Add(sample);
            }

            box.Options.Map(
                "slices read", open, slice => slice.FindDenominators(groups, box.Groups, weights, polynomials));
        }
    }

    /// <summary>How many points it took to find the denominators of these groups.</summary>
    public int PointsFor(IEnumerable<int> groups) => groups.Max(group => pointsTaken[group]);

    public ulong[] PointAt(int step)
    {
        var t = field.Add(start, (ulong)step);
        return [.. basis.Zip(direction, (origin, slope) => field.Add(origin, field.Multiply(t, slope)))];
    }

    /// <summary>A polynomial on this line, in t.</summary>
    public ulong[] Restrict(Polynomial polynomial, Variable[] variables, Univariate polynomials)
    {
        if (restrictions.TryGetValue(polynomial, out var known))
        {
            return known;
        }

        var degree = variables.Where((_, axis) => direction[axis] != 0).Sum(polynomial.Degree);
        var values = Enumerable.Range(0, degree + 1).Select(step => field.Of(polynomial, variables, PointAt(step)));
        return restrictions.GetOrAdd(polynomial, polynomials.Interpolate(values, start));
    }

    private IEnumerable<int> NextSteps()
    {
        var half = Samples.Count / 2 / FirstPoints * FirstPoints;
        return Enumerable.Range(Samples.Count, Samples.Count == 0 ? Expected : Math.Max(FirstPoints, half));
    }

    /// <summary>Gives the number of those that are known.</summary>
    private int FindDenominators(IReadOnlyList<int> groups, int stride, ulong[] weights, Univariate polynomials)
    {
        ulong Mixture(ulong[] sample, int group)
        {
            var sum = 0UL;
            for (var function = group; function < sample.Length; function += stride)
            {
                sum = field.Add(sum, field.Multiply(sample[function], weights[function]));
            }

            return sum;
        }

        foreach (var group in groups.Where(group => !Denominators.ContainsKey(group)))
        {
            Interruption.Check();
            if (polynomials.Denominator(Samples.ConvertAll(sample => Mixture(sample, group)), start) is { } denominator)
            {
                Denominators[group] = denominator;
                pointsTaken[group] = Samples.Count;
            }
        }

        return Denominators.Count;
    }
}
