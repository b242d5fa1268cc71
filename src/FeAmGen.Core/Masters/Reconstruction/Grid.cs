using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>
/// As many points as a polynomial of bounded degrees has terms. Each term's exponents are also the steps from an origin
/// to its point, so Newton's interpolation works on one variable after the other.
/// </summary>
internal sealed class Grid
{
    private readonly Variable[] variables;

    /// <summary>For each variable, the runs of terms that differ only in its exponent.</summary>
    private readonly int[][][] runs;

    /// <param name="box">Has the variables, and the limit.</param>
    /// <param name="degrees">For each variable.</param>
    /// <param name="totalDegree">In all variables but the first.</param>
    public Grid(BlackBox box, int[] degrees, int totalDegree)
    {
        variables = box.Variables;
        IEnumerable<int[]> From(int axis, int left) => axis == degrees.Length
            ? [[]]
            : Enumerable.Range(0, 1 + (axis == 0 ? degrees[0] : Math.Min(degrees[axis], left))).SelectMany(
                power => From(axis + 1, axis == 0 ? left : left - power), int[] (power, rest) => [power, .. rest]);
        Terms = box.Affordable(From(0, totalDegree), wanted: 1);
        runs = [.. degrees.Select((_, axis) => RunsAlong(axis))];
    }

    /// <summary>Exponents, in lexicographic order.</summary>
    public List<int[]> Terms { get; }

    /// <summary>The number of terms, without making them.</summary>
    public static double Size(int[] degrees, int totalDegree)
    {
        var byTotal = new double[totalDegree + 1];
        byTotal[0] = 1;
        foreach (var degree in degrees.Skip(1))
        {
            for (var total = totalDegree; total > 0; total--)
            {
                byTotal[total] += byTotal[Math.Max(0, total - degree)..total].Sum();
            }
        }

        return (degrees[0] + 1) * byTotal.Sum();
    }

    public static ulong[] Point(Field field, ulong[] origin, IEnumerable<int> steps) =>
        [.. origin.Zip(steps, (start, step) => field.Add(start, (ulong)step))];

    /// <summary>A key for some exponents, one of which may be left out.</summary>
    public static string NameOf(int[] term, int without = -1) => string.Create(term.Length, (term, without), static (name, state) =>
    {
        for (var axis = 0; axis < name.Length; axis++)
        {
            name[axis] = (char)(axis == state.without ? 0 : state.term[axis]);
        }
    });

    /// <summary>Turns the values at the points into the coefficients of the terms, in place.</summary>
    public void Interpolate(ulong[] values, ulong[] origin, Univariate polynomials)
    {
        for (var axis = 0; axis < runs.Length; axis++)
        {
            Transform(values, axis, polynomials.ValuesToNewton);
        }

        for (var axis = 0; axis < runs.Length; axis++)
        {
            Transform(values, axis, run => polynomials.NewtonToPowers(run, origin[axis]));
        }
    }

    public Polynomial PolynomialOf(BigInteger[] coefficients)
    {
        var present = Enumerable.Range(0, Terms.Count).Where(term => !coefficients[term].IsZero).ToList();
        short[] exponents = [.. present.SelectMany(term => Terms[term], (_, power) => checked((short)power))];
        return Polynomial.Of(variables, exponents, [.. present.Select(term => coefficients[term])]);
    }

    private int[][] RunsAlong(int axis) =>
    [
        .. Enumerable.Range(0, Terms.Count)
            .GroupBy(term => NameOf(Terms[term], axis))
            .Select(run => run.ToArray()),
    ];

    private void Transform(ulong[] values, int axis, Action<Span<ulong>> change)
    {
        var buffer = new ulong[runs[axis][0].Length];
        foreach (var run in runs[axis])
        {
            var part = buffer.AsSpan(0, run.Length);
            for (var i = 0; i < run.Length; i++)
            {
                part[i] = values[run[i]];
            }

            if (part.ContainsAnyExcept(0UL))
            {
                change(part);
                for (var i = 0; i < run.Length; i++)
                {
                    values[run[i]] = part[i];
                }
            }
        }
    }
}
