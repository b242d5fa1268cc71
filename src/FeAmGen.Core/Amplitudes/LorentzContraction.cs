using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>Removes the summed Lorentz indices of one monomial that belong to a metric or a momentum.</summary>
internal sealed class LorentzContraction(RuleSource source)
{
    /// <summary>A metric or a momentum is a pair of ends; an end is a summed index (a number), an index hole or a momentum hole.</summary>
    private readonly List<(Expr First, Expr Second)> pairs = [];
    private List<Expr> epsilons = [];
    private List<SpinorFactor> matrices = [];

    /// <summary>The three functions translate an open Lorentz index, the leg of a momentum and a spinor index.</summary>
    public void Add(Tensor tensor, Func<int, Expr> index, Func<int, Expr> momentum, Func<int, int> spinor)
    {
        switch (tensor.Name)
        {
            case "Metric" or "IdentityL":
                pairs.Add((End(0), End(1)));
                break;
            case "P":
                pairs.Add((momentum(tensor[1]), End(0)));
                break;
            case "Epsilon":
                epsilons.Add(Expr.Apply("Levi", End(0), End(1), End(2), End(3)));
                break;
            case "Gamma":
                matrices.Add(new(Expr.Apply("GA", End(0)), spinor(tensor[1]), spinor(tensor[2])));
                break;
            case "PSlash":
                matrices.Add(new(Expr.Apply("GA", momentum(tensor[2])), spinor(tensor[0]), spinor(tensor[1])));
                break;
            default:
                matrices.Add(new(Constant(tensor.Name), spinor(tensor[0]), spinor(tensor[1])));
                break;
        }

        Expr End(int position) => tensor[position] < 0 ? tensor[position] : index(tensor[position]);
    }

    public (List<Expr> Tensors, List<SpinorFactor> Matrices, int Dummies) Finish()
    {
        if (SummedIndices().CountBy(index => index).Any(use => use.Value != 2))
        {
            throw source.Refuse("a summed Lorentz index does not appear exactly twice in a term");
        }

        var tensors = new List<Expr>();
        while (pairs.FindIndex(pair => pair.First is Number || pair.Second is Number) is >= 0 and var found)
        {
            var (first, second) = pairs[found];
            pairs.RemoveAt(found);
            if (first == second)
            {
                tensors.Add(new Symbol("diim"));
            }
            else
            {
                Replace(first is Number ? first : second, first is Number ? second : first);
            }
        }

        var dummies = SummedIndices().Distinct().ToList();
        foreach (var (number, index) in dummies.Index())
        {
            Replace(index, Template.Dummy(number));
        }

        tensors.AddRange(pairs.Select(Print).OrderBy(tensor => tensor.ToString(), StringComparer.Ordinal));
        return ([.. tensors, .. epsilons], matrices, dummies.Count);
    }

    private static Expr Constant(string name) => name switch
    {
        "Gamma5" => new Symbol("GA5"),
        "ProjM" => new Symbol("PL"),
        "ProjP" => new Symbol("PR"),
        "C" => SpinorFactor.Conjugation,
        _ => Expr.One,
    };

    private static Expr Print((Expr First, Expr Second) pair)
    {
        var (first, second) = string.CompareOrdinal(pair.First.ToString(), pair.Second.ToString()) <= 0 ? pair : (pair.Second, pair.First);

        // Index holes sort before momentum holes.
        return Template.MomentumOf(first) is not null ? Expr.Apply("SP", first, second)
            : Template.MomentumOf(second) is not null ? Expr.Apply("FV", second, first)
            : Expr.Apply("LMT", first, second);
    }

    private IEnumerable<Expr> SummedIndices() => pairs.SelectMany(pair => new[] { pair.First, pair.Second })
        .Concat(epsilons.Concat(matrices.Select(factor => factor.Matrix)).OfType<Call>().SelectMany(call => call.Arguments))
        .Where(end => end is Number);

    private void Replace(Expr index, Expr end)
    {
        for (var i = 0; i < pairs.Count; i++)
        {
            pairs[i] = (In(pairs[i].First), In(pairs[i].Second));
        }

        epsilons = epsilons.ConvertAll(In);
        matrices = matrices.ConvertAll(factor => factor with { Matrix = In(factor.Matrix) });

        Expr In(Expr expr) => expr.Rewrite(part => part == index ? end : null);
    }
}
