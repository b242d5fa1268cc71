using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;

namespace FeAmGen.Reduction;

/// <summary>The FORM procedure that turns one diagram's numerator into integrals of its families.</summary>
internal static class FamilyProcedure
{
    /// <summary>
    /// Each partial fraction is tagged and takes its own shift. Scalar products go one at a time, and what has become scaleless goes
    /// with each, which keeps the expression small. The names that the result needs are added to <paramref name="declarations"/>.
    /// </summary>
    public static string Write(List<(FamilyRewriting Family, TermRecord Term)> terms, bool keepScaleless, FormDeclarations declarations)
    {
        if (terms.Count == 0)
        {
            return "#procedure fgFamilies()\n#endprocedure\n";
        }

        var lines = terms[0].Term.Powers.Count;
        var rules = terms.ConvertAll(entry => entry.Family.Rules(entry.Term).ToList());
        var fractions = terms.Select((entry, i) => Expr.Multiply([
            Expr.Apply("fgTerm", i),
            FormSyntax.Translate(ExprParser.Parse(entry.Term.Coefficient)),
            .. entry.Term.Powers.Select((power, line) => Expr.Pow(FamilyRewriting.Line(line), -power))])).ToArray();
        foreach (var part in fractions.Concat(rules.SelectMany(own => own, (_, rule) => rule.Value)))
        {
            declarations.Add(part);
        }

        terms.ForEach(entry => declarations.Add(Expr.Apply(entry.Family.Name)));
        string ForEachTerm(Func<int, string> statements) =>
            string.Concat(terms.Select((_, i) => $"if (match(fgTerm({i})));\n{statements(i)}endif;\n"));
        var discard = keepScaleless ? "" : ForEachTerm(i => string.Concat(terms[i].Family.FatalLosses(terms[i].Term).Select(Discard)));
        var substitutions = Enumerable.Range(0, lines).Select(product =>
            ForEachTerm(i => $"id {rules[i][product].Product} = {rules[i][product].Value};\n") + "#call fgDiscard\n.sort\n");
        return $"""
            #procedure fgDiscard()
            {discard}#endprocedure
            #procedure fgFamilies()
            Multiply {Expr.Add(fractions)};
            {string.Concat(substitutions)}#do i = 1,{lines}
            id fgTerm(?a)*fgD`i'^fgN? = fgTerm(?a,-fgN);
            #enddo
            {string.Concat(terms.Select((entry, i) => $"id fgTerm({i},?a) = {entry.Family.Name}(?a);\n"))}#endprocedure

            """;
    }

    private static string Discard(int[] lost) =>
        $"if ({string.Join(" && ", lost.Select(line => $"(count({FamilyRewriting.Line(line)},1) >= 0)"))}) Discard;\n";
}
