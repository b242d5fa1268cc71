using FeAmGen.Diagnostics;

namespace FeAmGen.Text;

/// <summary>The keys that a map may have. Their letter case does not matter.</summary>
internal sealed record KeySet(params ImmutableArray<string> Names)
{
    /// <summary>Other spellings that are read as one of the keys.</summary>
    public ImmutableDictionary<string, string> Aliases { get; init; } = [];

    /// <summary>For each key, words that people write for it. They are refused, with that key as the hint.</summary>
    public ImmutableDictionary<string, string[]> Guesses { get; init; } = [];

    /// <summary>The key as <see cref="Names"/> spells it; null if the text is none of them.</summary>
    public string? Find(string text)
    {
        return Names.FirstOrDefault(IsText) ?? Aliases.FirstOrDefault(alias => IsText(alias.Key)).Value;

        bool IsText(string name) => name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The keys that an unknown one may stand for.</summary>
    public IReadOnlyList<string> Meant(string text)
    {
        var guessed = Names
            .Where(name => Guesses.GetValueOrDefault(name, []).Any(word => Spelling.IsAlike(word, text)))
            .ToList();
        return guessed.Count > 0 ? guessed : Spelling.Closest(text, Names);
    }
}
