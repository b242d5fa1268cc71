using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Formats.Exports;

/// <summary>Reads the kinematics back from the relations that a record lists.</summary>
internal static class RecordKinematics
{
    public static Kinematics Of(ProcessRecord process) => Of(process.ExtMomList, process.DependentMomenta, process.KinRelation);

    public static Kinematics Of(FamilyRecord family) =>
        Of(family.ExternalMomenta, ImmutableDictionary<string, string>.Empty, family.KinematicRelation);

    private static Kinematics Of(
        IReadOnlyList<string> legs, IReadOnlyDictionary<string, string> dependent, IReadOnlyDictionary<string, string> relation)
    {
        var names = new MomentumNames([.. legs]);
        LinearForm Dot(string a, string b) =>
            Linear(ExprParser.Parse(relation.GetValueOrDefault($"SP({a},{b})") ?? relation[$"SP({b},{a})"]));
        var independent = legs.Where(leg => !dependent.ContainsKey(leg)).ToList();
        return new Kinematics(
            names,
            [.. legs.Select(leg => names.Parse(dependent.GetValueOrDefault(leg, leg)))],
            independent.SelectMany(_ => independent, (a, b) => (names.Parse(a) + names.Parse(b), Dot(a, a) + Dot(b, b) + (2 * Dot(a, b)))));
    }

    private static LinearForm Linear(Expr expr) => expr switch
    {
        Sum sum => sum.Terms.Aggregate(LinearForm.Zero, (total, term) => total + Linear(term)),
        Product { Factors: [Number factor, var rest] } => factor.Value * Linear(rest),
        Power { Base: Symbol mass } => LinearForm.OfMassSquared(mass.Name),
        Symbol invariant => LinearForm.OfInvariant(invariant.Name),
        _ => expr.IsZero ? LinearForm.Zero : throw new FormatException($"'{expr}' is not a sum of squared scales."),
    };
}
