using System.Collections.Concurrent;
using System.Numerics;
using FeAmGen.Algebra;
using FeAmGen.Amplitudes;

namespace FeAmGen.Soundness;

/// <summary>The components of a product of SU(3) tensors that are not zero.</summary>
internal sealed class ColourTensor
{
    private const int N = 3;
    private const double Negligible = 1e-12;

    private static readonly ConcurrentDictionary<string, ColourTensor> Known = new();

    /// <summary>The components of each generator: (octet, row, column).</summary>
    private static readonly List<Component> Generators = [.. GellMann()];

    /// <summary>By axis: a slot counted from 1, or a summed index.</summary>
    private readonly int[] labels;
    private readonly List<Component> components;

    private ColourTensor(int[] labels, IEnumerable<Component> components)
    {
        this.labels = labels;
        this.components = [.. components];
    }

    /// <summary>The tensors are those that <see cref="ColourReader"/> gives.</summary>
    public static ColourTensor Of(ImmutableArray<Tensor> tensors) => Known.GetOrAdd(string.Concat(tensors), _ =>
        Product(tensors.Select((tensor, place) => Of(tensor, place))));

    public static double Norm(Complex[] colour)
    {
        var square = 0.0;
        foreach (var component in colour)
        {
            square += (component.Real * component.Real) + (component.Imaginary * component.Imaginary);
        }

        return Math.Sqrt(square);
    }

    /// <summary>
    /// Contracts all slots but <paramref name="open"/>, whose components it returns. With −1, the result is one number.
    /// </summary>
    public Complex[] Contract(Wave[] slots, int open)
    {
        var result = new Complex[open < 0 ? 1 : slots[open].Colour.Length];
        var openAxis = Array.IndexOf(labels, open + 1);
        var singlets = Complex.One;
        for (var slot = 0; slot < slots.Length; slot++)
        {
            singlets *= slot != open && slots[slot].Colour is [var only] ? only : 1;
        }

        foreach (var (indices, value) in components)
        {
            var product = singlets * value;
            for (var axis = 0; axis < labels.Length; axis++)
            {
                product *= axis == openAxis ? 1 : slots[labels[axis] - 1].Colour[indices[axis]];
            }

            result[openAxis < 0 ? 0 : indices[openAxis]] += product;
        }

        return result;
    }

    private static ColourTensor Of(Tensor tensor, int place)
    {
        int[] labels = [.. tensor.Arguments];
        return tensor.Name switch
        {
            "T" => Matrices(labels[..^2], labels[^2], labels[^1], place),
            "Tr" => Matrices(labels, Inner(place, 0), Inner(place, 0), place),
            "f" => Traces(labels, new Complex(0, -2), new Complex(0, 2)),
            "d" => Traces(labels, 2, 2),
            "Delta6" => Delta(labels, 6),
            "K6" or "K6Bar" => new ColourTensor(labels, Sextets()),
            _ => new ColourTensor(labels, Epsilon()),
        };
    }

    /// <summary>A summed index that no model uses.</summary>
    private static int Inner(int place, int step) => -1000 * (place + 1) - step;

    private static ColourTensor Delta(int[] labels, int size) =>
        new(labels, Enumerable.Range(0, size).Select(i => new Component([i, i], 1)));

    private static ColourTensor Matrices(int[] octets, int row, int column, int place)
    {
        var factors = octets.Select((octet, step) =>
            new ColourTensor([octet, Inner(place, step + 1), Inner(place, step + 2)], Generators));
        var start = Delta([row, Inner(place, 1)], N);
        var end = Delta([Inner(place, octets.Length + 1), column], N);
        return Product([start, .. factors, end]);
    }

    /// <summary>forward · Tr(abc) + backward · Tr(bac).</summary>
    private static ColourTensor Traces(int[] labels, Complex forward, Complex backward)
    {
        var trace = Of([new Tensor("Tr", [1, 2, 3])]).components;
        return new ColourTensor(labels, Gather(trace.SelectMany(entry => new Component[]
        {
            new(entry.Indices, forward * entry.Value),
            new([entry.Indices[1], entry.Indices[0], entry.Indices[2]], backward * entry.Value),
        })));
    }

    /// <summary>
    /// Takes next a factor that shares an index, so that no large outer product is formed on the way.
    /// </summary>
    private static ColourTensor Product(IEnumerable<ColourTensor> factors)
    {
        var product = new ColourTensor([], [new Component([], 1)]);
        var left = factors.ToList();
        while (left.Count > 0)
        {
            var next = left.Find(factor => factor.labels.Any(product.labels.Contains)) ?? left[0];
            left.Remove(next);
            product = product.Times(next);
        }

        return product;
    }

    private static IEnumerable<Component> Gather(IEnumerable<Component> components) => components
        .GroupBy(component => Code(component.Indices))
        .Select(like =>
            new Component(like.First().Indices, like.Aggregate(Complex.Zero, (sum, next) => sum + next.Value)))
        .Where(component => component.Value.Magnitude > Negligible);

    private static long Code(int[] indices) => indices.Aggregate(0L, (code, index) => (8 * code) + index);

    private static IEnumerable<Component> GellMann()
    {
        var octet = 0;
        for (var i = 1; i < N; i++)
        {
            for (var j = 0; j < i; j++)
            {
                yield return new([octet, i, j], 0.5);
                yield return new([octet, j, i], 0.5);
                yield return new([octet + 1, i, j], new Complex(0, 0.5));
                yield return new([octet + 1, j, i], new Complex(0, -0.5));
                octet += 2;
            }

            for (var j = 0; j <= i; j++)
            {
                yield return new([octet, j, j], (j == i ? -i : 1) / Math.Sqrt(2 * i * (i + 1)));
            }

            octet++;
        }
    }

    private static IEnumerable<Component> Epsilon() =>
        Arrays.Permutations(N).Select(order => new Component(order, Arrays.Parity(order)));

    private static IEnumerable<Component> Sextets() =>
        from i in Enumerable.Range(0, N)
        from j in Enumerable.Range(0, N)
        select new Component([i == j ? i : N + i + j - 1, i, j], i == j ? 1 : Math.Sqrt(0.5));

    /// <summary>Sums over each label that the two have twice.</summary>
    private ColourTensor Times(ColourTensor other)
    {
        int[] all = [.. labels, .. other.labels];
        var twins = Array.ConvertAll(all, label => Array.LastIndexOf(all, label));
        var open = Enumerable.Range(0, all.Length).Where(axis => all.Count(label => label == all[axis]) == 1).ToArray();
        var products = new List<Component>();
        var indices = new int[all.Length];
        foreach (var first in components)
        {
            first.Indices.CopyTo(indices, 0);
            foreach (var second in other.components)
            {
                second.Indices.CopyTo(indices, labels.Length);
                var agreeing = 0;
                while (agreeing < all.Length && indices[agreeing] == indices[twins[agreeing]])
                {
                    agreeing++;
                }

                if (agreeing == all.Length)
                {
                    var free = Array.ConvertAll(open, axis => indices[axis]);
                    products.Add(new Component(free, first.Value * second.Value));
                }
            }
        }

        return new ColourTensor(Array.ConvertAll(open, axis => all[axis]), Gather(products));
    }

    private sealed record Component(int[] Indices, Complex Value);
}
