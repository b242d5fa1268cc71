using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;
using FeAmGen.Reduction.Contraction;

namespace FeAmGen.Reduction;

/// <summary>A scalar integral with its coefficient. A tree has the family 0 and no indices.</summary>
internal readonly record struct WeightedIntegral(int Family, int[] Indices, Scalar Coefficient);

/// <summary>
/// Turns a polynomial in the scalar products of a diagram's loop momenta into the integrals of one term of a family.
/// The change of variables is linear. It is made in steps, in each of which the variable of one scalar product comes
/// to stand for one denominator. What has become scaleless goes at once, since later steps only cancel more lines.
/// </summary>
internal sealed class FamilyRewriting(FamilyInput family, TermRecord term, ScalarReader scalars)
{
    private readonly Scalar coefficient = scalars.Read(ExprParser.Parse(term.Coefficient));
    private readonly int products = scalars.Basis.LoopProducts.Length;

    public IEnumerable<WeightedIntegral> Integrals(Scalar numerator, bool keepScaleless)
    {
        var variableOfLine = new Dictionary<int, int>();
        var denominators = Denominators().Index().ToDictionary();
        while (denominators.Count > 0)
        {
            var (line, variable) = NextTrade(denominators, variableOfLine);
            var value = Solve(denominators[line], variable);
            variableOfLine[line] = variable;
            denominators = denominators.Where(other => other.Key != line)
                .ToDictionary(other => other.Key, other => other.Value.Substitute(variable, value));
            numerator = numerator.Substitute(variable, value, keepScaleless ? null : HasScale(variableOfLine));
        }

        return Collect(scalars.Atoms.Simplify(numerator * coefficient), variableOfLine);
    }

    /// <summary>The value of a scalar product, once its variable stands for <paramref name="denominator"/>.</summary>
    private static Scalar Solve(Scalar denominator, int variable)
    {
        var own = Scalar.OfVariable(variable);
        var slope = denominator.CoefficientOf(Array.Find(denominator.Terms, part => part.Monomial[variable] == 1));
        return (own - denominator + (own * slope)) * (Rational.One / slope);
    }

    /// <summary>The family's inverse propagators, in the scalar products of the diagram before its shift.</summary>
    private IEnumerable<Scalar> Denominators()
    {
        Expr Image(int letter)
        {
            var name = scalars.Basis[letter].ToString();
            var image = term.Shift.GetValueOrDefault(name) ?? term.ExternalShift?.GetValueOrDefault(name);
            return ExprParser.Parse(image ?? name);
        }

        var shifted = new LinearSpan<Scalar, Monomial>(form => form.Terms
            .Where(part => !part.Monomial.Below(products).IsOne)
            .ToDictionary(part => part.Monomial, part => form.CoefficientOf(part)));
        foreach (var (left, right) in scalars.Basis.LoopProducts)
        {
            shifted.Add(scalars.Dot(Image(left), Image(right)));
        }

        foreach (var line in family.Lines)
        {
            var momentum = family.Kinematics.Names.ToExpr(line.Momentum);
            var denominator = scalars.Dot(momentum, momentum) - scalars.Read(FamilyInput.MassSquared(line));
            var changes = shifted.Add(denominator)
                .Select(part => (Scalar.OfVariable(part.Key) - shifted.Basis[part.Key]) * part.Value);
            yield return denominator + Scalar.Add(changes);
        }
    }

    /// <summary>The shortest denominator, for the one of its scalar products that the fewest others hold.</summary>
    private (int Line, int Variable) NextTrade(Dictionary<int, Scalar> denominators, Dictionary<int, int> done)
    {
        static bool Holds(Scalar form, int variable) => Array.Exists(form.Terms, part => part.Monomial[variable] != 0);
        var line = denominators.MinBy(entry => (entry.Value.Terms.Length, term.Powers[entry.Key] <= 0, entry.Key)).Key;
        var variable = Enumerable.Range(0, products).Except(done.Values)
            .Where(free => Holds(denominators[line], free))
            .MinBy(free => denominators.Values.Count(form => Holds(form, free)));
        return (line, variable);
    }

    private int[] Indices(Monomial monomial, Dictionary<int, int> variableOfLine) => [.. term.Powers.Select(
        (power, line) => variableOfLine.TryGetValue(line, out var variable) ? power - monomial[variable] : power)];

    /// <summary>A sector is known by the lanes whose lines are left, and by the powers that have no lane.</summary>
    private MonomialFilter HasScale(Dictionary<int, int> variableOfLine)
    {
        var powers = Monomial.Of(variableOfLine.Select(entry => (entry.Value, Math.Max(0, term.Powers[entry.Key]))));
        var lineLanes = powers.UsedLanes;
        var verdicts = new Dictionary<long, bool>();
        return (in monomial) =>
        {
            var further = powers.Further == 0 ? 0L : monomial.Further;
            var sector = (further << Monomial.Lanes) + (monomial.LanesBelow(powers) & lineLanes);
            if (!verdicts.TryGetValue(sector, out var hasScale))
            {
                hasScale = !family.IsScaleless(Indices(monomial, variableOfLine));
                verdicts[sector] = hasScale;
            }

            return hasScale;
        };
    }

    private IEnumerable<WeightedIntegral> Collect(Scalar numerator, Dictionary<int, int> variableOfLine) => numerator.Terms
        .GroupBy(part => part.Monomial.Below(products), part => part with { Monomial = part.Monomial.From(products) })
        .Select(like => new WeightedIntegral(
            family.Record.Number, Indices(like.Key, variableOfLine), numerator.Part([.. like])));
}
