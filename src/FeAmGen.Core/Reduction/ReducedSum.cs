using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Reduction;

/// <summary>Reads what FORM prints of a reduction.</summary>
internal static partial class ReducedSum
{
    [GeneratedRegex(@"\btopology(\d+)\(([-\d,]+)\)")]
    private static partial Regex Integral { get; }

    /// <summary>FORM breaks lines anywhere, and marks a break inside a long number with a backslash.</summary>
    [GeneratedRegex(@"[\s\\]+")]
    private static partial Regex Layout { get; }

    public static IEnumerable<(int Family, string Indices)> Integrals(string result) => Integral.Matches(Layout.Replace(result, ""))
        .Select(match => (int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture), match.Groups[2].Value));

    /// <summary>The coefficient of each integral in the output syntax. A tree amplitude has the one integral <c>1</c>.</summary>
    public static SortedDictionary<string, StringBuilder> Coefficients(string result)
    {
        var coefficients = new SortedDictionary<string, StringBuilder>(StringComparer.Ordinal);
        foreach (var text in Terms(Layout.Replace(result, "")).Where(text => text != "0"))
        {
            var integral = Integral.Match(text) is { Success: true } match ? match.Value : "1";
            var term = FormSyntax.Read(Integral.Replace(text, "1")).ToString();
            var sum = coefficients.GetValueOrDefault(integral) ?? (coefficients[integral] = new StringBuilder());
            sum.Append(sum.Length == 0 || term[0] == '-' ? "" : "+").Append(term);
        }

        return coefficients;
    }

    public static byte[] Json(string result)
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteNumber("format_version", 1);
            json.WriteStartObject("coefficients");
            foreach (var (integral, coefficient) in Coefficients(result))
            {
                json.WriteString(integral, coefficient.ToString());
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
        return stream.ToArray();
    }

    /// <summary>One at a time, because the tree of a whole sum would take many times the memory of its text.</summary>
    private static IEnumerable<string> Terms(string sum)
    {
        var (start, depth) = (0, 0);
        for (var i = 0; i < sum.Length; i++)
        {
            depth += sum[i] switch { '(' => 1, ')' => -1, _ => 0 };
            if (depth == 0 && i > start && sum[i] is '+' or '-' && sum[i - 1] != '^')
            {
                yield return sum[start..i];
                start = i;
            }
        }

        yield return sum[start..];
    }
}
