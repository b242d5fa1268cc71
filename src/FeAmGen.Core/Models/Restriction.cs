using System.Globalization;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Models;

/// <summary>A parameter card in the Les Houches format, by entry: <c>MASS 5</c>, <c>DECAY 6</c>.</summary>
/// <param name="Values">By entry.</param>
/// <param name="Faults">The first bad line of each block. Spectrum generators add blocks in formats of their own, which no model reads.</param>
internal sealed record Restriction(ImmutableDictionary<string, Expr> Values, ImmutableDictionary<string, Diagnostic> Faults)
{
    public static string Entry(string text) => string.Join(' ', Words(text.ToUpperInvariant()).Select(word => Code(word) ?? word));

    /// <summary>Null if the card does not have the entry. Throws if its block has a bad line.</summary>
    public Expr? ValueOf(string entry) => Faults.TryGetValue(Entry(entry).Split(' ')[0], out var fault)
        ? throw fault.ToException()
        : Values.GetValueOrDefault(Entry(entry));

    public static Restriction Parse(string text, string file)
    {
        var values = ImmutableDictionary.CreateBuilder<string, Expr>();
        var faults = ImmutableDictionary.CreateBuilder<string, Diagnostic>();
        string? block = null;
        foreach (var (index, line) in text.Split('\n').Index())
        {
            var words = Words(line.Split('#')[0].ToUpperInvariant());
            switch (words)
            {
                case ["BLOCK", var name, ..]:
                    block = name;
                    break;
                case ["DECAY", var code, var width]:
                    block = "DECAY";
                    if (!width.StartsWith("AUTO", StringComparison.Ordinal))
                    {
                        Set([code], width);
                    }

                    break;
                case []:
                case [..] when block is "DECAY" or "QNUMBERS" or "SPINFO" or "DCINFO":
                    break;
                case [.. var codes, var value] when block is not null && !char.IsLetter(words[0][0]):
                    Set(codes, value);
                    break;
                default:
                    throw Bad().ToException();
            }

            Diagnostic Bad() => ModelErrors.BadRestriction(new SourceLocation(file, index + 1), line.Trim());

            void Set(string[] codes, string value)
            {
                if (codes.All(code => Code(code) is not null) && Value(value) is { } number)
                {
                    values[Entry(string.Join(' ', [block, .. codes]))] = number;
                }
                else
                {
                    faults.TryAdd(block, Bad());
                }
            }
        }

        return new Restriction(values.ToImmutable(), faults.ToImmutable());
    }

    private static string? Code(string word) =>
        int.TryParse(word, CultureInfo.InvariantCulture, out var code) ? code.ToString(CultureInfo.InvariantCulture) : null;

    private static Number? Value(string word)
    {
        try
        {
            return ExprParser.Parse(word.Replace('D', 'E')) as Number;
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
