using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;
using FeAmGen.Reduction.Contraction;

namespace FeAmGen.Reduction;

/// <summary>A scalar integral with its coefficient. A tree has the family 0 and no indices.</summary>
internal readonly record struct WeightedIntegral(int Family, int[] Indices, Scalar Coefficient);

/// <summary>
/// Turns a polynomial in the scalar products of a diagram's loop momenta into the integrals of one term of a family.
/// The change of variables is linear, and is made in steps that each trade one scalar product for one denominator, in the
/// same lane. What has become scaleless goes after each step, since later ones can only cancel more lines.
/// </summary>
internal sealed class FamilyRewriting
{
    private readonly FamilyInput family;
    private readonly TermRecord term;
    private readonly ScalarReader scalars;
    private readonly Scalar coefficient;
    private readonly int lanes;

    public FamilyRewriting(FamilyInput family, TermRecord term, ScalarReader scalars)
    {
        this.family = family;
        this.term = term;
        this.scalars = scalars;
        coefficient = scalars.Read(ExprParser.Parse(term.Coefficient));
        lanes = scalars.Basis.LoopProducts.Length;
    }

    public IEnumerable<WeightedIntegral> Integrals(Scalar numerator, bool keepScaleless)
    {
        var laneOfLine = new Dictionary<int, int>();
        var denominators = Denominators().Index().ToDictionary();
        while (denominators.Count > 0)
        {
            var (line, lane) = NextTrade(denominators, laneOfLine);
            var value = Solve(denominators[line], lane);
            laneOfLine[line] = lane;
            denominators = denominators.Where(other => other.Key != line)
                .ToDictionary(other => other.Key, other => other.Value.Substitute(lane, value));
            numerator = numerator.Substitute(lane, value, keepScaleless ? null : HasScale(laneOfLine));
        }

        return Collect(scalars.Atoms.Simplify(numerator * coefficient), laneOfLine);
    }

    /// <summary>The value of the lane's variable, once the lane stands for <paramref name="denominator"/>.</summary>
    private static Scalar Solve(Scalar denominator, int lane)
    {
        var variable = Scalar.OfVariable(lane);
        var slope = denominator.CoefficientOf(Array.Find(denominator.Terms, part => part.Monomial[lane] == 1));
        return (variable - denominator + (variable * slope)) * (Rational.One / slope);
    }

    /// <summary>The family's inverse propagators, in the scalar products of the diagram before its shift.</summary>
    private IEnumerable<Scalar> Denominators()
    {
        var basis = scalars.Basis;
        Expr Image(int letter)
        {
            var name = basis[letter].ToString();
            return ExprParser.Parse(term.Shift.GetValueOrDefault(name) ?? term.ExternalShift?.GetValueOrDefault(name) ?? name);
        }

        var products = new LinearSpan<Scalar, Monomial>(form => form.Terms
            .Where(part => !part.Monomial.First(lanes).IsOne)
            .ToDictionary(part => part.Monomial, part => form.CoefficientOf(part)));
        foreach (var (left, right) in basis.LoopProducts)
        {
            products.Add(scalars.Dot(Image(left), Image(right)));
        }

        foreach (var line in family.Lines)
        {
            var momentum = family.Kinematics.Names.ToExpr(line.Momentum);
            var shifted = scalars.Dot(momentum, momentum) - scalars.Read(FamilyInput.MassSquared(line));
            yield return shifted + Scalar.Add(
                products.Add(shifted).Select(part => (Scalar.OfVariable(part.Key) - products.Basis[part.Key]) * part.Value));
        }
    }

    /// <summary>The shortest denominator, for the one of its scalar products that the fewest others hold.</summary>
    private (int Line, int Lane) NextTrade(Dictionary<int, Scalar> denominators, Dictionary<int, int> laneOfLine)
    {
        static bool Holds(Scalar form, int lane) => Array.Exists(form.Terms, part => part.Monomial[lane] != 0);
        var line = denominators.MinBy(entry => (entry.Value.Terms.Length, term.Powers[entry.Key] <= 0, entry.Key)).Key;
        var lane = Enumerable.Range(0, lanes).Except(laneOfLine.Values)
            .Where(free => Holds(denominators[line], free))
            .MinBy(free => denominators.Values.Count(form => Holds(form, free)));
        return (line, lane);
    }

    private int[] Indices(Monomial monomial, Dictionary<int, int> laneOfLine) =>
        [.. term.Powers.Select((power, line) => laneOfLine.TryGetValue(line, out var lane) ? power - monomial[lane] : power)];

    private MonomialFilter HasScale(Dictionary<int, int> laneOfLine)
    {
        var powers = laneOfLine.Aggregate(default(Monomial), (all, entry) => all * Monomial.Of(entry.Value, term.Powers[entry.Key]));
        var lineLanes = powers.UsedLanes;
        var scalelessSectors = new Dictionary<uint, bool>();
        return (in monomial) =>
        {
            var sector = monomial.LanesBelow(powers) & lineLanes;
            if (!scalelessSectors.TryGetValue(sector, out var isScaleless))
            {
                isScaleless = family.IsScaleless(Indices(monomial, laneOfLine));
                scalelessSectors[sector] = isScaleless;
            }

            return !isScaleless;
        };
    }

    private IEnumerable<WeightedIntegral> Collect(Scalar numerator, Dictionary<int, int> laneOfLine) =>
        numerator.Terms.GroupBy(part => part.Monomial.First(lanes), part => part with { Monomial = part.Monomial.From(lanes) })
            .Select(like => new WeightedIntegral(
                family.Record.Number, Indices(like.Key, laneOfLine), numerator.Part([.. like])));
}
