using FeAmGen.Algebra;

namespace FeAmGen.Reduction.Contraction;

/// <summary>One summand of an amplitude times a projector.</summary>
/// <param name="Weight">Its colour, couplings and tree propagators.</param>
/// <param name="Key">Equal for numerators that contract to the same value, also in different diagrams.</param>
/// <param name="Contract">Gives the rest, a polynomial in the scalar products of the loop momenta.</param>
internal sealed record Numerator(Scalar Weight, string Key, Func<Scalar> Contract);

/// <summary>
/// The combinations of one amplitude's Lorentz factors that its colour asks for. Only independent ones are contracted.
/// </summary>
internal sealed class Combinations(ContractionContext context, List<Expr> lorentzFactors)
{
    private readonly LinearSpan<List<Rational>, int> span =
        new(weights => weights.Index().Where(weight => !weight.Item.IsZero).ToDictionary());

    private readonly List<(string Text, List<OpenTensor> Tensors)> basis = [];

    /// <summary>
    /// The sum over projectors, each times the Lorentz factors with its weights. Not all weights may be zero.
    /// </summary>
    public Numerator Numerator(Scalar weight, IEnumerable<(LorentzProjector Projector, List<Rational> Weights)> summands)
    {
        var products = summands
            .SelectMany(
                summand => Coordinates(summand.Weights),
                (summand, coordinate) => new Product(summand.Projector, coordinate.Key, coordinate.Value))
            .ToList();
        var scale = products[0].Weight;
        products = products.ConvertAll(product => product with { Weight = product.Weight / scale });
        products.ForEach(product => basis[product.Combination].Tensors.ForEach(product.Projector.Check));
        var key = products.Select(
            product => $"{product.Weight}*{product.Projector.Number}*{basis[product.Combination].Text}");
        return new Numerator(weight * scale, string.Join(';', key), () => Contract(products));
    }

    private IEnumerable<KeyValuePair<int, Rational>> Coordinates(List<Rational> weights)
    {
        var leading = weights.Find(weight => !weight.IsZero);
        if (leading.IsZero)
        {
            return [];
        }

        var normalised = weights.ConvertAll(weight => weight / leading);
        var coordinates = span.Add(normalised);
        if (span.Basis.Count > basis.Count)
        {
            var sum = Expr.Add([.. normalised.Zip(lorentzFactors, (weight, factor) => weight * factor)]);
            basis.Add((sum.ToString(), OpenTensor.Of(context, sum)));
        }

        return coordinates.OrderBy(entry => entry.Key)
            .Select(entry => KeyValuePair.Create(entry.Key, entry.Value * leading));
    }

    private Scalar Contract(List<Product> products)
    {
        var groups = products
            .SelectMany(product => basis[product.Combination].Tensors, (product, tensor) => (product, tensor))
            .GroupBy(
                part => (part.product.Projector, part.tensor.Sample.WaveFunctions),
                part => (part.product.Weight, part.tensor));
        return context.Scalars.Atoms.Simplify(Scalar.Add(groups.Select(group => group.Key.Projector.Apply([.. group]))));
    }

    private sealed record Product(LorentzProjector Projector, int Combination, Rational Weight);
}
