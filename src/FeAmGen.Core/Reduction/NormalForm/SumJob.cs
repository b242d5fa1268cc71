using System.Text.Json;
using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>What the sum of a reduction needs besides the diagrams' results.</summary>
/// <param name="Couplings">Their values are put in, so that diagrams with different vertices cancel.</param>
/// <param name="Product">Null unless the sum is multiplied by the conjugate of another that has loops.</param>
internal sealed record SumSetting(IReadOnlyDictionary<string, string> Couplings, LoopProduct? Product);

/// <summary>A coefficient of a sum, in the form that <see cref="Reduction.Fractions"/> gives it.</summary>
internal sealed record Coefficient(ReducedKey Key, List<RationalFunction> Fractions);

/// <summary>The built-in job that adds up the reduced diagrams of a process.</summary>
internal static class SumJob
{
    /// <summary>Results are read again for each share of the integrals that has about this much text.</summary>
    private const long BytesPerPass = 100_000_000;

    /// <summary>
    /// A sum with no more coefficients than this is meant to be read, and has its numerators factorised.
    /// </summary>
    private const int MaxFactorised = 200;

    /// <summary>
    /// The keys of the diagrams' results, and of those to conjugate, in an order that does not depend on their numbers.
    /// </summary>
    public static string Input(IEnumerable<string> keys, IEnumerable<string> conjugateKeys) =>
        string.Join(
            '\n', new[] { keys, conjugateKeys }.Select(side => string.Join(' ', side.Order(StringComparer.Ordinal))));

    /// <summary>The texts are a <see cref="SumSetting"/> as JSON, and an <see cref="Input"/>.</summary>
    public static byte[] Run(string settingText, string input, Func<string, byte[]> readResult, CancellationToken cancel)
    {
        ReduceJob.Forget();
        var setting = JsonSerializer.Deserialize(settingText, ReduceJson.Default.SumSetting)!;
        var couplings = new Substitution(variable =>
            setting.Couplings.TryGetValue(variable.Name, out var value) ? ExprParser.Parse(value) : null);
        var sides = input.Split('\n')
            .Select(keys => Add(keys.Split(' ', StringSplitOptions.RemoveEmptyEntries), readResult, couplings, cancel))
            .ToList();
        var sum = setting.Product is { } product ? product.Of(sides[0], sides[1], cancel) : sides[0];
        return ReduceJob.Refusing(null, "the sum", () => Write(sum));
    }

    /// <summary>Only the text of a long sum is kept, which takes far less memory than its polynomials.</summary>
    private static byte[] Write(IEnumerable<Coefficient> sum)
    {
        var first = new List<Coefficient>();
        var lines = new List<ReducedLine>();
        foreach (var coefficient in sum.Where(coefficient => coefficient.Fractions.Count > 0))
        {
            lines.Add(ReducedLine.Of(coefficient.Key, coefficient.Fractions));
            if (lines.Count <= MaxFactorised)
            {
                first.Add(coefficient);
            }
        }

        var factorised = first.Select(entry =>
            ReducedLine.Of(entry.Key, entry.Fractions.ConvertAll(Fractions.Factorised)));
        return ReducedLine.Write(lines.Count > MaxFactorised ? lines : factorised);
    }

    private static IEnumerable<Coefficient> Add(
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
                yield return new Coefficient(coefficients.Key, Fractions.Add([.. summands]));
            }
        }
    }
}
