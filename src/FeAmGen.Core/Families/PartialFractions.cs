using FeAmGen.Algebra;
using FeAmGen.Processes;
using FeAmGen.Threading;

namespace FeAmGen.Families;

/// <summary>A coefficient times positive powers of linearly independent denominators.</summary>
internal sealed record PartialFraction(Expr Coefficient, ImmutableArray<DenominatorPower> Denominators);

/// <summary>
/// Splits a product of linearly dependent denominators. A relation Σ c D = s ≠ 0 inserts 1 = Σ c D / s, which lowers the total
/// power. With s = 0 it is solved for its first line, whose power rises while a later one's falls. So both come to an end.
/// </summary>
internal sealed class PartialFractions
{
    private static readonly Comparer<int[]> Lexicographic = Comparer<int[]>.Create(
        (a, b) => a.AsSpan().SequenceCompareTo(b));
    private static readonly Comparer<int[]> SourcesFirst =
        Comparer<int[]>.Create(
            (a, b) => b.Sum() - a.Sum() is not 0 and var byTotal ? byTotal : Lexicographic.Compare(a, b));

    private readonly Denominator[] lines;
    private readonly int loops;
    private readonly Kinematics kinematics;
    private readonly List<LinearForm> scales = [];
    private readonly SortedDictionary<int[], Relation?> relations = new(Lexicographic);

    private PartialFractions(Denominator[] lines, int loops, Kinematics kinematics) =>
        (this.lines, this.loops, this.kinematics) = (lines, loops, kinematics);

    /// <summary>
    /// Terms that add up to the integrand, whose powers must not be negative. Repeated lines merge into powers.
    /// </summary>
    public static ImmutableArray<PartialFraction> Of(IEnumerable<DenominatorPower> integrand, int loops, Kinematics kinematics)
    {
        var powers = new Dictionary<Denominator, int>();
        foreach (var (line, power) in integrand)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(power);
            powers[line] = powers.GetValueOrDefault(line) + power;
        }

        var lines = powers.Keys.OrderBy(line => line.Mass, StringComparer.Ordinal).ThenBy(line => line).ToArray();
        return new PartialFractions(lines, loops, kinematics).Split(Array.ConvertAll(lines, line => powers[line]));
    }

    /// <summary>
    /// A coefficient is kept as a number for each sorted list of the <see cref="scales"/> that divide it.
    /// </summary>
    private ImmutableArray<PartialFraction> Split(int[] start)
    {
        var done = ImmutableArray.CreateBuilder<PartialFraction>();
        var pending = new SortedDictionary<int[], SortedDictionary<int[], Rational>>(SourcesFirst) { [start] = new(Lexicographic) { [[]] = 1 } };
        while (pending.Count > 0)
        {
            Interruption.Check();
            var (powers, coefficient) = pending.First();
            pending.Remove(powers);
            if (RelationOf(powers) is not { } relation)
            {
                var present = lines.Zip(powers, (line, power) => new DenominatorPower(line, power))
                    .Where(line => line.Power > 0);
                done.Add(new PartialFraction(ToExpr(coefficient), [.. present]));
                continue;
            }

            foreach (var (lowered, factor) in relation.Terms)
            {
                int[] next = [.. powers.Select((power, line) => power + (line == relation.Raised ? 1 : 0) - (line == lowered ? 1 : 0))];
                var sum = pending.TryGetValue(next, out var known) ? known : pending[next] = new(Lexicographic);
                foreach (var (divisors, number) in coefficient)
                {
                    int[] key = relation.Scale is { } scale ? [.. divisors.Append(scale).Order()] : divisors;
                    sum[key] = sum.GetValueOrDefault(key) + (factor * number);
                }
            }
        }

        return [.. done.Where(term => !term.Coefficient.IsZero)];
    }

    private Expr ToExpr(SortedDictionary<int[], Rational> coefficient) => Expr.Add([.. coefficient.Select(term => Expr.Multiply(
        [term.Value, .. term.Key.CountBy(scale => scale).Select(scale => Expr.Pow(scales[scale.Key].ToExpr(), -scale.Value))]))]);

    private Relation? RelationOf(int[] powers)
    {
        int[] present = [.. Enumerable.Range(0, lines.Length).Where(line => powers[line] > 0)];
        return relations.TryGetValue(present, out var known) ? known : relations[present] = FindRelation(present);
    }

    private Relation? FindRelation(int[] present)
    {
        if (ScalarProducts.FirstRelation(Array.ConvertAll(present, line => lines[line].Momentum), loops, kinematics) is not { } factors)
        {
            return null;
        }

        var terms = present.Zip(factors, (line, factor) => (Line: line, Factor: (Rational)factor))
            .Where(term => !term.Factor.IsZero).ToList();
        var scale = terms.Aggregate(
            LinearForm.Zero, (sum, term) => sum + (term.Factor * ValueWithoutLoops(lines[term.Line])));
        if (scale.IsZero)
        {
            return new Relation(
                [.. terms.Skip(1).Select(term => (term.Line, -term.Factor / terms[0].Factor))], Raised: terms[0].Line);
        }

        var norm = Rational.One / scale.Terms[0].Coefficient;
        if (!scales.Contains(norm * scale))
        {
            scales.Add(norm * scale);
        }

        return new Relation(
            [.. terms.Select(term => (term.Line, norm * term.Factor))], Scale: scales.IndexOf(norm * scale));
    }

    private LinearForm ValueWithoutLoops(Denominator line) =>
        kinematics.Dot(line.Momentum, line.Momentum) - LinearForm.OfMassSquared(line.Mass);

    /// <summary>1 = Σ factor · D_line, divided by either a scale or the raised line's D.</summary>
    private sealed record Relation((int Line, Rational Factor)[] Terms, int? Scale = null, int? Raised = null);
}
