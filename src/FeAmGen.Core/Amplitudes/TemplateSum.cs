using System.Text;
using FeAmGen.Algebra;

namespace FeAmGen.Amplitudes;

/// <summary>A sum of templates that leaves out the terms whose momentum is zero.</summary>
internal sealed class TemplateSum
{
    [ThreadStatic]
    private static StringBuilder? buffer;

    private readonly (Template Text, bool IsNegative, Momentum[] Linear)[] terms;

    /// <summary>Each term comes with the momenta in which it is linear.</summary>
    public TemplateSum(IEnumerable<(string Text, Momentum[] Linear)> terms) =>
        this.terms = [.. terms.Select(term => (new Template(term.Text), term.Text.StartsWith('-'), term.Linear))];

    /// <summary>Null if no term is left.</summary>
    public string? Fill(Site site, bool asFactor)
    {
        var text = (buffer ??= new StringBuilder()).Clear();
        var bracket = asFactor && terms.Length > 1;
        var isEmpty = true;
        foreach (var (template, isNegative, linear) in terms)
        {
            if (Vanishes(linear, site))
            {
                continue;
            }

            text.Append(isEmpty ? bracket ? "(" : "" : isNegative ? "" : "+");
            template.Fill(text, site);
            isEmpty = false;
        }

        return isEmpty ? null : text.Append(bracket ? ")" : "").ToString();
    }

    private static bool Vanishes(Momentum[] linear, Site site)
    {
        foreach (var momentum in linear)
        {
            if (site.Reduced(momentum).IsZero)
            {
                return true;
            }
        }

        return false;
    }
}
