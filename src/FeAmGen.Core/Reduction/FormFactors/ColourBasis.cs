using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Reduction;

/// <summary>
/// The colour structures of amplitudes: the products of traces and strings of generators that their colour factors are
/// reduced to. Three octets have f and d in place of the two traces.
/// </summary>
internal sealed class ColourBasis
{
    /// <summary>The number that <see cref="ColourNetwork"/> gets for the first summed index.</summary>
    private const int FirstSummed = 100;

    /// <summary>The name of each tensor in <see cref="ColourNetwork"/>, and in the name of a form factor.</summary>
    private static readonly Dictionary<string, (string Network, string Short)> Tensors = new()
    {
        ["SUNT"] = ("T", "T"),
        ["SUNTrace"] = ("Tr", "Tr"),
        ["SUNF"] = ("f", "f"),
        ["SUND"] = ("d", "d"),
        ["DeltaFun"] = ("T", "d"),
        ["DeltaAdj"] = ("Tr", "d"),
        ["DeltaSextet"] = ("Delta6", "d"),
        ["K6"] = ("K6", "K"),
        ["K6Bar"] = ("K6Bar", "Kb"),
        ["ColorEps"] = ("Epsilon", "e"),
        ["ColorEpsBar"] = ("EpsilonBar", "eb"),
    };

    /// <summary><paramref name="factors"/> are colour factors as the amplitudes have them.</summary>
    public ColourBasis(IEnumerable<Expr> factors) => Structures =
    [
        .. factors.SelectMany(Terms).Select(term => term.Structure).Distinct()
            .OrderBy(structure => structure.ToString(), StringComparer.Ordinal),
    ];

    public List<Expr> Structures { get; }

    public static bool HasColour(Expr expr) => expr.Parts().OfType<Call>().Any(Vocabulary.IsColour);

    /// <summary>The representation of each index, as for an outgoing particle.</summary>
    public static int[] Representations(Call tensor) =>
        ColourReader.Representations(new Tensor(Tensors[tensor.Name].Network, [.. tensor.Arguments.Select(_ => 0)]));

    /// <summary>
    /// A product of colour tensors as the amplitudes would have it; null if an index joins what does not fit.
    /// The indices of a δ may stand in either order.
    /// </summary>
    public static Expr? Reduce(List<Call> product, ExternalLegs legs)
    {
        var indices = product.SelectMany(Conjugation.Indices).Distinct().ToList();
        int NumberOf(string index) =>
            legs.FirstOrDefault(leg => leg.ColourIndex == index)?.Number ?? FirstSummed + indices.IndexOf(index);
        int ColourOf(int index) => index < FirstSummed ? legs[index].OutgoingColour : 0;
        var tensors = product.ConvertAll(call =>
        {
            var numbers = Conjugation.Indices(call).Select(NumberOf).ToImmutableArray();
            var isReversed =
                call.Name is "DeltaFun" or "DeltaSextet" && (ColourOf(numbers[0]) < 0 || ColourOf(numbers[1]) > 0);
            return new Tensor(Tensors[call.Name].Network, isReversed ? [numbers[1], numbers[0]] : numbers);
        });
        var fits = tensors.SelectMany(tensor => tensor.Arguments.Zip(ColourReader.Representations(tensor)))
            .GroupBy(use => use.First, use => use.Second)
            .All(uses => uses.Sum() == ColourOf(uses.Key) || uses.All(representation => representation == 8));
        if (!fits)
        {
            return null;
        }

        if (ColourNetwork.Reduce(tensors, leg => legs[leg].ColourIndex!) is not { } reduced)
        {
            return Expr.Zero;
        }

        // The network has a trace of two generators for each DeltaAdj, which is half of it.
        var deltas = product.Count(call => call.Name == "DeltaAdj");
        return Expr.Pow(2, deltas) * Expr.Pow(new Symbol("im"), reduced.Phase) * ExprParser.Parse(reduced.Text);
    }

    /// <summary>A short name from the tensors and their legs, such as <c>T1234</c> or <c>d12d34</c>.</summary>
    public static string NameOf(Expr structure)
    {
        static string Short(string index) => Conjugation.LegIndex.IsMatch(index) ? index[3..] : $"x{index[3..]}";
        return string.Concat(structure.Parts().OfType<Call>()
            .Select(tensor => Tensors[tensor.Name].Short + string.Concat(Conjugation.Indices(tensor).Select(Short))));
    }

    /// <summary>The factor with a marker in place of each structure.</summary>
    public Expr Mark(Expr factor) =>
        Expr.Add(
            [.. Terms(factor).Select(term => term.Coefficient * Markers.Colour(Structures.IndexOf(term.Structure)))]);

    private static IEnumerable<(Expr Coefficient, Expr Structure)> Terms(Expr factor)
    {
        foreach (var factors in Expansion.Of(factor, HasColour))
        {
            var isTensor = factors.ToLookup(HasColour);
            var coefficient = Expr.Multiply([.. isTensor[false]]);
            var structure = Expr.Multiply([.. isTensor[true]]);
            if (structure is not Call { Name: "SUNTrace", Arguments: [var a, var b, var c] })
            {
                yield return (coefficient, structure);
                continue;
            }

            // Tr(a b c) = (d + i f)/4, and the amplitudes start a trace with its first leg.
            var isInOrder = ExternalLeg.OfIndex($"{b}") < ExternalLeg.OfIndex($"{c}");
            Expr[] indices = isInOrder ? [a, b, c] : [a, c, b];
            yield return (coefficient / 4, Expr.Apply("SUND", indices));
            yield return (coefficient * new Symbol("im") / (isInOrder ? 4 : -4), Expr.Apply("SUNF", indices));
        }
    }
}
