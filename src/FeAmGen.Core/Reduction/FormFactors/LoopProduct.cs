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
    IReadOnlyList<IReadOnlyList<MatrixEntry>> Gram, IReadOnlyDictionary<string, string> Parameters, IReadOnlyList<string> Masses)
{
    public IEnumerable<(ReducedKey Key, List<RationalFunction> Fractions)> Of(
        IEnumerable<(ReducedKey Key, List<RationalFunction> Fractions)> own,
        IEnumerable<(ReducedKey Key, List<RationalFunction> Fractions)> other,
        CancellationToken cancel)
    {
        var conjugation = new Conjugation(Parameters, Masses);
        var conjugate = new Substitution(variable =>
        {
            var image = conjugation.OfScalar(variable.Atom);
            return image == variable.Atom ? null : image;
        });
        var conjugates = other.SelectMany(entry => entry.Fractions, (entry, fraction) => (entry.Key, Value: conjugate.Apply(fraction)))
            .ToLookup(entry => entry.Key.Integral);
        var gram = Gram.Select(row => row.Select(entry => (entry.Column, Weight: RationalFunction.Of(ExprParser.Parse(entry.Weight)))).ToList()).ToList();
        foreach (var integral in own.GroupBy(entry => entry.Key.Integral))
        {
            var formFactors = integral.ToDictionary(entry => entry.Key.FormFactor - 1, entry => entry.Fractions);
            var contracted = gram.ConvertAll(row => Fractions.Add([.. row.SelectMany(
                entry => formFactors.GetValueOrDefault(entry.Column, []), (entry, fraction) => entry.Weight * fraction)]));
            foreach (var second in conjugates)
            {
                cancel.ThrowIfCancellationRequested();
                var products = second.SelectMany(entry => contracted[entry.Key.FormFactor - 1], (entry, fraction) => fraction * entry.Value);
                var name = integral.Key == ReducedKey.Tree ? $"conj({second.Key})" : $"{integral.Key}*conj({second.Key})";
                yield return (new ReducedKey(0, name), Fractions.Add([.. products]));
            }
        }
    }
}
