using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>FORM statements that cancel a projector's denominators, such as diim − 2 or ca² − 1, against the numerators.</summary>
internal static class CommonFactors
{
    /// <summary>Each polynomial in one symbol divides the numerators, so that a result without a pole there loses its <c>Inv</c>.</summary>
    public static string Cancel(Expr translated) => string.Concat(translated.Parts().OfType<Call>().Where(call => call.Name == "Inv").Distinct()
        .Select(inverse => inverse.Arguments[0] is Sum sum && sum.Symbols().ToList() is [not "i_" and var name] ? Cancel(inverse, sum, new Symbol(name)) : ""));

    private static string Cancel(Call inverse, Sum polynomial, Symbol x)
    {
        var terms = polynomial.Terms.Select(term => (Term: term, Degree: Degree(term, x))).OrderBy(term => term.Degree).ToList();
        if (terms[0].Degree != 0 || terms.DistinctBy(term => term.Degree).Count() < terms.Count)
        {
            return "";
        }

        var (constant, power) = (terms[0].Term, Expr.Pow(x, terms[^1].Degree));
        var leading = terms[^1].Term.Rewrite(part => part == x ? Expr.One : null);
        var (lower, higher) = (Expr.Add([.. terms[..^1].Select(term => term.Term)]), Expr.Add([.. terms[1..].Select(term => term.Term)]));
        return $"repeat id once {inverse * power} = {(1 - (lower * inverse)) / leading};\n"
            + $"repeat id once {inverse}*{x}^-1 = {(1 - (higher * inverse)) / x / constant};\n";
    }

    /// <summary>Negative unless the term is a number times a power of <paramref name="x"/>.</summary>
    private static int Degree(Expr term, Symbol x) => term switch
    {
        Number => 0,
        Product { Factors: [Number, var rest] } => Degree(rest, x),
        Power { Exponent: Number { Value: { IsInteger: true } n } } power when power.Base == x && n.Abs().Numerator < 100 => (int)n.Numerator,
        _ => term == x ? 1 : -1,
    };
}
