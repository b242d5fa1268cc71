using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Processes;
using FeAmGen.Reduction;

namespace FeAmGen.Masters;

/// <summary>What <c>Masters</c> does with the sum of one process with loops, whichever solver it uses.</summary>
internal sealed class MastersPlan
{
    public MastersPlan(StepProcess process, SymbolValues values)
    {
        var kinematics = RecordKinematics.Of(process.Record);
        var families = process.Families.Where(family => family.Terms.Any(process.Owns)).ToImmutableSortedDictionary(
            family => family.Number,
            family => family.Denominators.Select(text => Denominator.Parse(text, kinematics.Names)).ToImmutableArray());
        if (families.Any(family => family.Value.Length > Indices.MaxLines))
        {
            throw MastersErrors.BeyondSolver($"topology{families.Keys.First()}").ToException();
        }

        Space = new FamilySpace(kinematics, process.Record.NLoop, families, values.Substitution);
    }

    public FamilySpace Space { get; }

    /// <summary>Integrals that are not of this process's families are passed over in both lists.</summary>
    /// <param name="sum">The result of <c>Reduce</c>.</param>
    /// <param name="solver">For <see cref="Space"/>.</param>
    /// <param name="preferred">The user's masters.</param>
    /// <param name="pinned">The masters of earlier builds, the oldest first.</param>
    public MasterSum Reduce(byte[] sum, ISumReducer solver, IEnumerable<Integral> preferred, IEnumerable<Integral> pinned)
    {
        var result = solver.Reduce(sum);
        var required = preferred.Where(Space.Has).ToList();

        // A pinned integral that has become reducible must not take the place of a master with fewer lines.
        var welcome = pinned.Where(Space.Has).OrderBy(integral => integral.Indices.Lines).ToList();
        var own = result.Masters.Select(master => master.Integral).ToHashSet();
        if (!required.Union(welcome).All(own.Contains))
        {
            result = BasisChange.Apply(result, solver, required, welcome);
        }

        return WithDefinitions(result);
    }

    private MasterSum WithDefinitions(MasterSum sum)
    {
        if (Space.Scales.Definitions.Count == 0)
        {
            return sum;
        }

        var definitions = new Substitution(variable => Space.Scales.Definitions.GetValueOrDefault(variable));
        var reader = new CoefficientReader();
        ReducedLine Substitute(ReducedLine line)
        {
            try
            {
                var summands = reader.Read(line.Coefficient.Span).SelectMany(definitions.Summands);
                return ReducedLine.Of(line.Key, Fractions.Add([.. summands]));
            }
            catch (DivideByZeroException)
            {
                var values = Space.Scales.Definitions.Select(entry => $"{entry.Key} = {entry.Value}");
                throw MastersErrors.Pole(line.Key.Integral, values).ToException();
            }
        }

        return MasterSum.Of(sum.Masters, [.. ReducedLine.Of(sum.Text).Select(Substitute)]);
    }
}
