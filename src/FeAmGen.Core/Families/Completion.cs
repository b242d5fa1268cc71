using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Families;

/// <summary>Turns an independent set of lines into a family: routes it simply and adds massless lines for the remaining scalar products.</summary>
internal static class Completion
{
    public static Family Of(Sector lines, ShiftRules rules)
    {
        var routed = rules.Options.CheckMomentumShifts ? SimplestRouting.Of(lines) : lines;
        var span = new ScalarProducts(rules.Loops, rules.Kinematics).With(routed.Lines.AsSpan())!;
        var added = new List<Denominator>();
        foreach (var momentum in Candidates(routed, rules.Kinematics))
        {
            if (span.With(momentum) is { } larger)
            {
                span = larger;
                added.Add(new Denominator(momentum, Denominator.None));
            }
        }

        return new Family([.. routed.Lines.Concat(added).OrderBy(line => Routing.Complexity(line.Momentum.LoopPart))
            .ThenByDescending(line => line.Momentum.LoopPart).ThenBy(line => Routing.Complexity(line.Momentum)).ThenByDescending(line => line)]);
    }

    /// <summary>Momenta whose squares span all scalar products, the simplest first.</summary>
    public static IEnumerable<Momentum> Candidates(Sector lines, Kinematics kinematics)
    {
        var loops = Routing.Identity(lines.Loops);
        var vacuum = lines.Lines.Select(line => line.Momentum.LoopPart)
            .Concat(loops.SelectMany((p, i) => loops.Skip(i + 1).Select(q => p + q).Prepend(p)));
        var offsets = kinematics.Independent.SelectMany(leg => new[] { Momentum.OfLeg(leg), -Momentum.OfLeg(leg) }).Prepend(default);
        return vacuum.Distinct().SelectMany(_ => offsets, (loop, offset) => loop + offset).OrderBy(Routing.Complexity);
    }
}
