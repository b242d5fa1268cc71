using System.Text.RegularExpressions;
using FeAmGen.Algebra;

namespace FeAmGen.Models;

/// <summary>The output's symbol for each name of a model: the name in lower case, unless that is taken.</summary>
internal static partial class SymbolTable
{
    /// <summary>What a model's expressions may use without defining it. A parameter of the same name hides the constant.</summary>
    public static ImmutableHashSet<string> Constants { get; } = ["im", "pi", "sqrt2", "diim"];

    public static bool IsReserved(string symbol) => Constants.Contains(symbol) || Numerics.Functions.ContainsKey(symbol) || Syntax().IsMatch(symbol);

    /// <summary>Of names that differ only in case, the one nearest to lower case is the one not renamed.</summary>
    public static Dictionary<string, string> Of(IEnumerable<string> names)
    {
        var ordered = names.OrderDescending(StringComparer.Ordinal).Select(name => (Name: name, Lower: name.ToLowerInvariant())).ToList();
        var taken = new HashSet<string>();
        var symbols = ordered.Where(entry => !IsReserved(entry.Lower) && taken.Add(entry.Lower)).ToDictionary();
        foreach (var (name, lower) in ordered.Where(entry => !symbols.ContainsKey(entry.Name)))
        {
            symbols[name] = Enumerable.Range(1, int.MaxValue).Select(n => $"{lower}_{n}").First(taken.Add);
        }

        return symbols;
    }

    [GeneratedRegex(@"^(ca|cf|nl|shat|unity|GA5|PL|PR|(q|k|K|ver|psq|dum|cl[abc]|epMU|epNU)\d+|dt?Z.*x\d+)$")]
    private static partial Regex Syntax();
}
