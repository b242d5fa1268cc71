using FeAmGen.Algebra;
using FeAmGen.Reduction;
using Combination = System.Collections.Generic.Dictionary<string, FeAmGen.Algebra.RationalFunction>;

namespace FeAmGen.Masters;

/// <summary>
/// Writes a sum in other masters than the solver's. Each new one takes the place of the most complicated of the solver's
/// that is left in its own reduction. All combinations are by the identities of masters.
/// </summary>
internal sealed class BasisChange
{
    private readonly Dictionary<string, Master> masters;

    /// <summary>The solver's masters that have gone, in order, each in terms of those that were there then.</summary>
    private readonly List<(string Identity, Combination Value)> replaced = [];
    private readonly HashSet<string> chosen = [];

    private BasisChange(IEnumerable<Master> known) =>
        masters = known.DistinctBy(master => master.Identity).ToDictionary(master => master.Identity);

    /// <param name="sum">In the solver's masters.</param>
    /// <param name="solver">The one that gave the sum.</param>
    /// <param name="required">These come first, and must be independent.</param>
    /// <param name="welcome">Each is taken unless it depends on those before it.</param>
    public static MasterSum Apply(MasterSum sum, ISumReducer solver, IReadOnlyList<Integral> required, IReadOnlyList<Integral> welcome)
    {
        var wanted = required.Union(welcome).ToList();
        var lines = wanted.Select(
            (integral, i) => ReducedLine.Of(new ReducedKey(i + 1, integral.ToString()), [RationalFunction.One]));
        var table = solver.Reduce(ReducedLine.Write(lines));
        var change = new BasisChange([.. sum.Masters, .. table.Masters]);
        var reductions = Combinations(table);
        foreach (var (i, integral) in wanted.Index())
        {
            if (!change.TryChoose(integral, reductions.GetValueOrDefault(i + 1, [])) && required.Contains(integral))
            {
                throw MastersErrors.Dependent(integral.ToString()).ToException();
            }
        }

        var result =
            from formFactor in Combinations(sum)
            from term in change.Rewrite(formFactor.Value)
            let key = new ReducedKey(formFactor.Key, change.masters[term.Key].Integral.ToString())
            select ReducedLine.Of(key, [Fractions.Factorised(term.Value)]);
        return MasterSum.Of(change.masters.Values, [.. result]);
    }

    /// <summary>By form factor.</summary>
    private static Dictionary<int, Combination> Combinations(MasterSum sum)
    {
        var reader = new CoefficientReader();
        var identities = sum.Masters.ToDictionary(master => master.Integral.ToString(), master => master.Identity);
        return ReducedLine.Of(sum.Text).GroupBy(line => line.Key.FormFactor).ToDictionary(
            lines => lines.Key,
            lines => lines.ToDictionary(
                line => identities[line.Key.Integral],
                line => RationalFunction.Sum(reader.Read(line.Coefficient.Span))));
    }

    private bool TryChoose(Integral integral, Combination reduction)
    {
        var terms = Rewrite(reduction);
        if (terms.Keys.Except(chosen).MaxBy(identity => masters[identity].Integral) is not { } old)
        {
            return false;
        }

        var choice = new Master(integral, $"chosen {integral}");
        var inverse = terms[old].Pow(-1);
        var value = terms.Where(term => term.Key != old).ToDictionary(term => term.Key, term => -term.Value * inverse);
        value[choice.Identity] = inverse;
        replaced.Add((old, value));
        chosen.Add(choice.Identity);
        masters.Remove(old);
        masters[choice.Identity] = choice;
        return true;
    }

    private Combination Rewrite(Combination combination)
    {
        var terms = new Combination(combination);
        foreach (var (identity, value) in replaced)
        {
            if (terms.Remove(identity, out var coefficient))
            {
                foreach (var (other, factor) in value)
                {
                    terms[other] = terms.GetValueOrDefault(other, RationalFunction.Zero) + (coefficient * factor);
                }
            }
        }

        return terms.Where(term => !term.Value.IsZero).ToDictionary();
    }
}
