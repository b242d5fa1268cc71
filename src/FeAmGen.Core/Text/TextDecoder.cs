using System.Text;
using System.Text.Unicode;

namespace FeAmGen.Text;

internal static class TextDecoder
{
    /// <summary>Follows a byte-order mark; without one the text is UTF-8 if it can be, and otherwise Latin-1.</summary>
    public static string Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1, true);
        return reader.ReadToEnd();
    }
}
