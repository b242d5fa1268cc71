using FeAmGen.Algebra;

namespace FeAmGen.Masters;

/// <summary>
/// The invariants and squared masses of some families, and which of them are sampled. One that the card gives a
/// rational value is not. If there is none such but zero, one scale is set to 1, and dimensions bring it back.
/// </summary>
internal sealed class Scales
{
    private readonly Dictionary<Expr, Rational> numbers = [];
    private readonly List<Expr> symbolic = [];
    private readonly HashSet<Variable> masses = [];

    /// <param name="scales">Each is a symbol or the square of one.</param>
    /// <param name="values">The card's, by symbol.</param>
    public Scales(IReadOnlyList<Expr> scales, IReadOnlyDictionary<string, Expr> values)
    {
        foreach (var scale in scales)
        {
            if (RationalFunction.Of(scale.Substitute(values)) is { Factors: [], Rest.IsConstant: true } value)
            {
                numbers[scale] = value.Scale;
                continue;
            }

            symbolic.Add(scale);
            if (scale is Power)
            {
                masses.Add(VariableOf(scale));
            }
        }

        Symbolic = [.. symbolic.Select(VariableOf)];
        Unit = numbers.Values.All(number => number.IsZero) ? Symbolic.FirstOrDefault() : null;
        Sampled = [Dimension, .. Symbolic.Where(variable => variable != Unit)];
        Definitions = Symbolic.Where(variable => values.ContainsKey(variable.Name))
            .ToImmutableSortedDictionary(variable => variable, variable => values[variable.Name]);
    }

    public static Variable Dimension { get; } = Variable.Of("diim");

    public ImmutableArray<Variable> Symbolic { get; }

    /// <summary>The scale that is set to 1, if any.</summary>
    public Variable? Unit { get; }

    /// <summary>The coordinates of a point, <see cref="Dimension"/> first. A mass stands for its square here.</summary>
    public Variable[] Sampled { get; }

    /// <summary>The scales whose values are no numbers. They are sampled as if they were free.</summary>
    public ImmutableSortedDictionary<Variable, Expr> Definitions { get; }

    public bool IsMass(Variable variable) => masses.Contains(variable);

    /// <summary>A sum of scales with the numbers put in. Equal values give equal expressions.</summary>
    public Expr WithNumbers(Expr form) =>
        RationalFunction.Of(form.Rewrite(part => numbers.TryGetValue(part, out var number) ? (Expr)number : null)).ToExpr();

    /// <summary>The form's register, given those of <see cref="Sampled"/>.</summary>
    public int Record(LinearForm form, Recorder recorder, int[] coordinates)
    {
        int RegisterOf(Expr scale) =>
            numbers.TryGetValue(scale, out var number) ? recorder.Constant(number)
            : VariableOf(scale) == Unit ? Recorder.One
            : coordinates[Array.IndexOf(Sampled, VariableOf(scale))];
        return recorder.Shared(form.Terms.Select(term => (recorder.Constant(term.Coefficient), RegisterOf(term.Scale))));
    }

    public override string ToString() =>
        string.Join(
            ' ', [.. symbolic.Select(scale => $"{scale}"), .. numbers.Select(entry => $"{entry.Key}={entry.Value}")]);

    private static Variable VariableOf(Expr scale) => Variable.Of(scale.Symbols().Single());
}
