using System.Collections.Concurrent;

namespace FeAmGen.Algebra;

/// <summary>
/// Replaces variables in many rational functions, all at once, and remembers what they have in common. Thread-safe.
/// </summary>
/// <param name="rule">A variable's value, or null if it stays.</param>
internal sealed class Substitution(Func<Variable, Expr?> rule)
{
    private readonly ConcurrentDictionary<Variable, RationalFunction?> values = [];
    private readonly ConcurrentDictionary<PolynomialPower, RationalFunction> powers = [];

    /// <summary>Throws <see cref="DivideByZeroException"/> if a denominator becomes zero.</summary>
    public RationalFunction Apply(RationalFunction function) => RationalFunction.Sum(Summands(function));

    /// <summary>The result before it is added up, for a caller who has more to add.</summary>
    public IEnumerable<RationalFunction> Summands(RationalFunction function)
    {
        var changes = function.Factors.ToLookup(factor => Changes(factor.Base));
        if (!changes.Contains(true) && !Changes(function.Rest))
        {
            return [function];
        }

        var common = changes[true].Aggregate(RationalFunction.One, (product, factor) => product * Apply(factor));
        return function.Rest.Collect(IsReplaced).Select(part =>
        {
            var unchanged = RationalFunction.Of(function.Scale, [.. changes[false]], part.Coefficient);
            return common * Apply(new PolynomialPower(part.Monomial, 1)) * unchanged;
        });
    }

    private RationalFunction Apply(PolynomialPower power) => powers.TryGetValue(power, out var known)
        ? known
        : powers.GetOrAdd(power, Apply(power.Base).Pow(power.Exponent).Factorised());

    private RationalFunction Apply(Polynomial polynomial)
    {
        var terms = new List<RationalFunction>();
        foreach (var (monomial, coefficient) in polynomial.Collect(IsReplaced))
        {
            var factors = monomial.Variables.ToArray()
                .Select(variable => Value(variable)!.Pow(monomial.Degree(variable)));
            terms.Add(factors.Aggregate(RationalFunction.Of(coefficient), (product, factor) => product * factor));
        }

        return RationalFunction.Sum(terms);
    }

    private bool Changes(Polynomial polynomial)
    {
        foreach (var variable in polynomial.Variables)
        {
            if (IsReplaced(variable))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsReplaced(Variable variable) => Value(variable) is not null;

    private RationalFunction? Value(Variable variable) => values.TryGetValue(variable, out var known)
        ? known
        : values.GetOrAdd(variable, rule(variable) is { } value ? RationalFunction.Of(value) : null);
}
