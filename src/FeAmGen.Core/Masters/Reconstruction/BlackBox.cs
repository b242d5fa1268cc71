using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>For each point, the values of all functions. Throws <see cref="DivideByZeroException"/> at an unlucky point.</summary>
internal delegate IEnumerable<ulong[]> Sampler(Field field, IReadOnlyList<ulong[]> points);

/// <summary>Rational functions that are known only by their values modulo primes. It counts the points asked for.</summary>
internal sealed class BlackBox(Variable[] variables, int functions, Sampler sampler, SolverOptions options)
{
    private int asked;

    public Variable[] Variables => variables;

    public int Functions => functions;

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
        var room = options.MaxSamples - asked;
        var list = items.Take(room + 1).ToList();
        return list.Count <= room
            ? list
            : throw MastersErrors.TooManySamples(options.MaxSamples, variables.Select(variable => variable.Name)).ToException();
    }
}
