using System.Globalization;
using System.Numerics;
using FeAmGen.Diagnostics;

namespace FeAmGen.Algebra;

/// <summary>Reads infix expressions. <c>**</c> stands for <c>^</c>, and a decimal is read as the exact fraction it spells.</summary>
internal sealed class ExprParser
{
    public const int MaxDepth = 200;
    private const int MaxDecimalExponent = 400;

    private readonly string text;
    private readonly SourceLocation? location;
    private int position;
    private int depth;

    private ExprParser(string text, SourceLocation? location) => (this.text, this.location) = (text, location);

    private char Next => position < text.Length ? text[position] : '\0';

    /// <summary>Throws a <see cref="DiagnosticException"/> at <paramref name="location"/> for bad text.</summary>
    public static Expr Parse(string text, SourceLocation? location = null)
    {
        var parser = new ExprParser(text, location);
        try
        {
            var result = parser.Sum();
            return parser.position == text.Length ? result : throw parser.Unexpected();
        }
        catch (DivideByZeroException)
        {
            throw parser.Error("it divides by zero");
        }
    }

    private Expr Sum()
    {
        List<Expr> terms = [Product()];
        while (Next is '+' or '-')
        {
            terms.Add(Product());
        }

        return terms.Count == 1 ? terms[0] : Expr.Add([.. terms]);
    }

    private Expr Product()
    {
        List<Expr> factors = [Signed()];
        while (Next is '*' or '/')
        {
            factors.Add(text[position++] == '*' ? Signed() : Expr.Pow(Signed(), Expr.MinusOne));
        }

        return factors.Count == 1 ? factors[0] : Expr.Multiply([.. factors]);
    }

    /// <summary>A sign binds less tightly than a power, and powers group to the right.</summary>
    private Expr Signed()
    {
        if (++depth > MaxDepth)
        {
            throw Error($"it is nested more than {MaxDepth} deep");
        }

        Expr result;
        if (Accept("+"))
        {
            result = Signed();
        }
        else if (Accept("-"))
        {
            result = -Signed();
        }
        else
        {
            var basis = Atom();
            result = Accept("^") || Accept("**") ? Expr.Pow(basis, Signed()) : basis;
        }

        depth--;
        return result;
    }

    private Expr Atom()
    {
        if (Accept("("))
        {
            var inner = Sum();
            return Accept(")") ? inner : throw Unexpected();
        }

        if (char.IsAsciiDigit(Next) || Next == '.')
        {
            return Decimal();
        }

        var name = char.IsAsciiLetter(Next) ? Take(c => char.IsAsciiLetterOrDigit(c) || c == '_') : throw Unexpected();
        if (!Accept("("))
        {
            return new Symbol(name);
        }

        List<Expr> arguments = [Sum()];
        while (Accept(","))
        {
            arguments.Add(Sum());
        }

        return Accept(")") ? new Call(name, [.. arguments]) : throw Unexpected();
    }

    private Rational Decimal()
    {
        var whole = Take(char.IsAsciiDigit);
        var fraction = Skip('.') ? Take(char.IsAsciiDigit) : "";
        if (whole.Length + fraction.Length == 0)
        {
            throw Unexpected();
        }

        var exponent = 0;
        if (Skip('e') || Skip('E'))
        {
            var sign = !Skip('+') && Skip('-') ? -1 : 1;
            exponent = int.TryParse(Take(char.IsAsciiDigit), CultureInfo.InvariantCulture, out var size) && size <= MaxDecimalExponent
                ? sign * size
                : throw Error($"a number's exponent must be a whole number of at most {MaxDecimalExponent}");
        }

        return new Rational(BigInteger.Parse(whole + fraction, CultureInfo.InvariantCulture), 1) * ((Rational)10).Pow(exponent - fraction.Length);
    }

    private string Take(Func<char, bool> belongs)
    {
        var start = position;
        while (belongs(Next))
        {
            position++;
        }

        return text[start..position];
    }

    private bool Skip(char expected)
    {
        var found = Next == expected;
        position += found ? 1 : 0;
        return found;
    }

    /// <summary>Also passes the white space before the token, whether or not the token is there.</summary>
    private bool Accept(string token)
    {
        while (char.IsWhiteSpace(Next))
        {
            position++;
        }

        var found = text.AsSpan(position).StartsWith(token, StringComparison.Ordinal);
        position += found ? token.Length : 0;
        return found;
    }

    private DiagnosticException Unexpected() =>
        Error(position < text.Length ? $"'{Next}' is unexpected at character {position + 1}" : "it ends too early");

    private DiagnosticException Error(string reason) => TextErrors.BadExpression(location, text, reason).ToException();
}
