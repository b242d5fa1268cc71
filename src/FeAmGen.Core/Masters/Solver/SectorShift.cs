using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Families;
using FeAmGen.Threading;

namespace FeAmGen.Masters;

/// <summary>
/// Rewrites integrals of one sector in the family of another, onto which a shift takes its denominators.
/// </summary>
internal sealed class SectorShift(FamilyAlgebra source, MomentumShift shift, FamilyAlgebra target, Recorder recorder)
{
    private readonly Denominator[] images = [.. source.Lines.Select(shift.Apply)];

    /// <summary>
    /// Multiplies the numerators out by Horner's scheme, so that terms share the factors that they have in common.
    /// </summary>
    public void AddTo(IntegralSum sum, IEnumerable<WeightedIndices> terms)
    {
        Interruption.Check();
        foreach (var group in terms.GroupBy(term => BitOperations.TrailingZeroCount(term.Indices.Numerators)))
        {
            if (group.Key == Indices.MaxLines)
            {
                foreach (var (integral, weight) in group)
                {
                    sum.Add(Moved(integral), weight, Recorder.One);
                }

                continue;
            }

            var cofactor = new IntegralSum(target, recorder);
            AddTo(cofactor, group.Select(term => term with { Indices = term.Indices + Indices.Unit(group.Key) }));
            var numerator = target.InversePropagator(images[group.Key]);
            foreach (var (integral, weight) in cofactor.Sectors.SelectMany(cofactor.Take))
            {
                foreach (var term in numerator)
                {
                    sum.Add(integral + term.Shift, weight, term.Coefficient);
                }
            }
        }
    }

    private Indices Moved(Indices integral)
    {
        var moved = default(Indices);
        for (var rest = integral.Sector; rest != 0; rest &= rest - 1)
        {
            var line = BitOperations.TrailingZeroCount(rest);
            moved += Indices.Unit(target.Lines.IndexOf(images[line]), integral[line]);
        }

        return moved;
    }
}
