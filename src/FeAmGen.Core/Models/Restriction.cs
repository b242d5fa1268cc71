using System.Globalization;
using FeAmGen.Algebra;
using FeAmGen.Diagnostics;

namespace FeAmGen.Models;

/// <summary>A parameter card in the Les Houches format, by entry: <c>MASS 5</c>, <c>DECAY 6</c>.</summary>
internal sealed record Restriction(ImmutableDictionary<string, Expr> Values)
{
    public static string Entry(string text) => string.Join(' ', Words(text)).ToUpperInvariant();

    public static Restriction Parse(string text, string file)
    {
        var values = ImmutableDictionary.CreateBuilder<string, Expr>();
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
                    if (width != "AUTO")
                    {
                        values[$"DECAY {code}"] = Value(width);
                    }

                    break;
                case []:
                case [..] when block is "DECAY" or "QNUMBERS" or "SPINFO" or "DCINFO":
                    break;
                case [.. var codes, var value] when block is not null && codes.All(code => int.TryParse(code, CultureInfo.InvariantCulture, out _)):
                    values[string.Join(' ', [block, .. codes])] = Value(value);
                    break;
                default:
                    throw Bad();
            }

            DiagnosticException Bad() => ModelErrors.BadRestriction(new SourceLocation(file, index + 1), line.Trim()).ToException();

            Expr Value(string word) => ExprParser.Parse(word.Replace('D', 'E'), new SourceLocation(file, index + 1)) as Number ?? throw Bad();
        }

        return new Restriction(values.ToImmutable());
    }

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
