using System.Text;
using System.Text.Unicode;

namespace FeAmGen.Text;

internal static class TextDecoder
{
    /// <summary>Latin-1, with Windows' dashes and quotes in place of control characters.</summary>
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Soft hyphens and signs of no width, which come along with text that is copied from a page.</summary>
    private static readonly char[] Invisible = ['\u00AD', '\u200B', '\u200E', '\u2060', '\uFEFF'];

    /// <summary>
    /// Follows a byte-order mark. Without one the text is UTF-16 if it starts like that, UTF-8 if it can be, and
    /// otherwise Latin-1. Every line of the result ends with a line feed alone.
    /// </summary>
    public static string Decode(byte[] bytes)
    {
        var unmarked = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : Western,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);
        var visible = string.Concat(reader.ReadToEnd().Split(Invisible));
        return visible.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }
}
