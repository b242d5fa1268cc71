using System.Text;

namespace FeAmGen.Algebra;

/// <summary>Prints with the brackets that keep the value in any infix language; languages differ in their call and power signs.</summary>
internal sealed class ExprPrinter(char openCall = '(', char closeCall = ')', string powerSign = "^")
{
    public static ExprPrinter Default { get; } = new();

    public string Print(Expr expr)
    {
        var text = new StringBuilder();
        Append(text, expr);
        return text.ToString();
    }

    public void Append(StringBuilder text, Expr expr)
    {
        switch (expr)
        {
            case Symbol symbol:
                text.Append(symbol.Name);
                break;
            case Number number:
                text.Append(number.Value.ToString());
                break;
            case Refused refused:
                throw refused.Reason.ToException();
            case Call call:
                AppendCall(text, call);
                break;
            case Sum sum:
                AppendSum(text, sum);
                break;
            default:
                AppendProduct(text, expr is Product product ? product.Factors.AsSpan() : [expr]);
                break;
        }
    }

    private static bool IsNegative(Expr expr) => expr is Number { Value.Sign: < 0 } or Product { Factors: [Number { Value.Sign: < 0 }, ..] };

    private static bool IsAtom(Expr expr) => expr is Symbol or Call or Refused or Number { Value: { IsInteger: true, Sign: >= 0 } };

    private void AppendCall(StringBuilder text, Call call)
    {
        text.Append(call.Name).Append(openCall);
        for (var i = 0; i < call.Arguments.Length; i++)
        {
            Append(i == 0 ? text : text.Append(','), call.Arguments[i]);
        }

        text.Append(closeCall);
    }

    private void AppendSum(StringBuilder text, Sum sum)
    {
        for (var i = 0; i < sum.Terms.Length; i++)
        {
            Append(i == 0 || IsNegative(sum.Terms[i]) ? text : text.Append('+'), sum.Terms[i]);
        }
    }

    private void AppendProduct(StringBuilder text, ReadOnlySpan<Expr> factors)
    {
        var started = false;
        if (factors[0] is Number { Value: var coefficient })
        {
            started = coefficient != -1;
            text.Append(started ? coefficient.ToString() : "-");
            factors = factors[1..];
        }

        foreach (var factor in factors)
        {
            if (factor is Power { Exponent: Number { Value.Sign: < 0 } exponent } inverse)
            {
                AppendPower(text.Append(started ? "/" : "1/"), inverse.Base, -exponent.Value);
            }
            else if (factor is Power power)
            {
                AppendPower(started ? text.Append('*') : text, power.Base, power.Exponent);
            }
            else
            {
                AppendAtom(started ? text.Append('*') : text, factor);
            }

            started = true;
        }
    }

    private void AppendPower(StringBuilder text, Expr basis, Expr exponent)
    {
        AppendAtom(text, basis);
        if (exponent is not Number { Value.IsOne: true })
        {
            AppendAtom(text.Append(powerSign), exponent);
        }
    }

    private void AppendAtom(StringBuilder text, Expr expr)
    {
        if (IsAtom(expr))
        {
            Append(text, expr);
            return;
        }

        Append(text.Append('('), expr);
        text.Append(')');
    }
}
