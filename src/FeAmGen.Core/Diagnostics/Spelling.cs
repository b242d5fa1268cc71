namespace FeAmGen.Diagnostics;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    private const int MostListed = 40;
    private const int MostSuggested = 3;
    private const int LongestCompared = 100;
    private const int ShortestPart = 4;

    /// <summary>What word processors and PDF files put in place of the signs of a keyboard.</summary>
    private static readonly Dictionary<char, char> TypesetSigns = new (string Typeset, char Plain)[]
    {
        ("‐‑‒–—−⁻", '-'), ("∼˜～", '~'), ("⁺＋", '+'), ("‘’", '\''), ("“”„", '"'), ("×·∗", '*'), ("：", ':'), ("，", ','),
    }.SelectMany(group => group.Typeset, (group, sign) => (sign, group.Plain)).ToDictionary();

    /// <summary>A sentence with the nearest valid names if any is near, and otherwise with all valid names.</summary>
    public static string Suggest(string name, IEnumerable<string> valid) => Suggest(Closest(name, valid), valid);

    /// <summary>
    /// A sentence with what was <paramref name="meant"/>, or with the valid names if that is not known.
    /// </summary>
    public static string Suggest(IReadOnlyList<string> meant, IEnumerable<string> valid)
    {
        if (meant.Count > 0)
        {
            return $"Did you mean {string.Join(" or ", meant.Select(name => $"'{name}'"))}?";
        }

        var names = valid.Distinct().Order(StringComparer.Ordinal).ToList();
        return names.Count == 0
            ? "There are none to choose from."
            : $"Choose from: {string.Join(", ", names.Take(MostListed))}{(names.Count > MostListed ? ", …" : ".")}";
    }

    /// <summary>The names that are equally near, in ordinal order. None if none is near, or if many are.</summary>
    public static IReadOnlyList<string> Closest(string name, IEnumerable<string> valid)
    {
        if (name.Length > LongestCompared)
        {
            return [];
        }

        var names = valid.Distinct().Order(StringComparer.Ordinal).ToList();
        var folded = Folded(name);
        var near = names.GroupBy(other => Distance(folded, Folded(other)))
            .Where(equallyNear => equallyNear.Key <= (folded.Length + 1) / 3)
            .MinBy(equallyNear => equallyNear.Key);
        var closest = near?.ToList()
            ?? names.FindAll(other => IsPart(folded, Folded(other)) || IsPart(Folded(other), folded));
        return closest.Count <= MostSuggested ? closest : [];
    }

    /// <summary>The same but for letter case, spaces, underscores and typeset signs.</summary>
    public static bool IsAlike(string a, string b) => Folded(a) == Folded(b);

    /// <summary>A sentence, after a space, about the first typeset sign in the text; empty if it has none.</summary>
    public static string NoteOnSigns(string text) => text.Where(TypesetSigns.ContainsKey)
        .Select(sign => $" It holds the typeset sign {sign} (U+{(int)sign:X4}): type {TypesetSigns[sign]} in its place.")
        .FirstOrDefault("");

    private static string Folded(string name) => string.Concat(name.ToUpperInvariant()
        .Where(sign => sign is not ('_' or ' '))
        .Select(sign => TypesetSigns.GetValueOrDefault(sign, sign)));

    private static bool IsPart(string part, string whole) =>
        part.Length >= ShortestPart && whole.Contains(part, StringComparison.Ordinal);

    /// <summary>Insertions, deletions, replacements and swaps of neighbours each count one.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var replaced = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, replaced);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
