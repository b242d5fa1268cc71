using System.Text.RegularExpressions;
using FeAmGen.Algebra;
using FeAmGen.Records;

namespace FeAmGen.Formats.Exports;

/// <summary>
/// How one language spells our names. A name that the language has a word for becomes that word. In any other, <c>_</c> becomes
/// <c>sub</c>, and a reserved name gets an <c>x</c> in front. A name that already looks like such a result is pushed one step further
/// (<c>sub</c> to <c>suub</c>, <c>xE</c> to <c>xxE</c>), so the table is one to one without knowing which names occur.
/// </summary>
/// <param name="printer">The language's brackets and power sign.</param>
/// <param name="reserved">A regular expression for whole names.</param>
/// <param name="words">Our names for which the language has a word of its own.</param>
internal sealed partial class NameTable(ExprPrinter printer, string reserved, params (string Ours, string Theirs)[] words)
{
    private const string Capitalised = $"(?!(?:{Vocabulary.Capitalised})$)[A-Z].*";

    public static readonly ExprPrinter SquareBrackets = new('[', ']');

    private readonly Regex needsPrefix = new($"^x*(?:{reserved})$", RegexOptions.CultureInvariant);
    private readonly Dictionary<string, string> toWord = words.ToDictionary(word => word.Ours, word => word.Theirs);
    private readonly Dictionary<string, string> fromWord = words.ToDictionary(word => word.Theirs, word => word.Ours);

    /// <summary>Reserves the names in the shipped procedures, which all start with <c>fg</c>, and the wrappers around amplitudes.</summary>
    public static NameTable Form { get; } = new(ExprPrinter.Default, @"fg[A-Z].*|amp\d*|topology\d+|Color|Inv|Pow|SextetK6", ("im", "i_"));

    public static NameTable Mathematica { get; } = new(
        SquareBrackets,
        Capitalised,
        ("im", "I"), ("pi", "Pi"), ("sqrt2", "Sqrt[2]"), ("sqrt", "Sqrt"), ("exp", "Exp"), ("log", "Log"), ("abs", "Abs"),
        ("sin", "Sin"), ("cos", "Cos"), ("tan", "Tan"), ("asin", "ArcSin"), ("acos", "ArcCos"), ("atan", "ArcTan"),
        ("sinh", "Sinh"), ("cosh", "Cosh"), ("tanh", "Tanh"), ("conj", "Conjugate"), ("Trace", "DiracTrace"));

    /// <summary>For the strings in JLD2 files, which scripts hand to SymEngine's parser. It takes underscores.</summary>
    public static NameTable SymEngine { get; } =
        new(ExprPrinter.Default, "e|E|I|oo|inf|zoo|nan|EulerGamma|Catalan|GoldenRatio|True|False") { KeepsUnderscores = true };

    /// <summary>Fermat, which Kira and FIRE call, takes no variable that starts with a capital.</summary>
    public static NameTable Kira { get; } = new(ExprPrinter.Default, $@"{Capitalised}|d|den|num|topology\d+");

    public static NameTable FireAndAmflow { get; } = new(SquareBrackets, $@"{Capitalised}|d|eps|eta|j|topology\d+");

    /// <summary>These pass through SymPy, FORM and C++, so only our own names and short names of masses are known to be free.</summary>
    public static NameTable PySecDec { get; } =
        new(new ExprPrinter(powerSign: "**"), @"(?!(?:shat|(?:ver|psq|q|k|K)\d+|(?!min|max|map|mod|main)m[a-z0-9]{0,3})$).+");

    private bool KeepsUnderscores { get; init; }

    public string Encode(string name)
    {
        if (toWord.TryGetValue(name, out var word))
        {
            return word;
        }

        var plain = KeepsUnderscores ? name : Sub().Replace(name, "s$1ub").Replace("_", "sub", StringComparison.Ordinal);
        return needsPrefix.IsMatch(plain) ? "x" + plain : plain;
    }

    public string Decode(string name)
    {
        if (fromWord.TryGetValue(name, out var ours))
        {
            return ours;
        }

        var plain = name is ['x', .. var rest] && needsPrefix.IsMatch(rest) ? rest : name;
        return KeepsUnderscores ? plain : Sub().Replace(plain, match => match.Length == 3 ? "_" : match.Value.Remove(1, 1));
    }

    public Expr Encode(Expr expr) => Rename(expr, Encode);

    public Expr Decode(Expr expr) => Rename(expr, Decode);

    public string Print(Expr expr) => printer.Print(Encode(expr));

    public string Print(string expression) => Print(ExprParser.Parse(expression));

    /// <summary><c>names.tsv</c>: each parameter and coupling of the process that this language spells differently.</summary>
    public string Table(ProcessRecord process) => "ours\ttheirs\n" + string.Concat(process.ModelParameterDict.Keys
        .Concat(process.ModelCouplingDict.Keys).Where(name => Encode(name) != name).Select(name => $"{name}\t{Encode(name)}\n"));

    private static Expr Rename(Expr expr, Func<string, string> rename) => expr.Rewrite(part => part switch
    {
        Symbol symbol => new Symbol(rename(symbol.Name)),
        Call call => new Call(rename(call.Name), [.. call.Arguments.Select(argument => Rename(argument, rename))]),
        _ => null,
    });

    [GeneratedRegex("s(u+)b")]
    private static partial Regex Sub();
}
