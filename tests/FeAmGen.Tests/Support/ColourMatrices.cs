using System.Numerics;
using FeAmGen.Algebra;

namespace FeAmGen.Tests.Support;

/// <summary>The colour syntax with explicit generators of SU(N).</summary>
internal sealed class ColourMatrices(int n) : IndexSum
{
    private readonly Matrix[] generators =
    [
        .. from i in Enumerable.Range(0, n)
           from j in Enumerable.Range(0, n)
           where i + j > 0
           select Matrix.Of(n, n, (r, c) => i == j ? (r != c || r > i ? 0 : r == i ? -i : 1) / Math.Sqrt(2 * i * (i + 1))
               : (r, c) == (i, j) ? i < j ? 0.5 : new Complex(0, 0.5)
               : (r, c) == (j, i) ? i < j ? 0.5 : new Complex(0, -0.5)
               : 0),
    ];

    private readonly (int, int)[] sextets = [.. Enumerable.Range(0, n).SelectMany(i => Enumerable.Range(i, n - i), (i, j) => (i, j))];

    public int Dimension(int representation) => Math.Abs(representation) switch { 1 => 1, 3 => n, 6 => sextets.Length, _ => generators.Length };

    protected override Matrix Value(Symbol symbol) => symbol.Name == "ca" ? n : symbol.Name == "cf" ? ((n * n) - 1.0) / (2 * n)
        : throw new KeyNotFoundException(symbol.Name);

    protected override Matrix Value(Call call)
    {
        var i = call.Arguments.Select(index => Indices[$"{index}"]).ToArray();
        return call.Name switch
        {
            "SUNT" => Product(i[..^2])[i[^2], i[^1]],
            "SUNTrace" => Product(i).Trace(n),
            "SUNF" => new Complex(0, -2) * (Product(i).Trace(n) - Product(i[0], i[2], i[1]).Trace(n)),
            "SUND" => 2 * (Product(i).Trace(n) + Product(i[0], i[2], i[1]).Trace(n)),
            "DeltaFun" or "DeltaAdj" or "DeltaSextet" => i[0] == i[1] ? 1 : 0,
            "K6" or "K6Bar" => sextets[i[0]] != (Math.Min(i[1], i[2]), Math.Max(i[1], i[2])) ? 0 : i[1] == i[2] ? 1 : Math.Sqrt(0.5),
            _ => (Complex)((i[1] - i[0]) * (i[2] - i[0]) * (i[2] - i[1]) / 2),
        };
    }

    protected override int Range(Call call, int place) => Dimension(call.Name switch
    {
        "SUNT" => place < call.Arguments.Length - 2 ? 8 : 3,
        "SUNTrace" or "SUNF" or "SUND" or "DeltaAdj" => 8,
        "K6" or "K6Bar" => place == 0 ? 6 : 3,
        "DeltaSextet" => 6,
        _ => 3,
    });

    private Matrix Product(params int[] octets) => octets.Aggregate(Matrix.Of(n, n, (r, c) => r == c ? 1 : 0), (product, a) => product * generators[a]);
}
