using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Processes;
using FeAmGen.Records;

namespace FeAmGen.Formats.Exports;

/// <summary>Reads the kinematics back from the relations that a record or a user lists.</summary>
internal static class RecordKinematics
{
    public static Kinematics Of(ProcessRecord process) =>
        Of(process.ExtMomList, process.DependentMomenta, process.KinRelation);

    public static Kinematics Of(FamilyRecord family) => Of(family.ExternalMomenta, family.KinematicRelation);

    /// <summary>All legs are independent. A scalar product that is not given is an invariant of its own.</summary>
    public static Kinematics Of(IReadOnlyList<string> legs, IReadOnlyDictionary<string, string> relation)
    {
        var known = new Dictionary<string, string>();
        foreach (var (key, value) in relation)
        {
            known[ExprParser.Parse(key) is Call { Name: "SP", Arguments: [Symbol a, Symbol b] } product && legs.Contains(a.Name) && legs.Contains(b.Name)
                ? product.ToString()
                : throw TextErrors.BadExpression(null, key, $"it is not SP(a,b) with a and b among {string.Join(", ", legs)}").ToException()] = value;
        }

        return Of(legs, ImmutableDictionary<string, string>.Empty, known);
    }

    public static Kinematics Of(
        IReadOnlyList<string> legs, IReadOnlyDictionary<string, string> dependent, IReadOnlyDictionary<string, string> relation)
    {
        var names = new MomentumNames([.. legs]);
        LinearForm Dot(string a, string b) =>
            Linear(ExprParser.Parse(relation.GetValueOrDefault($"SP({a},{b})") ?? relation.GetValueOrDefault($"SP({b},{a})") ?? $"sp_{a}_{b}"));
        var independent = legs.Where(leg => !dependent.ContainsKey(leg)).ToList();
        return new Kinematics(
            names,
            [.. legs.Select(leg => names.Parse(dependent.GetValueOrDefault(leg, leg)))],
            independent.SelectMany((_, i) => independent.Skip(i), (a, b) => (names.Parse(a) + names.Parse(b), Dot(a, a) + Dot(b, b) + (2 * Dot(a, b)))));
    }

    private static LinearForm Linear(Expr expr) => expr switch
    {
        Sum sum => sum.Terms.Aggregate(LinearForm.Zero, (total, term) => total + Linear(term)),
        Product { Factors: [Number factor, var rest] } => factor.Value * Linear(rest),
        Power { Base: Symbol mass, Exponent: Number exponent } when exponent.Value == 2 => LinearForm.OfMassSquared(mass.Name),
        Symbol invariant => LinearForm.OfInvariant(invariant.Name),
        _ => expr.IsZero ? LinearForm.Zero
            : throw TextErrors.BadExpression(null, expr.ToString(), "a scalar product must be a sum of invariants and squared masses").ToException(),
    };
}
