using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Reduction.Contraction;

/// <summary>Sums over the repeated colour indices in scalars whose atoms include colour tensors. Thread-safe.</summary>
internal sealed class ColourContraction(ScalarReader scalars)
{
    private const long CachedProducts = 200_000;

    /// <summary>The tensors' names in a <see cref="ColourNetwork"/>.</summary>
    private static readonly Dictionary<string, string> NetworkNames = new()
    {
        ["SUNT"] = "T",
        ["SUNTrace"] = "Tr",
        ["SUNF"] = "f",
        ["SUND"] = "d",
        ["K6"] = "K6",
        ["K6Bar"] = "K6Bar",
        ["ColorEps"] = "Epsilon",
        ["ColorEpsBar"] = "EpsilonBar",
    };

    private static readonly Dictionary<string, Expr> TracesOfDeltas = new()
    {
        ["DeltaFun"] = ExprParser.Parse("ca"),
        ["DeltaAdj"] = ExprParser.Parse("ca^2-1"),
        ["DeltaSextet"] = ExprParser.Parse("ca*(ca+1)/2"),
    };

    private readonly BoundedCache<Monomial, Scalar> sums = new(CachedProducts, _ => 1);

    public static bool HasColour(Expr expr) => expr.Parts().Any(IsColour);

    public Scalar Of(Scalar colour)
    {
        var sum = ScalarSum.Start();
        foreach (var term in colour.Terms)
        {
            var tensors = term.Monomial.Powers().Where(power => IsColour(scalars.Atoms[power.Variable])).ToList();
            var product = Monomial.Of(tensors);
            var rest = term.Monomial * Monomial.Of(tensors.Select(power => (power.Variable, -power.Exponent)));
            sum.Add(sums.GetOrAdd(product, () => Reduce(tensors)), Scalar.Of(colour.CoefficientOf(term), rest));
        }

        return scalars.Atoms.Simplify(sum.Finish());
    }

    private static bool IsColour(Expr expr) => expr is Call call && Vocabulary.IsColour(call);

    private static List<Expr> Sorted(IEnumerable<Expr> indices) =>
        [.. indices.OrderBy(index => index.ToString(), StringComparer.Ordinal)];

    /// <summary>A delta joins any two indices, whichever is the row. One with two open indices stays.</summary>
    private static Expr TakeDeltas(List<Call> tensors)
    {
        var factor = Expr.One;
        while (tensors.Find(tensor => TracesOfDeltas.ContainsKey(tensor.Name)) is { } delta)
        {
            tensors.Remove(delta);
            if (delta.Arguments is not [var first, var second])
            {
                throw new ContractionException($"{delta} must have two indices");
            }

            var place = tensors.FindIndex(
                tensor => tensor.Arguments.Contains(first) || tensor.Arguments.Contains(second));
            if (first == second)
            {
                factor *= TracesOfDeltas[delta.Name];
            }
            else if (place < 0)
            {
                factor *= delta with { Arguments = [.. Sorted(delta.Arguments)] };
            }
            else
            {
                var indices = tensors[place].Arguments;
                var renamed = indices.Contains(first) ? indices.Replace(first, second) : indices.Replace(second, first);
                tensors[place] = tensors[place] with { Arguments = renamed };
            }
        }

        return factor;
    }

    private static Expr ReduceNetwork(List<Call> calls)
    {
        var indices = Sorted(calls.SelectMany(call => call.Arguments).Distinct());
        var tensors = new List<Tensor>();
        foreach (var call in calls)
        {
            var tensor = new Tensor(NetworkNames[call.Name], [.. call.Arguments.Select(index => indices.IndexOf(index))]);
            var fits = tensor.Arguments.Length == ColourReader.Representations(tensor).Length;
            tensors.Add(fits ? tensor : throw new ContractionException($"{call} has the wrong number of indices"));
        }

        var uses = tensors.SelectMany(tensor => tensor.Arguments.Zip(ColourReader.Representations(tensor)));
        foreach (var representations in uses.GroupBy(use => indices[use.First], use => use.Second))
        {
            if (representations.Order().ToList() is not ([_] or [8, 8] or [-3, 3] or [-6, 6]))
            {
                throw new ContractionException(
                    $"the colour index {representations.Key} does not join a representation to its conjugate");
            }
        }

        return ColourNetwork.Reduce(tensors, index => indices[index].ToString(), forAnyN: true) is { } reduced
            ? Expr.Pow(Atoms.ImaginaryUnit, reduced.Phase) * ExprParser.Parse(reduced.Text)
            : Expr.Zero;
    }

    private Scalar Reduce(List<(int Variable, int Exponent)> powers)
    {
        if (powers.Exists(power => power.Exponent < 0))
        {
            throw new ContractionException("it divides by a colour tensor");
        }

        var tensors = powers.OrderBy(power => scalars.Atoms.TextOf(power.Variable), StringComparer.Ordinal)
            .SelectMany(power => Enumerable.Repeat((Call)scalars.Atoms[power.Variable], power.Exponent))
            .ToList();
        var deltas = TakeDeltas(tensors);
        return scalars.Read(tensors.Count == 0 ? deltas : deltas * ReduceNetwork(tensors));
    }
}
