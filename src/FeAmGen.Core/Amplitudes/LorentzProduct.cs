using System.Text;
using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>A number times factors. Within a diagram, each place among the factors belongs to one rule; an empty factor is 1.</summary>
internal sealed record LorentzProduct(Rational Coefficient, string[] Factors)
{
    [ThreadStatic]
    private static StringBuilder? buffer;

    /// <summary>The sum as one product: the factors that all terms share, times the sum of the rest.</summary>
    public static string Sum(List<LorentzProduct> terms)
    {
        var first = terms[0];
        var text = (buffer ??= new StringBuilder()).Clear();
        if (terms.Count == 1)
        {
            return first.Append(text, _ => true).ToString();
        }

        bool[] shared = [.. first.Factors.Select((factor, place) => terms.TrueForAll(term => term.Factors[place] == factor))];
        first.Append(text, place => shared[place]).Append("*(");
        foreach (var term in terms)
        {
            var relative = term with { Coefficient = term.Coefficient / first.Coefficient };
            relative.Append(ReferenceEquals(term, first) || relative.Coefficient.Sign < 0 ? text : text.Append('+'), place => !shared[place]);
        }

        return text.Append(')').ToString();
    }

    private StringBuilder Append(StringBuilder text, Func<int, bool> isWanted)
    {
        var started = !Coefficient.Abs().IsOne;
        text.Append(started ? Coefficient.ToString() : Coefficient.Sign < 0 ? "-" : "");
        for (var place = 0; place < Factors.Length; place++)
        {
            if (Factors[place].Length > 0 && isWanted(place))
            {
                text.Append(started ? "*" : "").Append(Factors[place]);
                started = true;
            }
        }

        return text.Append(started ? "" : "1");
    }
}
