using System.Globalization;
using FeAmGen.Algebra;
using FeAmGen.Records;

namespace FeAmGen.Formats.Exports;

/// <summary><c>amp&lt;N&gt;.m</c> with FeAmGen.jl's keys, and <c>topology&lt;N&gt;.m</c>: one association each.</summary>
internal sealed class MathematicaFormat : OutputFormat
{
    private static readonly NameTable Names = NameTable.Mathematica;

    public override string Name => "mathematica";

    public override bool WritesDiagrams => true;

    public override string SharedInput(ProcessOutput process) => Entries(process.Record);

    public override IEnumerable<OutputFile> Diagram(ProcessOutput process, AmplitudeRecord amplitude)
    {
        var own = Entries(
            ("ampColorList", List(amplitude.AmpColorList.Select(Names.Print))),
            ("ampLorentzList", List(amplitude.AmpLorentzList.Select(Lorentz))),
            ("loopDenList", List(amplitude.LoopDenList.Select(Names.Print))),
            ("loopDenXptList", List(amplitude.LoopDenXptList)),
            ("signedSymmetryFactor", Names.Print(amplitude.SignedSymmetryFactor)));
        return [new($"{process.AmplitudeFolder}/amp{amplitude.Number}.m", $"Association[\n{own},\n{Entries(process.Record.For(amplitude))}\n]\n")];
    }

    public override IEnumerable<OutputFile> Process(ProcessOutput process) =>
        [new($"{process.AmplitudeFolder}/mathematica-names.tsv", Names.Table(process.Record))];

    public override IEnumerable<OutputFile> Families(FamilyOutput families) => families.Families.Select(family =>
    {
        var entries = Entries(
            ("denominators", List(family.Denominators.Select(Names.Print))),
            ("loopMomenta", List(family.LoopMomenta)),
            ("externalMomenta", List(family.ExternalMomenta)),
            ("kinematicRelation", Rules(family.KinematicRelation)),
            ("terms", List(family.Terms.Select(Term))));
        return new OutputFile($"{families.Folder}/topology{family.Number}.m", $"Association[\n{entries}\n]\n");
    });

    internal static string List(IEnumerable<string> items) => $"{{{string.Join(", ", items)}}}";

    internal static string List(IEnumerable<int> items) => List(items.Select(item => item.ToString(CultureInfo.InvariantCulture)));

    private static string Lorentz(string text) => NameTable.SquareBrackets.Print(KeepOrder(Names.Encode(ExprParser.Parse(text))));

    /// <summary>Mathematica sorts the factors of a product, and Dirac matrices must not be sorted.</summary>
    private static Expr KeepOrder(Expr expr) =>
        expr.Rewrite(part => part is Product product && product.Factors.Count(Vocabulary.IsMatrix) > 1
            ? Expr.Multiply([.. product.Factors.Where(factor => !Vocabulary.IsMatrix(factor))])
                * Expr.Apply("NonCommutativeMultiply", [.. product.Factors.Where(Vocabulary.IsMatrix).Select(KeepOrder)])
            : null);

    private static string Term(TermRecord term) =>
        $"\n    Association[\"amplitude\" -> {Quote(JsonFormat.Sibling(term.Amplitude, ".m"))}, "
        + $"\"shift\" -> {Rules(term.Shift.Concat(term.ExternalShift ?? ImmutableDictionary<string, string>.Empty))}, "
        + $"\"coefficient\" -> {Names.Print(term.Coefficient)}, \"powers\" -> {List(term.Powers)}]";

    private static string Entries(ProcessRecord record) => Entries(
        ("couplingFactor", Names.Print(record.Couplingfactor)),
        ("kinRelation", Rules(record.KinRelation)),
        ("momSymmetry", Rules(record.MomSymmetry)),
        ("colorSymmetry", List(record.ColorSymmetry.Select(pair => $"{pair[0]} -> {pair[1]}"))),
        ("modelCouplingDict", Rules(record.ModelCouplingDict)),
        ("modelParameterDict", Rules(record.ModelParameterDict)));

    private static string Entries(params (string Key, string Value)[] entries) =>
        string.Join(",\n", entries.Select(entry => $"  \"{entry.Key}\" -> {entry.Value}"));

    private static string Rules(IEnumerable<KeyValuePair<string, string>> rules) =>
        List(rules.Select(rule => $"{Names.Print(rule.Key)} -> {Names.Print(rule.Value)}"));

    private static string Quote(string text) => '"' + string.Concat(text.Select(c =>
        c is '"' or '\\' ? $"\\{c}" : c is < ' ' or > '~' ? $"\\:{(int)c:x4}" : c.ToString())) + '"';
}
