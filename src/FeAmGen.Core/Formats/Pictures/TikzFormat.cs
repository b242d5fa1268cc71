using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FeAmGen.Drawing;
using FeAmGen.Records;
using static System.FormattableString;

namespace FeAmGen.Formats.Pictures;

/// <summary><c>visual_diagram&lt;N&gt;.tex</c>, each a whole document, and <c>overview.tex</c>, which sets them all in a grid.</summary>
internal sealed partial class TikzFormat : OutputFormat
{
    public const string Overview = "overview.tex";

    private const string Feynman = """
        \usepackage[compat=1.1.0]{tikz-feynman}
        \tikzfeynmanset{warn luatex=false}
        """;

    public override string Name => "tikz";

    public override bool WritesDiagrams => true;

    public override string SharedInput(ProcessOutput process) => Legend.InputOf(process.Record);

    public override IEnumerable<OutputFile> Diagram(ProcessOutput process, AmplitudeRecord amplitude)
    {
        var tex = new StringBuilder("\\documentclass[border=2mm]{standalone}\n" + Feynman + "\n\\begin{document}\n\\begin{tabular}[b]{@{}c@{}}\n", 4096);
        Tikz.Write(tex, Picture.Of(amplitude.Graph, Legend.Of(process.Record)));
        tex.Append(CultureInfo.InvariantCulture, $"\\\\\n\\small Diagram {amplitude.Number}, {Caption(amplitude.SignedSymmetryFactor)}\n");
        tex.Append("\\end{tabular}\n\\end{document}\n");
        return [new OutputFile(Invariant($"{process.VisualFolder}/visual_diagram{amplitude.Number}.tex"), tex.ToString())];
    }

    public override IEnumerable<OutputFile> Process(ProcessOutput process)
    {
        var (record, legend) = (process.Record, Legend.Of(process.Record));
        string Side(IEnumerable<string> names) => string.Join("\\,", names.Select(name => Tex.Of(legend.Symbols[name])));
        var (count, columns) = (process.Numbers.Count, record.NLoop > 2 ? 2 : 3);
        var head = Invariant($$$"""
            \documentclass{article}
            \usepackage[a4paper, margin=18mm]{geometry}
            \usepackage{standalone}
            {{{Feynman}}}
            \newsavebox{\diagrambox}
            \newlength{\cell}
            \setlength{\cell}{\dimexpr\textwidth/{{{columns}}}-2mm\relax}
            \newcommand{\showdiagram}[1]{%
              \sbox{\diagrambox}{\scalebox{0.8}{\input{visual_diagram#1}\unskip}}%
              \makebox[\cell]{\ifdim\wd\diagrambox>\cell\resizebox{\cell}{!}{\usebox{\diagrambox}}\else\usebox{\diagrambox}\fi}%
              \hspace{2mm}}
            \begin{document}
            \section*{${{{Side(record.Incoming)}}} \to {{{Side(record.Outgoing)}}}$}
            Model {{{Tex.Verbatim(record.ModelName)}}}, {{{Counted(record.NLoop, "loop")}}}, {{{Counted(count, "diagram")}}}.
            \raggedright\setlength{\parskip}{6mm}

            """);
        var rows = process.Numbers.Chunk(columns).Select(row => $"\n{string.Concat(row.Select(number => Invariant($"\\showdiagram{{{number}}}")))}\n");
        return [new OutputFile($"{process.VisualFolder}/{Overview}", $"{head}{string.Concat(rows)}\\end{{document}}\n")];
    }

    private static string Counted(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    private static string Caption(string factor) => Fraction().Match(factor) is { Success: true, Groups: var part }
        ? $"sign ${(part[1].Length > 0 ? '-' : '+')}$, symmetry factor ${part[2]}$"
        : $"factor {Tex.Verbatim(factor)}";

    [GeneratedRegex(@"^(-?)([0-9]+(?:/[0-9]+)?)\z")]
    private static partial Regex Fraction();
}
