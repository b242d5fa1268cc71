using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Masters;

/// <summary>
/// For each point, the values of the functions with these numbers, which ascend. Throws
/// <see cref="DivideByZeroException"/> at an unlucky point.
/// </summary>
internal delegate IEnumerable<ulong[]> Sampler(Field field, IReadOnlyList<ulong[]> points, int[] functions);

/// <summary>
/// Rational functions that are known only by their values modulo primes. It counts the samples asked for.
/// </summary>
/// <param name="variables">The coordinates of a point.</param>
/// <param name="functions">Their number.</param>
/// <param name="groups">Functions whose numbers are equal modulo this are expected to have much the same denominator.</param>
/// <param name="sampler">Gives their values.</param>
/// <param name="options">Has the limit.</param>
internal sealed class BlackBox(Variable[] variables, int functions, int groups, Sampler sampler, SolverOptions options)
{
    /// <summary>A point counts against the limit once for so many functions, which bounds the memory too.</summary>
    private const int FunctionsPerSample = 1000;

    /// <summary>The terms of all numerators together may be this many times the limit of samples.</summary>
    private const int TermsPerSample = 50;

    private long asked;

    public Variable[] Variables => variables;

    /// <summary>The numbers of all functions.</summary>
    public int[] Functions { get; } = [.. Enumerable.Range(0, functions)];

    public int Groups => groups;

    public SolverOptions Options => options;

    public List<ulong[]> At(Field field, IEnumerable<ulong[]> points, int[] wanted)
    {
        var list = Affordable(points, wanted.Length);
        asked += (long)list.Count * SamplesPerPoint(wanted.Length);
        return [.. sampler(field, list, wanted)];
    }

    /// <summary>
    /// Throws, before any work is done, if so many functions at a point for each item would pass the limit.
    /// </summary>
    public List<T> Affordable<T>(IEnumerable<T> items, int wanted)
    {
        var room = (int)((options.MaxSamples - asked) / SamplesPerPoint(wanted));
        var list = items.Take(room + 1).ToList();
        return list.Count <= room ? list : throw TooMany();
    }

    /// <summary>Throws if numerators with so many terms would pass the limit.</summary>
    public void AffordTerms(double terms)
    {
        if (terms > (double)TermsPerSample * options.MaxSamples)
        {
            throw TooMany();
        }
    }

    private static int SamplesPerPoint(int wanted) => 1 + ((wanted - 1) / FunctionsPerSample);

    private DiagnosticException TooMany() =>
        MastersErrors.TooManySamples(options.MaxSamples, variables.Select(variable => variable.Name)).ToException();
}
