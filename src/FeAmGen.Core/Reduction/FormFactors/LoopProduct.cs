using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>
/// The interference of two amplitudes with loops, from their form factors in one basis: Σ F_i G_j* T_i T_j†.
/// Its integrals are products such as <c>topology1(1,1,1)*conj(topology1(1,0,1))</c>.
/// </summary>
/// <param name="Gram">Row j has T_i T_j†, summed over spins and colours, in column i.</param>
/// <param name="Parameters">The model's definitions, which tell what is real.</param>
/// <param name="Masses">These are real in any case.</param>
internal sealed record LoopProduct(
    IReadOnlyList<IReadOnlyList<MatrixEntry>> Gram,
    IReadOnlyDictionary<string, string> Parameters,
    IReadOnlyList<string> Masses)
{
    public IEnumerable<Coefficient> Of(
        IEnumerable<Coefficient> own, IEnumerable<Coefficient> other, CancellationToken cancel)
    {
        var conjugates = Conjugate(other).ToLookup(coefficient => coefficient.Key.Integral);
        var gram = new SparseMatrix(Gram);
        foreach (var first in own.GroupBy(coefficient => coefficient.Key.Integral))
        {
            var formFactors = first.ToDictionary(entry => entry.Key.FormFactor - 1, entry => entry.Fractions);
            var contracted = gram.Rows.ConvertAll(row => Fractions.Add([.. row.SelectMany(
                entry => formFactors.GetValueOrDefault(entry.Column, []),
                (entry, fraction) => entry.Weight * fraction)]));
            foreach (var second in conjugates)
            {
                cancel.ThrowIfCancellationRequested();
                var products =
                    from conjugate in second
                    from left in contracted[conjugate.Key.FormFactor - 1]
                    from right in conjugate.Fractions
                    select left * right;
                var name = first.Key == ReducedKey.Tree ? $"conj({second.Key})" : $"{first.Key}*conj({second.Key})";
                yield return new Coefficient(new ReducedKey(0, name), Fractions.Add([.. products]));
            }
        }
    }

    private IEnumerable<Coefficient> Conjugate(IEnumerable<Coefficient> sum)
    {
        var conjugation = new Conjugation(Parameters, Masses);
        var substitution = new Substitution(variable =>
        {
            var image = conjugation.OfScalar(variable.Atom);
            return image == variable.Atom ? null : image;
        });
        return sum.Select(coefficient =>
            coefficient with { Fractions = coefficient.Fractions.ConvertAll(substitution.Apply) });
    }
}
