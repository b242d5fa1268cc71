using System.Globalization;
using System.Text;
using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>What a coefficient multiplies.</summary>
/// <param name="FormFactor">Counted from 1; 0 if the result has none.</param>
/// <param name="Integral">As it is printed; <see cref="Tree"/> if there is none.</param>
internal readonly record struct ReducedKey(int FormFactor, string Integral) : IComparable<ReducedKey>
{
    public const string Tree = "1";

    public int CompareTo(ReducedKey other) =>
        FormFactor != other.FormFactor
            ? FormFactor.CompareTo(other.FormFactor)
            : string.CompareOrdinal(Integral, other.Integral);
}

/// <summary>
/// A line of a result of <c>Reduce</c>, which FORM can read: <c>+FormFactor(2)*topology1(1,1)*(coefficient)</c>.
/// A result is such lines in the order of their keys, or else <c>0</c>.
/// </summary>
internal readonly record struct ReducedLine(ReducedKey Key, ReadOnlyMemory<char> Coefficient)
{
    public const string Tag = "FormFactor";

    public static IEnumerable<ReducedLine> Of(byte[] result)
    {
        var text = Encoding.UTF8.GetString(result).AsMemory();
        while (text.Span.StartsWith('+'))
        {
            var end = text.Span.IndexOf('\n');
            yield return Read(text[1..end]);
            text = text[(end + 1)..];
        }
    }

    /// <summary>Leaves out the coefficients that are zero.</summary>
    public static byte[] Write(IEnumerable<ReducedLine> lines)
    {
        using var stream = new MemoryStream();
        using (var text = new StreamWriter(stream, leaveOpen: true))
        {
            var present = lines.Where(line => !line.Coefficient.IsEmpty).OrderBy(line => line.Key);
            foreach (var ((formFactor, integral), coefficient) in present)
            {
                text.Write(formFactor > 0 ? $"+{Tag}({formFactor})*" : "+");
                text.Write(integral == ReducedKey.Tree ? "(" : $"{integral}*(");
                text.Write(coefficient.Span);
                text.Write(")\n");
            }
        }

        return stream.Length == 0 ? [.. "0\n"u8] : stream.ToArray();
    }

    public static ReducedLine Of(ReducedKey key, List<RationalFunction> fractions)
    {
        var text = new StringBuilder();
        CoefficientPrinter.Append(text, fractions);
        return new ReducedLine(key, text.ToString().AsMemory());
    }

    private static ReducedLine Read(ReadOnlyMemory<char> line)
    {
        var formFactor = 0;
        if (line.Span.StartsWith(Tag, StringComparison.Ordinal))
        {
            var closing = line.Span.IndexOf(')');
            formFactor = int.Parse(line.Span[(Tag.Length + 1)..closing], CultureInfo.InvariantCulture);
            line = line[(closing + 2)..];
        }

        var opening = line.Span[0] == '(' ? 0 : line.Span.IndexOf("*(", StringComparison.Ordinal) + 1;
        var integral = opening == 0 ? ReducedKey.Tree : line[..(opening - 1)].ToString();
        return new ReducedLine(new ReducedKey(formFactor, integral), line[(opening + 1)..^1]);
    }
}
