using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Families;

/// <summary>Turns an independent set of lines into a family: routes it simply and adds massless lines for the remaining scalar products.</summary>
internal static class Completion
{
    public static Family Of(Sector lines, ShiftRules rules)
    {
        var isCanonical = rules.Options.Mode == FamilyMode.Canonicalization;
        var routed = !rules.Options.CheckMomentumShifts ? lines : isCanonical ? CanonicalFamily.Reroute(lines) : SimplestRouting.Of(lines);
        var span = new ScalarProducts(rules.Loops, rules.Kinematics).With(routed.Lines.AsSpan())!;
        var added = new List<Denominator>();
        foreach (var momentum in WithLegs(isCanonical ? CanonicalFamily.VacuumSetOf(routed) : [], rules.Kinematics)
            .Concat(Candidates(routed, rules.Kinematics)))
        {
            if (span.With(momentum) is { } larger)
            {
                span = larger;
                added.Add(new Denominator(momentum, Denominator.None));
            }
        }

        var complete = new Sector(routed.Lines.Concat(added), rules.Loops);
        complete = isCanonical && rules.Options.CheckMomentumShifts ? CanonicalFamily.Reroute(complete) : complete;
        return new Family([.. complete.Lines.OrderBy(line => Routing.Complexity(line.Momentum.LoopPart))
            .ThenByDescending(line => line.Momentum.LoopPart).ThenBy(line => Routing.Complexity(line.Momentum)).ThenByDescending(line => line)]);
    }

    /// <summary>Momenta whose squares span all scalar products, the simplest first.</summary>
    public static IEnumerable<Momentum> Candidates(Sector lines, Kinematics kinematics)
    {
        var loops = Routing.Identity(lines.Loops);
        var sums = loops.SelectMany((p, i) => loops.Skip(i + 1).Select(q => p + q).Prepend(p));
        return WithLegs(lines.Lines.Select(line => line.Momentum.LoopPart).Concat(sums), kinematics);
    }

    private static IEnumerable<Momentum> WithLegs(IEnumerable<Momentum> vacuum, Kinematics kinematics)
    {
        var offsets = kinematics.Independent.SelectMany(leg => new[] { Momentum.OfLeg(leg), -Momentum.OfLeg(leg) }).Prepend(default);
        return vacuum.Distinct().SelectMany(_ => offsets, (loop, offset) => loop + offset).OrderBy(Routing.Complexity);
    }
}
