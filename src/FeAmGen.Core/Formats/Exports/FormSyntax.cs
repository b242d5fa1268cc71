using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Records;

namespace FeAmGen.Formats.Exports;

/// <summary>
/// Expressions as FORM reads them, with the functions that <c>procedures.frm</c> declares. FORM cannot match the inverse of a sum or
/// a fractional power, add a vector to a scalar, or take <c>K6</c> for both a momentum and a function, so these are rewritten.
/// </summary>
internal static class FormSyntax
{
    private static readonly Symbol Unity = new("unity");
    private static readonly Symbol Sqrt2 = new("sqrt2");

    /// <summary>The procedures know the square of <c>sqrt2</c> alone.</summary>
    private static readonly Expr[] RootsOfTwo = [Expr.Apply("sqrt", 2), Expr.Pow(2, new Rational(1, 2))];

    public static Expr Translate(Expr expr) => Adapt(NameTable.Form.Encode(expr.Rewrite(part => RootsOfTwo.Contains(part) ? Sqrt2 : null)));

    public static string Print(Expr expr) => Translate(expr).ToString();

    /// <summary>Reads back what FORM prints of a scalar.</summary>
    public static Expr Read(string text) => NameTable.Form.Decode(Restore(ExprParser.Parse(text)));

    /// <summary>
    /// The diagram without the process's <c>couplingfactor</c>, with each colour factor inside <c>Color(…)</c>.
    /// <paramref name="change"/> is applied to each colour and Lorentz factor first.
    /// </summary>
    public static Expr Translate(AmplitudeRecord amplitude, Func<Expr, Expr>? change = null)
    {
        Expr Factor(string text) => change is null ? ExprParser.Parse(text) : change(ExprParser.Parse(text));
        var loops = amplitude.LoopDenList.Zip(amplitude.LoopDenXptList, (den, power) => Translate(Expr.Pow(ExprParser.Parse(den), power)));
        var terms = amplitude.AmpColorList.Zip(amplitude.AmpLorentzList, (colour, lorentz) => Term(Factor(colour), Factor(lorentz)));
        return Expr.Multiply([ExprParser.Parse(amplitude.SignedSymmetryFactor), .. loops, Expr.Add([.. terms])]);
    }

    public static Expr Term(Expr colour, Expr lorentz) => Expr.Apply("Color", Translate(colour)) * Translate(lorentz);

    /// <summary>An <c>id</c> statement for each rule, after the declarations that they need.</summary>
    public static (FormDeclarations Declarations, string Statements) Rules(IEnumerable<(Expr Left, Expr Right)> rules)
    {
        var (declarations, text) = (new FormDeclarations(), new StringBuilder());
        foreach (var (left, right) in rules.Select(rule => (Translate(rule.Left), Translate(rule.Right))))
        {
            declarations.Add(left).Add(right);
            text.Append("id ").Append(left is Call { Name: "SP", Arguments: [var p, var q] } ? $"{p}.{q}" : left).Append(" = ")
                .Append(right).Append(";\n");
        }

        return (declarations, text.ToString());
    }

    private static Expr Adapt(Expr expr) => expr.Rewrite(part => part switch
    {
        Call { Name: "GA" or "FV" or "SP" or "Levi" } call when call.Arguments.Any(argument => argument.IsZero) => Expr.Zero,
        Call { Name: "GA", Arguments: [var slashed] } when slashed.Parts().Contains(Unity) =>
            SplitUnity(slashed is Sum sum ? sum.Terms : [slashed]),
        Call { Name: "K6" } call => call with { Name = "SextetK6" },
        Power { Exponent: not Number { Value.IsInteger: true } } power => Expr.Apply("Pow", Adapt(power.Base), Adapt(power.Exponent)),
        Power { Base: Product product } power =>
            Adapt(Expr.Multiply([.. product.Factors.Select(factor => Expr.Pow(factor, power.Exponent))])),
        Power { Base: not Symbol, Exponent: Number { Value.Sign: < 0 } n } power =>
            Expr.Pow(Expr.Apply("Inv", Adapt(power.Base)), -n.Value),
        _ => null,
    });

    private static Expr SplitUnity(ImmutableArray<Expr> terms)
    {
        var scalar = terms.ToLookup(term => term.Parts().Contains(Unity));
        return Adapt(Expr.Apply("GA", Expr.Add([.. scalar[false]]))) + Adapt(Expr.Add([.. scalar[true]]));
    }

    private static Expr Restore(Expr expr) => expr.Rewrite(part => part switch
    {
        Call { Name: "Inv", Arguments: [var x] } => Expr.Pow(Restore(x), -1),
        Call { Name: "Pow", Arguments: [var x, var n] } => Expr.Pow(Restore(x), Restore(n)),
        Call { Name: "SextetK6" } call => call with { Name = "K6" },
        _ => null,
    });
}
