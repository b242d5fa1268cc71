namespace FeAmGen.Diagnostics;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    private const int MostListed = 40;
    private const int LongestCompared = 100;

    /// <summary>A sentence with the nearest valid name if one is near, and otherwise with the valid names.</summary>
    public static string Suggest(string name, IEnumerable<string> valid)
    {
        var names = valid.Distinct().Order(StringComparer.Ordinal).ToList();
        if (Nearest(name, names) is { } nearest)
        {
            return $"Did you mean '{nearest}'?";
        }

        return names.Count == 0
            ? "There are none to choose from."
            : $"Choose from: {string.Join(", ", names.Take(MostListed))}{(names.Count > MostListed ? ", …" : ".")}";
    }

    public static string? Nearest(string name, IEnumerable<string> names) => name.Length > LongestCompared
        ? null
        : names.Select(candidate => (Name: candidate, Distance: Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(match => match.Distance <= (name.Length + 1) / 3)
            .OrderBy(match => match.Distance)
            .Select(match => match.Name)
            .FirstOrDefault();

    /// <summary>Insertions, deletions, replacements and swaps of neighbours each count one.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
