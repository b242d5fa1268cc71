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
        .. factors.SelectMany(Terms).Select(term => term.Structure).Distinct().OrderBy(structure => structure.ToString(), StringComparer.Ordinal),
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
    public static Expr? Reduce(IEnumerable<Call> product, ExternalLegs legs)
    {
        var calls = product.ToList();
        var indices = calls.SelectMany(Conjugation.Indices).Distinct().ToList();
        int NumberOf(string index) => legs.FirstOrDefault(leg => leg.ColourIndex == index)?.Number - 1 ?? FirstSummed + indices.IndexOf(index);
        bool IsOf(int index, int sign) => index < FirstSummed && Math.Sign(legs[index + 1].OutgoingColour) == sign;
        var tensors = calls.ConvertAll(call =>
        {
            var numbers = Conjugation.Indices(call).Select(NumberOf).ToImmutableArray();
            var isReversed = call.Name is "DeltaFun" or "DeltaSextet" && (IsOf(numbers[0], -1) || IsOf(numbers[1], 1));
            return new Tensor(Tensors[call.Name].Network, isReversed ? [numbers[1], numbers[0]] : numbers);
        });
        var fits = tensors.SelectMany(tensor => tensor.Arguments.Zip(ColourReader.Representations(tensor)))
            .GroupBy(use => use.First, use => use.Second)
            .All(uses => uses.Key < FirstSummed ? uses.Sum() == legs[uses.Key + 1].OutgoingColour : uses.Sum() == 0 || uses.All(kind => kind == 8));
        if (!fits)
        {
            return null;
        }

        return ColourNetwork.Reduce(tensors, leg => legs[leg + 1].ColourIndex!) is { } reduced
            ? Expr.Pow(2, calls.Count(call => call.Name == "DeltaAdj")) * Expr.Pow(new Symbol("im"), reduced.Phase) * ExprParser.Parse(reduced.Text)
            : Expr.Zero;
    }

    /// <summary>A short name from the tensors and their legs, such as <c>T1234</c> or <c>d12d34</c>.</summary>
    public static string NameOf(Expr structure) => string.Concat(structure.Parts().OfType<Call>().Select(tensor =>
        Tensors[tensor.Name].Short + string.Concat(Conjugation.Indices(tensor).Select(index => index[2] == 'c' ? $"x{index[3..]}" : index[3..]))));

    /// <summary>The factor with a marker in place of each structure.</summary>
    public Expr Mark(Expr factor) =>
        Expr.Add([.. Terms(factor).Select(term => term.Coefficient * Markers.Colour(Structures.IndexOf(term.Structure)))]);

    private static IEnumerable<(Expr Coefficient, Expr Structure)> Terms(Expr factor) => Expansion.Of(factor, HasColour).SelectMany(factors =>
    {
        var isTensor = factors.ToLookup(HasColour);
        var coefficient = Expr.Multiply([.. isTensor[false]]);
        if (isTensor[true].ToList() is not [Call { Name: "SUNTrace", Arguments: [var a, var b, var c] }])
        {
            return new[] { (coefficient, Expr.Multiply([.. isTensor[true]])) };
        }

        // Tr(a b c) = (d + i f)/4, and the amplitudes start a trace with its first leg.
        var isEven = ExternalLeg.OfIndex($"{b}") < ExternalLeg.OfIndex($"{c}");
        Expr[] indices = isEven ? [a, b, c] : [a, c, b];
        return [(coefficient / 4, Expr.Apply("SUND", indices)), (coefficient * new Symbol("im") / (isEven ? 4 : -4), Expr.Apply("SUNF", indices))];
    });
}
