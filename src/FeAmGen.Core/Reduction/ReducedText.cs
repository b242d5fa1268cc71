using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;

namespace FeAmGen.Reduction;

/// <summary>Writes a diagram's reduction as FORM reads it, with one line for each integral of each part.</summary>
internal static class ReducedText
{
    public static byte[] Write(ImmutableArray<ImmutableArray<ReducedPart>> projections)
    {
        var text = new StringBuilder();
        foreach (var part in projections.Single())
        {
            var factor = FormSyntax.Print(part.Factor);
            var powers = new Dictionary<(int Variable, int Exponent), string>();
            foreach (var integral in part.Integrals)
            {
                text.Append(integral.Family == 0 ? "+" : $"+topology{integral.Family}({FamilyInput.Join(integral.Indices)})*");
                text.Append('(').Append(factor).Append(")*(");
                foreach (var (term, coefficient) in integral.Coefficients.Index())
                {
                    text.Append(term > 0 && coefficient.Sign > 0 ? "+" : "").Append(coefficient.ToString());
                    for (var variable = 0; variable < part.Variables.Length; variable++)
                    {
                        var exponent = integral.Exponents[(term * part.Variables.Length) + variable];
                        if (!powers.TryGetValue((variable, exponent), out var power))
                        {
                            power = exponent == 0 ? "" : $"*{FormSyntax.Print(Expr.Pow(part.Variables[variable], exponent))}";
                            powers[(variable, exponent)] = power;
                        }

                        text.Append(power);
                    }
                }

                text.Append(")\n");
            }
        }

        return Encoding.UTF8.GetBytes(text.Length == 0 ? "0\n" : text.ToString());
    }
}
