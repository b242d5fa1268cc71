using System.Collections.Concurrent;

namespace FeAmGen.Reduction.Contraction;

/// <summary>
/// Numbers the products of the variables that have no lane in a <see cref="Monomial"/>. 0 is the empty product.
/// </summary>
internal static class Overflow
{
    private static readonly Lock Gate = new();
    private static readonly Dictionary<string, int> Numbers = new() { [""] = 0 };
    private static readonly ConcurrentDictionary<int, (int Variable, int Exponent)[]> Contents = new() { [0] = [] };
    private static readonly ConcurrentDictionary<(int, int), int> Products = [];
    private static readonly ConcurrentDictionary<(int, int), int> Singles = [];

    public static int Of(int variable, int exponent) =>
        Singles.GetOrAdd((variable, exponent), power => Number([power]));

    public static (int Variable, int Exponent)[] Powers(int number) => Contents[number];

    public static int ExponentOf(int number, int variable) =>
        Array.Find(Powers(number), power => power.Variable == variable).Exponent;

    public static int Only(int number, Predicate<int> keep) =>
        Number(Array.FindAll(Powers(number), power => keep(power.Variable)));

    public static int Multiply(int a, int b) =>
        Products.GetOrAdd((a, b), pair => Number([.. Powers(pair.Item1), .. Powers(pair.Item2)]));

    private static int Number((int Variable, int Exponent)[] factors)
    {
        (int Variable, int Exponent)[] powers = [.. factors
            .GroupBy(factor => factor.Variable, (variable, same) => (variable, Exponent: same.Sum(f => f.Exponent)))
            .Where(power => power.Exponent != 0)
            .Order()];
        var key = string.Concat(powers);
        lock (Gate)
        {
            if (!Numbers.TryGetValue(key, out var number))
            {
                number = Numbers.Count;
                Numbers[key] = number;
                Contents[number] = powers;
            }

            return number;
        }
    }
}
