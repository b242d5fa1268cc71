using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>For each point, the values of all functions. Throws <see cref="DivideByZeroException"/> at an unlucky point.</summary>
internal delegate IEnumerable<ulong[]> Sampler(Field field, IReadOnlyList<ulong[]> points);

/// <summary>Rational functions that are known only by their values modulo primes. It counts the points asked for.</summary>
/// <param name="variables">The coordinates of a point.</param>
/// <param name="functions">Their number.</param>
/// <param name="groups">Functions whose numbers are equal modulo this are expected to have much the same denominator.</param>
/// <param name="sampler">Gives their values.</param>
/// <param name="options">Has the limit.</param>
internal sealed class BlackBox(Variable[] variables, int functions, int groups, Sampler sampler, SolverOptions options)
{
    /// <summary>A point counts against the limit once for so many functions, which bounds the memory too.</summary>
    private const int FunctionsPerSample = 1000;

    private int asked;

    public Variable[] Variables => variables;

    public int Functions => functions;

    public int Groups => groups;

    public SolverOptions Options => options;

    public List<ulong[]> At(Field field, IEnumerable<ulong[]> points)
    {
        var list = Affordable(points);
        asked += list.Count;
        return [.. sampler(field, list)];
    }

    /// <summary>Throws, before any work is done, if a sample for each would pass the limit.</summary>
    public List<T> Affordable<T>(IEnumerable<T> items)
    {
        var room = (options.MaxSamples / (1 + (functions / FunctionsPerSample))) - asked;
        var list = items.Take(room + 1).ToList();
        return list.Count <= room
            ? list
            : throw MastersErrors.TooManySamples(options.MaxSamples, variables.Select(variable => variable.Name)).ToException();
    }
}
