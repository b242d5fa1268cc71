using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Processes;

namespace FeAmGen.Formats.Exports;

/// <summary>The FORM procedure <c>CardValues</c>, which puts in a card's values, also inside functions.</summary>
internal sealed class FormValues
{
    public FormValues(SymbolValues values)
    {
        var conjugates = values.Substitution.Keys.Select(symbol => Expr.Apply("conj", new Symbol(symbol)));
        var (declarations, conjugateRules) = FormSyntax.Rules(conjugates.Select(call => (call, values.Apply(call))));
        var text = new StringBuilder("#procedure CardValues()\n").Append(conjugateRules);
        foreach (var (symbol, value) in values.Substitution)
        {
            var replacement = FormSyntax.Translate(value);
            declarations.Add(replacement);
            text.AppendJoin("", "Multiply replace_(", FormSyntax.Print(new Symbol(symbol)), ",", replacement, ");\n");
        }

        var hasValues = !values.Substitution.IsEmpty;
        text.Append(hasValues ? "Denominators Inv;\nid Inv(fgX?number_) = 1/fgX;\n" : "").Append("#endprocedure\n");
        Declarations = declarations;
        Procedure = text.ToString();
        Call = hasValues ? "\n.sort\n#call CardValues" : "";
    }

    public FormDeclarations Declarations { get; }

    /// <summary>Does nothing if the card has no values.</summary>
    public string Procedure { get; }

    /// <summary>What follows a user's program.</summary>
    public string Call { get; }
}
