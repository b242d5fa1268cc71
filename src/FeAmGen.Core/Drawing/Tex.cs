using System.Globalization;

namespace FeAmGen.Drawing;

/// <summary>Text for pdflatex, in ASCII.</summary>
internal static class Tex
{
    private static readonly Dictionary<char, string> Commands = TexNames.Commands.ToDictionary(entry => entry.Value, entry => $"\\{entry.Key} ");

    /// <summary>For math mode.</summary>
    public static string Of(Symbol symbol)
    {
        if (symbol.IsVerbatim)
        {
            return $"\\mbox{{{Verbatim(symbol.Body)}}}";
        }

        var tex = Letters(symbol.Body);
        tex = symbol.Tilde ? $"\\tilde{{{tex}}}" : tex;
        tex = symbol.Bar ? $"\\{(symbol.Body.Length > 1 ? "overline" : "bar")}{{{tex}}}" : tex;
        return tex + (symbol.Sub == "" ? "" : $"_{{{Letters(symbol.Sub)}}}") + (symbol.Sup == "" ? "" : $"^{{{Letters(symbol.Sup)}}}");
    }

    /// <summary>For text mode. The typewriter font has all of ASCII; any other character is shown by its code.</summary>
    public static string Verbatim(string text) => $"\\texttt{{{string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        < ' ' or > '~' => string.Create(CultureInfo.InvariantCulture, $"[U+{rune.Value:X4}]"),
        var code => char.IsAsciiLetterOrDigit((char)code) ? rune.ToString() : string.Create(CultureInfo.InvariantCulture, $"{{\\char{code}}}"),
    }))}}}";

    private static string Letters(string text)
    {
        var tex = string.Concat(text.Select(letter => letter == '−' ? "-" : Commands.GetValueOrDefault(letter) ?? letter.ToString())).TrimEnd();
        return text.Count(char.IsAsciiLetter) > 1 ? $"\\mathrm{{{tex}}}" : tex;
    }
}
