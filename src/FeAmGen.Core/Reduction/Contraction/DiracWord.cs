using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// A product of <c>GA(…)</c>, <c>unity</c> and <c>GA5</c> as it is written, with a factor that holds no matrix.
/// </summary>
internal sealed record DiracWord(Expr Factor, ImmutableList<Expr> Matrices)
{
    public static readonly Symbol Five = new("GA5");

    /// <summary>A γ5 that anticommutes with all other matrices.</summary>
    public static readonly Symbol MovingFive = new("{GA5}");

    private static readonly Rational Half = new(1, 2);

    public bool HasFive => Matrices.Contains(Five);

    public static bool IsIndex(Expr argument) =>
        argument is Symbol { Name: not "unity" and var name } && !Vocabulary.Momentum.IsMatch(name);

    public static bool HasIndex(Expr matrix) => matrix is Call { Arguments: [var argument] } && IsIndex(argument);

    /// <summary>Multiplies out an entry of a chain.</summary>
    public static List<DiracWord> Expand(Expr entry) => entry switch
    {
        Call { Name: "GA" } or Symbol { Name: "GA5" or "unity" } => [new(Expr.One, [entry])],
        Symbol { Name: "PL" } => [new(Half, []), new(-Half, [Five])],
        Symbol { Name: "PR" } => [new(Half, []), new(Half, [Five])],
        _ when !HasMatrix(entry) => [new(entry, [])],
        Sum sum => [.. sum.Terms.SelectMany(Expand)],
        Product product => Multiply(product.Factors.Select(Expand)),
        Power { Exponent: Number { Value: { IsInteger: true, Sign: > 0 } n } } power
            when n.Numerator <= Monomial.MaxExponent =>
            Multiply(Enumerable.Repeat(Expand(power.Base), (int)n.Numerator)),
        _ => throw new ContractionException($"{entry} is no polynomial in Dirac matrices"),
    };

    /// <summary>Two γ5 that are neighbours cancel.</summary>
    public static List<DiracWord> Multiply(IEnumerable<List<DiracWord>> factors) =>
        factors.Aggregate((left, right) => [.. left.SelectMany(_ => right, (a, b) => a.Times(b))]);

    /// <summary>
    /// Larin's reading (Phys. Lett. B303 (1993) 113) of every <see cref="Five"/>: with a neighbouring index it is an
    /// axial current, i/6 Levi times three matrices. Any other is i/24 Levi times four.
    /// </summary>
    public DiracWord WithLeviTensors()
    {
        var word = this;
        for (var done = 0; word.HasFive; done++)
        {
            var matrices = word.Matrices;
            var fives = Enumerable.Range(0, matrices.Count).Where(place => matrices[place] == Five).ToList();
            var afterIndex = fives.FindIndex(place => place > 0 && HasIndex(matrices[place - 1]));
            var beforeIndex = fives.FindIndex(place => place + 1 < matrices.Count && HasIndex(matrices[place + 1]));
            Expr[] summed =
                [.. Enumerable.Range(0, DiracProduct.LeviGrade).Select(i => new Symbol($"{{levi{done}.{i}}}"))];
            word = afterIndex >= 0 ? word.Replace(fives[afterIndex] - 1, 2, new Rational(1, 6), summed[1..])
                : beforeIndex >= 0 ? word.Replace(fives[beforeIndex], 2, new Rational(-1, 6), summed[1..])
                : word.Replace(fives[0], 1, new Rational(1, 24), summed);
        }

        return word;
    }

    /// <summary>All γ5 anticommute, except the one at the place <paramref name="kept"/>.</summary>
    public DiracWord WithMovingFives(int kept = -1) => this with
    {
        Matrices = [.. Matrices.Select((matrix, place) => matrix == Five && place != kept ? MovingFive : matrix)],
    };

    private static bool HasMatrix(Expr expr) => expr switch
    {
        Sum sum => sum.Terms.Any(HasMatrix),
        Product product => product.Factors.Any(HasMatrix),
        Power power => HasMatrix(power.Base),
        _ => expr is Symbol { Name: "unity" } || Vocabulary.IsMatrix(expr),
    };

    private DiracWord Times(DiracWord right)
    {
        var matrices = Matrices;
        foreach (var matrix in right.Matrices)
        {
            var cancels = matrix == Five && matrices.Count > 0 && matrices[^1] == Five;
            matrices = cancels ? matrices.RemoveAt(matrices.Count - 1) : matrices.Add(matrix);
        }

        return new DiracWord(Factor * right.Factor, matrices);
    }

    /// <summary>The Levi tensor starts with the index of the replaced matrices, if they have one.</summary>
    private DiracWord Replace(int first, int count, Rational weight, Expr[] summed)
    {
        var current = Matrices.GetRange(first, count).OfType<Call>().Select(matrix => matrix.Arguments[0]);
        var levi = Expr.Apply("Levi", [.. current, .. summed]);
        return new DiracWord(
            Factor * weight * Atoms.ImaginaryUnit * levi,
            Matrices.RemoveRange(first, count).InsertRange(first, summed.Select(index => Expr.Apply("GA", index))));
    }
}
