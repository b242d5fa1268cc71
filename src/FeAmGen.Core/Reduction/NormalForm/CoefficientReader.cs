using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Reduction;

/// <summary>
/// Reads what <see cref="CoefficientPrinter"/> wrote, and nothing else. One thread may use it for many coefficients.
/// </summary>
internal sealed class CoefficientReader
{
    private const string Inverse = "*Inv(";
    private const int DigitsOfLong = 18;

    private readonly Dictionary<string, Variable> variables = [];
    private readonly Dictionary<string, Polynomial> factors = [];

    // The polynomial that is being read: its variables, the powers before the open brackets, and its finished terms.
    private readonly List<Variable> columns = [];
    private readonly List<(int Column, int Exponent)> prefix = [];
    private readonly List<(int Term, int Column, int Exponent)> powers = [];
    private readonly List<BigInteger> numbers = [];

    public List<RationalFunction> Read(ReadOnlySpan<char> text)
    {
        var fractions = new List<RationalFunction>();
        while (!text.IsEmpty)
        {
            fractions.Add(Fraction(ref text));
        }

        return fractions;
    }

    /// <summary>The same coefficient in the syntax of the JSON files. Only its names and its inverses differ.</summary>
    public string InOutputSyntax(ReadOnlySpan<char> text)
    {
        var result = new StringBuilder(text.Length);
        while (!text.IsEmpty)
        {
            if (Skip(ref text, Inverse))
            {
                result.Append("/(");
            }
            else if (char.IsAsciiLetter(text[0]))
            {
                var variable = Name(ref text);
                result.Append(variable.Atom is Power ? $"({variable.Name})" : variable.Name);
            }
            else
            {
                result.Append(text[..1].Trim());
                text = text[1..];
            }
        }

        return result.ToString();
    }

    private static bool Skip(ref ReadOnlySpan<char> text, string token)
    {
        var found = text.StartsWith(token, StringComparison.Ordinal);
        text = found ? text[token.Length..] : text;
        return found;
    }

    private static bool Skip(ref ReadOnlySpan<char> text, char token)
    {
        var found = !text.IsEmpty && text[0] == token;
        text = found ? text[1..] : text;
        return found;
    }

    private static BigInteger Digits(ref ReadOnlySpan<char> text)
    {
        var length = 0;
        var small = 0L;
        for (; length < text.Length && char.IsAsciiDigit(text[length]); length++)
        {
            small = (10 * small) + (text[length] - '0');
        }

        var number = length <= DigitsOfLong ? small : BigInteger.Parse(text[..length], CultureInfo.InvariantCulture);
        text = text[length..];
        return number;
    }

    private static int Exponent(ref ReadOnlySpan<char> text) => Skip(ref text, '^') ? (int)Digits(ref text) : 1;

    /// <summary>The place of the bracket that closes one which is open before the text.</summary>
    private static int Closing(ReadOnlySpan<char> text)
    {
        var place = -1;
        for (var depth = 1; depth > 0; depth += text[place] == '(' ? 1 : -1)
        {
            place += 1 + text[(place + 1)..].IndexOfAny('(', ')');
        }

        return place;
    }

    private RationalFunction Fraction(ref ReadOnlySpan<char> text)
    {
        Rational scale = !Skip(ref text, '+') && Skip(ref text, '-') ? -1 : 1;
        var found = new List<PolynomialPower>();
        var rest = Polynomial.One;
        while (text is not ([] or ['+' or '-', ..]))
        {
            if (Skip(ref text, CoefficientPrinter.BeforeRest + "("))
            {
                rest = Bracket(ref text);
                break;
            }

            var isInverse = Skip(ref text, Inverse);
            var sign = isInverse || (!Skip(ref text, '*') && Skip(ref text, '/')) ? -1 : 1;
            if (!isInverse && char.IsAsciiDigit(text[0]))
            {
                scale *= sign > 0 ? new Rational(Digits(ref text), 1) : new Rational(1, Digits(ref text));
                continue;
            }

            var basis = isInverse || Skip(ref text, '(') ? Factor(ref text) : Name(ref text).Polynomial;
            found.Add(new PolynomialPower(basis, sign * Exponent(ref text)));
        }

        found.Sort((a, b) => a.Base.CompareTo(b.Base));
        return RationalFunction.OfLowestTerms(scale, [.. found], rest);
    }

    private Polynomial Factor(ref ReadOnlySpan<char> text)
    {
        var name = text[..Closing(text)];
        var known = factors.GetAlternateLookup<ReadOnlySpan<char>>();
        if (known.TryGetValue(name, out var factor))
        {
            text = text[(name.Length + 1)..];
            return factor;
        }

        known[name] = Bracket(ref text);
        return known[name];
    }

    /// <summary>A polynomial and the bracket that closes it.</summary>
    private Polynomial Bracket(ref ReadOnlySpan<char> text)
    {
        columns.Clear();
        powers.Clear();
        numbers.Clear();
        Terms(ref text, BigInteger.One);
        var exponents = new short[numbers.Count * columns.Count];
        foreach (var (term, column, exponent) in powers)
        {
            exponents[(term * columns.Count) + column] = (short)exponent;
        }

        return Polynomial.Of(CollectionsMarshal.AsSpan(columns), exponents, [.. numbers]);
    }

    private void Terms(ref ReadOnlySpan<char> text, BigInteger scale)
    {
        var depth = prefix.Count;
        while (!Skip(ref text, ')'))
        {
            var number = !Skip(ref text, '+') && Skip(ref text, '-') ? -scale : scale;
            if (char.IsAsciiDigit(text[0]))
            {
                number *= Digits(ref text);
                Skip(ref text, '*');
            }

            while (char.IsAsciiLetter(text[0]))
            {
                prefix.Add((ColumnOf(Name(ref text)), Exponent(ref text)));
                Skip(ref text, '*');
            }

            if (Skip(ref text, '('))
            {
                Terms(ref text, number);
            }
            else
            {
                foreach (var (column, exponent) in prefix)
                {
                    powers.Add((numbers.Count, column, exponent));
                }

                numbers.Add(number);
            }

            CollectionsMarshal.SetCount(prefix, depth);
        }
    }

    private int ColumnOf(Variable variable)
    {
        for (var column = 0; column < columns.Count; column++)
        {
            if (columns[column] == variable)
            {
                return column;
            }
        }

        columns.Add(variable);
        return columns.Count - 1;
    }

    /// <summary>A symbol, or a function with its arguments.</summary>
    private Variable Name(ref ReadOnlySpan<char> text)
    {
        var length = 1;
        while (length < text.Length && (char.IsAsciiLetterOrDigit(text[length]) || text[length] == '_'))
        {
            length++;
        }

        length += text[length..] is ['(', .. var arguments] ? Closing(arguments) + 2 : 0;
        var known = variables.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!known.TryGetValue(text[..length], out var variable))
        {
            variable = Variable.Of(FormSyntax.Read(text[..length].ToString()));
            known[text[..length]] = variable;
        }

        text = text[length..];
        return variable;
    }
}
