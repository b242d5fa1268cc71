using System.Collections.Concurrent;
using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>
/// Takes polynomials to the variables that are sampled, where a mass stands for its square and one scale may be 1, and
/// brings functions back. Thread-safe.
/// </summary>
internal sealed class ScaleForms(Scales scales)
{
    private readonly ConcurrentDictionary<Polynomial, RationalFunction> restoredFactors = [];

    /// <summary>Whether the solver's results depend on it.</summary>
    public bool IsOwn(Variable variable) => variable == Scales.Dimension || scales.Symbolic.Contains(variable);

    /// <summary>
    /// The polynomial in the sampled variables, with its dimension in squared masses. Null if it holds other variables or
    /// odd powers of a mass, or if its terms differ in dimension while a scale is 1.
    /// </summary>
    public (Polynomial Sampled, int Dimension)? TrySample(Polynomial polynomial)
    {
        var variables = polynomial.Variables.ToArray();
        if (!Array.TrueForAll(variables, IsOwn))
        {
            return null;
        }

        var exponents = new List<short>();
        var dimensions = new int[polynomial.Count];
        for (var term = 0; term < polynomial.Count; term++)
        {
            foreach (var (slot, variable) in variables.Index())
            {
                var (power, odd) = Math.DivRem(polynomial.Exponent(term, slot), Step(variable));
                if (odd != 0)
                {
                    return null;
                }

                dimensions[term] += DimensionOf(variable) * power;
                exponents.Add((short)(variable == scales.Unit ? 0 : power));
            }
        }

        return dimensions.AsSpan().ContainsAnyExcept(dimensions[0])
            ? null
            : (Polynomial.Of(variables, [.. exponents], Coefficients(polynomial)), dimensions[0]);
    }

    /// <summary>In squared masses; 0 for all where no scale is 1, because dimensions then do not matter.</summary>
    public int DimensionOf(Variable variable) => scales.Unit is null || variable == Scales.Dimension ? 0 : 1;

    /// <summary>The power of the variable that is one power of its scale.</summary>
    public int Step(Variable variable) => scales.IsMass(variable) ? 2 : 1;

    /// <summary>The function of the symbols themselves that has this dimension.</summary>
    public RationalFunction Restore(RationalFunction function, int dimension)
    {
        if (function.IsZero)
        {
            return function;
        }

        var product = (RationalFunction)function.Scale;
        foreach (var (factor, exponent) in function.Factors)
        {
            product *= restoredFactors.GetOrAdd(factor, own => RationalFunction.Of(Restore(own)).Factorised()).Pow(
                exponent);
            dimension -= exponent * Degree(factor);
        }

        if (scales.Unit is { } unit)
        {
            product *= RationalFunction.Of(unit.Polynomial).Pow(Step(unit) * (dimension - Degree(function.Rest)));
        }

        return product * RationalFunction.Of(Restore(function.Rest));
    }

    private static BigInteger[] Coefficients(Polynomial polynomial) =>
        [.. Enumerable.Range(0, polynomial.Count).Select(polynomial.Coefficient)];

    private int Degree(Polynomial polynomial, int term) => Enumerable.Range(0, polynomial.Variables.Length)
        .Sum(slot => DimensionOf(polynomial.Variables[slot]) * polynomial.Exponent(term, slot));

    private int Degree(Polynomial polynomial) =>
        Enumerable.Range(0, polynomial.Count).Max(term => Degree(polynomial, term));

    /// <summary>With powers of the unit scale that give each term the highest degree.</summary>
    private Polynomial Restore(Polynomial polynomial)
    {
        var variables = polynomial.Variables.ToArray();
        var degree = Degree(polynomial);
        var exponents = new List<short>();
        for (var term = 0; term < polynomial.Count; term++)
        {
            for (var slot = 0; slot < variables.Length; slot++)
            {
                exponents.Add((short)(Step(variables[slot]) * polynomial.Exponent(term, slot)));
            }

            if (scales.Unit is { } unit)
            {
                exponents.Add((short)(Step(unit) * (degree - Degree(polynomial, term))));
            }
        }

        return Polynomial.Of(
            scales.Unit is null ? variables : [.. variables, scales.Unit], [.. exponents], Coefficients(polynomial));
    }
}
