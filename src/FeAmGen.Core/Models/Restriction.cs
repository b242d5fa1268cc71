using System.Globalization;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Models;

/// <summary>One value of a parameter card.</summary>
/// <param name="Entry">Its block and codes: <c>MASS 5</c>, <c>DECAY 6</c>.</param>
/// <param name="Value">Null for a width that is left to another program, as <c>Auto</c>.</param>
/// <param name="Line">Counted from 1.</param>
internal sealed record RestrictionLine(string Entry, Number? Value, int Line)
{
    public string Block => Restriction.BlockOf(Entry);
}

/// <summary>A parameter card in the Les Houches format.</summary>
internal sealed class Restriction
{
    private const string Decay = "DECAY";

    /// <summary>Blocks that describe the card or its particles, and hold no parameter's value.</summary>
    private static readonly string[] Descriptions = ["QNUMBERS", "SPINFO", "DCINFO"];

    /// <summary>Tables of results that spectrum generators append. Their heading has no word <c>Block</c>.</summary>
    private static readonly string[] Tables = ["XSECTION", "DECAY1L", "NLODECAY"];

    private readonly List<RestrictionLine> lines = [];
    private readonly List<int> strayLines = [];
    private readonly Dictionary<string, Number> values = [];
    private readonly Dictionary<string, Diagnostic> faults = [];

    /// <summary>While the card is parsed: the block that the next line belongs to.</summary>
    private string? block;

    private Restriction(string file) => File = file;

    public string File { get; }

    /// <summary>In the file's order.</summary>
    public IReadOnlyList<RestrictionLine> Lines => lines;

    /// <summary>Lines in a table of decays or a description that do not belong there.</summary>
    public IReadOnlyList<int> StrayLines => strayLines;

    /// <summary>
    /// The first bad line of each block. Spectrum generators add blocks in formats of their own, which no model
    /// reads.
    /// </summary>
    public IReadOnlyDictionary<string, Diagnostic> Faults => faults;

    /// <summary>The one spelling of an entry.</summary>
    public static string Entry(string text) =>
        string.Join(' ', Words(text.ToUpperInvariant()).Select(word => Code(word) ?? word));

    public static string BlockOf(string entry) => entry.Split(' ')[0];

    public static Restriction Parse(string text, string file)
    {
        var restriction = new Restriction(file);
        foreach (var (index, line) in text.Split('\n').Index())
        {
            restriction.Read(line, index + 1);
        }

        return restriction;
    }

    /// <summary>One that is no card, but a part of the model's <paramref name="file"/>.</summary>
    public static Restriction Of(IEnumerable<RestrictionLine> lines, string file)
    {
        var restriction = new Restriction(file);
        foreach (var line in lines)
        {
            restriction.lines.Add(line);
            restriction.values[line.Entry] = line.Value!;
        }

        return restriction;
    }

    /// <summary>The last value of the entry; null if the card has none. Throws if its block has a bad line.</summary>
    public Expr? ValueOf(string entry) => faults.TryGetValue(BlockOf(Entry(entry)), out var fault)
        ? throw fault.ToException()
        : values.GetValueOrDefault(Entry(entry));

    private static string? Code(string word) =>
        int.TryParse(word, CultureInfo.InvariantCulture, out var code)
            ? code.ToString(CultureInfo.InvariantCulture)
            : null;

    /// <summary>Fortran writes <c>D</c> for the <c>E</c> of an exponent.</summary>
    private static Number? Value(string word)
    {
        try
        {
            return ExprParser.Parse(word.Replace('D', 'E').Replace('−', '-')) as Number;
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A branching ratio, the number of daughters, and their codes.</summary>
    private static bool IsDecayChannel(string[] words) =>
        words is [_, var count, _, ..] && Code(count) == (words.Length - 2).ToString(CultureInfo.InvariantCulture);

    private void Read(string line, int number)
    {
        var words = Words(line.Split('#')[0].ToUpperInvariant());
        var startsWithWord = words is [[var first, ..], ..] && char.IsLetter(first);
        var holdsNoValues = Descriptions.Contains(block) || Tables.Contains(block);
        switch (words)
        {
            case []:
                break;
            case ["BLOCK", var name, ..]:
                block = name;
                break;
            case [Decay, var code, var width]:
                block = Decay;
                Set([code], width);
                break;
            case [Decay, ..]:
                throw Bad().ToException();
            case [var heading, ..] when Tables.Contains(heading):
                block = heading;
                break;
            case [..] when holdsNoValues || block == Decay:
                if (holdsNoValues ? startsWithWord : !IsDecayChannel(words))
                {
                    strayLines.Add(number);
                }

                break;
            case [.. var codes, var value] when block is not null && !startsWithWord:
                Set(codes, value);
                break;
            default:
                throw Bad().ToException();
        }

        Diagnostic Bad() => ModelErrors.BadRestriction(new SourceLocation(File, number), line.Trim());

        void Set(string[] codes, string text)
        {
            var entry = Entry(string.Join(' ', [block, .. codes]));
            var isAutomatic = block == Decay && text.StartsWith("AUTO", StringComparison.Ordinal);
            if (codes.All(code => Code(code) is not null) && Value(text) is { } value)
            {
                values[entry] = value;
                lines.Add(new RestrictionLine(entry, value, number));
            }
            else if (isAutomatic)
            {
                lines.Add(new RestrictionLine(entry, null, number));
            }
            else
            {
                faults.TryAdd(block!, Bad());
            }
        }
    }
}
