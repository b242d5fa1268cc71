using System.Text.RegularExpressions;
using FeAmGen.Algebra;

namespace FeAmGen.Formats.Exports;

/// <summary>The declarations that translated expressions need beyond <c>procedures.frm</c>. A name's place tells its kind.</summary>
internal sealed partial class FormDeclarations
{
    private static readonly string[] Kinds = ["Symbols", "Vectors", "Indices", "CFunctions"];

    private readonly Dictionary<string, SortedSet<string>> names =
        Kinds.ToDictionary(kind => kind, _ => new SortedSet<string>(StringComparer.Ordinal));

    [GeneratedRegex($"^(?:{Vocabulary.Lorentz}|{Vocabulary.Dirac}|{Vocabulary.Chains}|{Vocabulary.Spinors}|{Vocabulary.Polarisations}"
        + $"|(?!K6$)(?:{Vocabulary.Colour})|SextetK6|Color|Den|Inv|Pow|unity|diim|ca|cf|sqrt2|i_)$")]
    private static partial Regex Predeclared { get; }

    public FormDeclarations Add(Expr translated)
    {
        Visit(translated);
        return this;
    }

    public FormDeclarations Add(FormDeclarations other)
    {
        foreach (var kind in Kinds)
        {
            names[kind].UnionWith(other.names[kind]);
        }

        return this;
    }

    /// <summary>Takes in a line of <see cref="ToString"/>; false for any other line.</summary>
    public bool TryAdd(string line)
    {
        if (line.Split(' ') is not [var kind, [.. var list, ';']] || !names.TryGetValue(kind, out var set))
        {
            return false;
        }

        set.UnionWith(list.Split(','));
        return true;
    }

    /// <summary>In a fixed order, because the order of declarations is the order in which FORM prints.</summary>
    public override string ToString() =>
        string.Concat(Kinds.Where(kind => names[kind].Count > 0).Select(kind => $"{kind} {string.Join(',', names[kind])};\n"));

    private void Visit(Expr expr)
    {
        switch (expr)
        {
            case Symbol symbol:
                Declare(Vocabulary.Momentum.IsMatch(symbol.Name) ? "Vectors" : "Symbols", symbol.Name);
                break;
            case Call call:
                Declare("CFunctions", call.Name);
                for (var i = 0; i < call.Arguments.Length; i++)
                {
                    if (Vocabulary.IndexAt(call, i) is { } index)
                    {
                        Declare("Indices", index);
                    }
                    else
                    {
                        Visit(call.Arguments[i]);
                    }
                }

                break;
            case Power power:
                Visit(power.Base);
                break;
            case Sum or Product:
                foreach (var part in expr is Sum sum ? sum.Terms : ((Product)expr).Factors)
                {
                    Visit(part);
                }

                break;
        }
    }

    private void Declare(string kind, string name)
    {
        if (!Predeclared.IsMatch(name))
        {
            names[kind].Add(name);
        }
    }
}
