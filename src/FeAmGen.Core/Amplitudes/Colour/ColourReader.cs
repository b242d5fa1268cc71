using FeAmGen.Algebra;
using FeAmGen.Models;

namespace FeAmGen.Amplitudes;

/// <summary>
/// Reduces a vertex's colour structure to the tensors that <see cref="ColourNetwork"/> knows, each with its rows before its columns:
/// <c>T</c> with any number of generators, <c>Tr</c>, <c>f</c>, <c>d</c>, <c>Delta6</c>, <c>K6</c>, <c>K6Bar</c>, <c>Epsilon</c> and
/// <c>EpsilonBar</c>. An outgoing triplet or sextet is a row.
/// </summary>
internal static class ColourReader
{
    private static readonly Dictionary<string, int> Ranks = new()
    {
        ["Identity"] = 2,
        ["T"] = 0,
        ["Tr"] = 0,
        ["f"] = 3,
        ["d"] = 3,
        ["T6"] = 3,
        ["K6"] = 3,
        ["K6Bar"] = 3,
        ["Epsilon"] = 3,
        ["EpsilonBar"] = 3,
    };

    /// <summary>The representation of each index of a tensor, as UFO writes it for an outgoing particle.</summary>
    public static int[] Representations(Tensor tensor) => tensor.Name switch
    {
        "T" => [.. Enumerable.Repeat(8, Math.Max(0, tensor.Arguments.Length - 2)), 3, -3],
        "Delta6" => [6, -6],
        "K6" => [6, -3, -3],
        "K6Bar" => [-6, 3, 3],
        "Epsilon" => [3, 3, 3],
        "EpsilonBar" => [-3, -3, -3],
        _ => [.. tensor.Arguments.Select(_ => 8)],
    };

    public static IEnumerable<TensorMonomial> Read(Vertex vertex, ImmutableArray<int> slots, RuleSource source)
    {
        var expansion = new TensorExpansion(Ranks, source);
        foreach (var (scalar, written) in expansion.Expand(vertex.Term.Colour.Rewrite(WithoutT6)))
        {
            if (expansion.HasTensor(scalar) || written.Any(tensor => tensor.Arguments.Any(index => index > slots.Length)))
            {
                throw source.Refuse($"its colour structure {vertex.Term.Colour} is not a polynomial in colour tensors of its legs");
            }

            var tensors = WithoutSummedIdentities([.. written]).Where(t => t.Name != "Identity" || t.Arguments.Any(i => ColourOf(i) != 1))
                .Select(Orient).ToList();
            Check(tensors, vertex, source);
            var summed = tensors.SelectMany(tensor => tensor.Arguments).Where(index => index < 0).Distinct().ToList();
            var traces = written.Count(tensor => tensor.Name == "Tr");
            yield return new TensorMonomial(
                scalar * Expr.Pow(2, tensors.Count(tensor => tensor.Name == "Tr") - traces),
                [.. tensors.Select(tensor => tensor.Rename(index => index > 0 ? slots[index - 1] + 1 : ~summed.IndexOf(index)))]);
        }

        int ColourOf(int index) => index > 0 ? vertex.Particles[index - 1].Colour : 0;

        // K6 and ε are real, and models disagree about which of each pair is the barred one.
        Tensor Orient(Tensor tensor) => tensor.Name switch
        {
            "Identity" when ColourOf(tensor[0]) == 8 => tensor with { Name = "Tr" },
            "Identity" => new Tensor(
                Math.Abs(ColourOf(tensor[0])) == 6 ? "Delta6" : "T", ColourOf(tensor[0]) > 0 ? tensor.Arguments : [tensor[1], tensor[0]]),
            "K6" or "K6Bar" or "Epsilon" or "EpsilonBar" when tensor.Arguments.Zip(Representations(tensor)).Any(i => ColourOf(i.First) == -i.Second) =>
                tensor with { Name = tensor.Name.EndsWith("Bar", StringComparison.Ordinal) ? tensor.Name[..^3] : tensor.Name + "Bar" },
            _ => tensor,
        };
    }

    private static Expr? WithoutT6(Expr part) => part is Call { Name: "T6", Arguments: [var a, var s, var t] }
        ? 2 * new Sum([Expr.Apply("K6", s, -999_991, -999_992) * Expr.Apply("T", a, -999_992, -999_993) * Expr.Apply("K6Bar", t, -999_993, -999_991)])
        : null;

    private static List<Tensor> WithoutSummedIdentities(List<Tensor> tensors)
    {
        while (tensors.Find(tensor => tensor.Name == "Identity" && tensor[0] != tensor[1] && tensor.Arguments.Min() < 0) is { } identity)
        {
            tensors.Remove(identity);
            tensors = tensors.ConvertAll(tensor => tensor.Rename(i => i == identity.Arguments.Min() ? identity.Arguments.Max() : i));
        }

        return tensors;
    }

    private static void Check(List<Tensor> tensors, Vertex vertex, RuleSource source)
    {
        var uses = tensors.SelectMany(tensor => tensor.Arguments.Zip(Representations(tensor))).ToLookup(use => use.First, use => use.Second);
        foreach (var (leg, particle) in vertex.Particles.Index())
        {
            if (!uses[leg + 1].SequenceEqual(particle.Colour == 1 ? [] : [particle.Colour]))
            {
                throw source.Refuse($"its colour structure {vertex.Term.Colour} does not fit leg {leg + 1}, the outgoing {particle} "
                    + $"with colour {particle.Colour}");
            }
        }

        if (tensors.Exists(tensor => tensor.Arguments.Length != Representations(tensor).Length)
            || uses.Any(use => use.Key < 0 && !(use.Count() == 2 && use.Sum() is 0 or 16)))
        {
            throw source.Refuse($"a summed index of its colour structure {vertex.Term.Colour} does not join a representation to its conjugate");
        }
    }
}
