using System.Collections.Concurrent;
using System.Globalization;
using System.Numerics;
using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Reduction;

/// <summary>
/// Prints a coefficient for FORM. A fraction is a number, irreducible factors, the denominator, and then, after
/// <see cref="BeforeRest"/>, what is left of the numerator, bracketed by one variable after the other.
/// </summary>
internal static class CoefficientPrinter
{
    public const string BeforeRest = " * ";

    private const int MaxRememberedFactors = 10_000;

    private static readonly ConcurrentDictionary<Variable, string> Names = [];
    private static readonly ConcurrentDictionary<Polynomial, string> Factors = [];

    public static void Append(StringBuilder text, List<RationalFunction> fractions)
    {
        foreach (var (i, fraction) in fractions.Index())
        {
            Append(text.Append(fraction.Scale.Sign < 0 ? "-" : i > 0 ? "+" : ""), fraction);
        }
    }

    /// <summary>The one name of an irreducible factor.</summary>
    public static string Expanded(Polynomial factor)
    {
        if (Factors.TryGetValue(factor, out var known))
        {
            return known;
        }

        if (Factors.Count > MaxRememberedFactors)
        {
            Factors.Clear();
        }

        var text = new StringBuilder();
        var names = NamesOf(factor);
        for (var term = 0; term < factor.Count; term++)
        {
            AppendTerm(text, factor.Coefficient(term), factor, names, term, 0..names.Length);
        }

        return Factors.GetOrAdd(factor, text.ToString());
    }

    private static string NameOf(Variable variable) =>
        Names.GetOrAdd(variable, static variable => FormSyntax.Print(variable.Atom));

    private static string[] NamesOf(Polynomial polynomial) => Array.ConvertAll(polynomial.Variables.ToArray(), NameOf);

    private static void Append(StringBuilder text, RationalFunction fraction)
    {
        var start = text.Length;
        var number = fraction.Scale.Abs();
        text.Append(number.IsOne ? "" : number.ToString());
        foreach (var factor in fraction.Factors.Where(factor => factor.Exponent > 0))
        {
            text.Append(text.Length > start ? "*" : "");
            text.Append(factor.Variable is { } variable ? NameOf(variable) : $"({Expanded(factor.Base)})");
            AppendExponent(text, factor.Exponent);
        }

        text.Append(text.Length > start ? "" : "1");
        foreach (var factor in fraction.Factors.Where(factor => factor.Exponent < 0))
        {
            text.Append(
                factor.Variable is { Atom: Symbol } symbol ? $"/{NameOf(symbol)}" : $"*Inv({Expanded(factor.Base)})");
            AppendExponent(text, -factor.Exponent);
        }

        if (!fraction.Rest.IsOne)
        {
            text.Append(BeforeRest).Append('(');
            AppendNested(text, fraction.Rest, NamesOf(fraction.Rest), 0..fraction.Rest.Count, 0, BigInteger.One);
            text.Append(')');
        }
    }

    /// <summary>Some terms, divided by a number, in the variables from <paramref name="slot"/> on.</summary>
    private static void AppendNested(
        StringBuilder text, Polynomial polynomial, string[] names, Range terms, int slot, BigInteger divisor)
    {
        for (var first = terms.Start.Value; first < terms.End.Value;)
        {
            var last = first;
            while (last + 1 < terms.End.Value && polynomial.Exponent(last + 1, slot) == polynomial.Exponent(first, slot))
            {
                last++;
            }

            // The terms are sorted, so all share the powers in which the first and the last agree.
            var differing = slot;
            var sharesPower = false;
            while (differing < names.Length
                && polynomial.Exponent(first, differing) == polynomial.Exponent(last, differing))
            {
                sharesPower |= polynomial.Exponent(first, differing) > 0;
                differing++;
            }

            var group = first..(last + 1);
            if (first == last)
            {
                AppendTerm(text, polynomial.Coefficient(first) / divisor, polynomial, names, first, slot..differing);
            }
            else if (sharesPower)
            {
                var content = polynomial.ContentOf(group);
                AppendTerm(text, content / divisor, polynomial, names, first, slot..differing);
                AppendNested(text.Append("*("), polynomial, names, group, differing, content);
                text.Append(')');
            }
            else
            {
                AppendNested(text, polynomial, names, group, differing, divisor);
            }

            first = last + 1;
        }
    }

    private static void AppendTerm(
        StringBuilder text, BigInteger number, Polynomial polynomial, string[] names, int term, Range slots)
    {
        var isFirst = text.Length == 0 || text[^1] == '(';
        text.Append(number.Sign < 0 ? "-" : isFirst ? "" : "+");
        var size = BigInteger.Abs(number);
        var start = text.Length;
        if (!size.IsOne)
        {
            AppendNumber(text, size);
        }

        for (var slot = slots.Start.Value; slot < slots.End.Value; slot++)
        {
            var exponent = polynomial.Exponent(term, slot);
            if (exponent > 0)
            {
                text.Append(text.Length > start ? "*" : "").Append(names[slot]);
                AppendExponent(text, exponent);
            }
        }

        text.Append(text.Length > start ? "" : "1");
    }

    private static StringBuilder AppendNumber(StringBuilder text, BigInteger size) =>
        size <= long.MaxValue ? text.Append((long)size) : text.Append(size.ToString(CultureInfo.InvariantCulture));

    private static StringBuilder AppendExponent(StringBuilder text, int exponent) =>
        exponent == 1 ? text : text.Append('^').Append(exponent);
}
