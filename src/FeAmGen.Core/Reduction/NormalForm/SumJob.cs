using System.Text.Json;
using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>What the sum of a reduction needs besides the diagrams' results.</summary>
/// <param name="Couplings">Their values are put in, so that diagrams with different vertices cancel.</param>
/// <param name="Product">Null unless the sum is multiplied by the conjugate of another that has loops.</param>
internal sealed record SumSetting(IReadOnlyDictionary<string, string> Couplings, LoopProduct? Product);

/// <summary>The built-in job that adds up the reduced diagrams of a process.</summary>
internal static class SumJob
{
    /// <summary>Results are read again for each share of the integrals that has about this much text.</summary>
    private const long BytesPerPass = 100_000_000;

    /// <summary>A sum with no more coefficients than this is meant to be read, and has its numerators factorised.</summary>
    private const int MaxFactorised = 200;

    /// <summary>The keys of the diagrams' results, and of those to conjugate, in an order that does not depend on their numbers.</summary>
    public static string Input(IEnumerable<string> keys, IEnumerable<string> conjugateKeys) =>
        $"{string.Join(' ', keys.Order(StringComparer.Ordinal))}\n{string.Join(' ', conjugateKeys.Order(StringComparer.Ordinal))}";

    /// <summary>The texts are a <see cref="SumSetting"/> as JSON, and an <see cref="Input"/>.</summary>
    public static byte[] Run(string settingText, string input, Func<string, byte[]> readResult, CancellationToken cancel)
    {
        var setting = JsonSerializer.Deserialize(settingText, ReduceJson.Default.SumSetting)!;
        var couplings = new Substitution(variable => setting.Couplings.TryGetValue(variable.Name, out var value) ? ExprParser.Parse(value) : null);
        var sides = input.Split('\n');
        IEnumerable<(ReducedKey Key, List<RationalFunction> Fractions)> Sum(string keys) =>
            Add(keys.Split(' ', StringSplitOptions.RemoveEmptyEntries), readResult, couplings, cancel);
        var sum = setting.Product is { } product ? product.Of(Sum(sides[0]), Sum(sides[1]), cancel) : Sum(sides[0]);

        var first = new List<(ReducedKey Key, List<RationalFunction> Fractions)>();
        var lines = new List<ReducedLine>();
        foreach (var (key, fractions) in sum.Where(coefficient => coefficient.Fractions.Count > 0))
        {
            lines.Add(ReducedLine.Of(key, fractions));
            if (lines.Count <= MaxFactorised)
            {
                first.Add((key, fractions));
            }
        }

        return ReducedLine.Write(lines.Count > MaxFactorised
            ? lines
            : first.Select(coefficient => ReducedLine.Of(coefficient.Key, coefficient.Fractions.ConvertAll(Fractions.Factorised))));
    }

    private static IEnumerable<(ReducedKey, List<RationalFunction>)> Add(
        string[] keys, Func<string, byte[]> readResult, Substitution couplings, CancellationToken cancel)
    {
        var reader = new CoefficientReader();
        var passes = 1 + (int)(keys.Sum(key => readResult(key).LongLength) / BytesPerPass);
        for (var pass = 0; pass < passes; pass++)
        {
            var share = keys.SelectMany(key => ReducedLine.Of(readResult(key)))
                .Where(line => (uint)line.Key.GetHashCode() % passes == pass)
                .ToLookup(line => line.Key, line => passes == 1 ? line.Coefficient : line.Coefficient.ToArray());
            foreach (var coefficients in share)
            {
                cancel.ThrowIfCancellationRequested();
                var summands = coefficients.SelectMany(text => reader.Read(text.Span)).SelectMany(couplings.Summands);
                yield return (coefficients.Key, Fractions.Add([.. summands]));
            }
        }
    }
}
