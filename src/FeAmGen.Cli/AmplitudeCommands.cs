using System.CommandLine;
using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Formats;
using FeAmGen.Formats.Pictures;

namespace FeAmGen.Cli;

/// <summary>The commands that read a folder of amplitudes.</summary>
internal sealed class AmplitudeCommands(Terminal terminal)
{
    private readonly Argument<string> folder = new("folder") { Description = "A folder whose name ends in _amplitudes." };

    public Command Show()
    {
        var number = new Argument<int>("number") { Description = "The diagram's number." };
        var svg = new Option<bool>("--svg") { Description = "Print its picture as SVG." };
        return terminal.Does(new Command("show", "Show one diagram.") { folder, number, svg }, (call, _) =>
        {
            var amplitudes = Open(call);
            OutputFormat format = call.GetValue(svg) ? new SvgFormat() : call.GetValue(terminal.Json) ? new JsonFormat(isPacked: false) : new PlainTextFormat();
            var file = format.Diagram(new ProcessOutput(amplitudes.Process, "", []), amplitudes.Amplitude(call.GetValue(number))).Single();
            terminal.Output.Write(Encoding.UTF8.GetString(file.Content.Span));
            return ExitCode.Success;
        });
    }

    public Command List()
    {
        var planar = new Option<bool?>("--planar") { Description = "Only planar diagrams; with false, only the others." };
        var loops =
            new Option<int?>("--fermion-loops") { Description = "Only diagrams with this many closed fermion loops." };
        var leading = new Option<bool>("--leading-colour", "--leading-color") { Description = "Only diagrams with the process's highest power of N." };
        return terminal.Does(new Command("list", "List diagrams by planarity, fermion loops or colour.") { folder, planar, loops, leading }, (call, _) =>
        {
            var all = Open(call).Amplitudes().Select(amplitude => new
            {
                amplitude.Number,
                amplitude.Graph.Planar,
                amplitude.Graph.FermionLoops,
                PowerOfN = amplitude.AmpColorList.Max(colour => PowerOfN(ExprParser.Parse(colour))),
            }).ToList();
            var highest = all.Select(diagram => diagram.PowerOfN).DefaultIfEmpty().Max();
            var chosen = all.FindAll(diagram => (call.GetValue(planar) ?? diagram.Planar) == diagram.Planar
                && (call.GetValue(loops) ?? diagram.FermionLoops.Count) == diagram.FermionLoops.Count
                && (!call.GetValue(leading) || diagram.PowerOfN == highest));
            return terminal.Print(call, chosen,
                chosen.Select(diagram => $"amp{diagram.Number,-6} {(diagram.Planar ? "planar" : "non-planar"),-11} N^{diagram.PowerOfN}"
                + string.Concat(diagram.FermionLoops.Select(loop => $"  loop ({string.Join(' ', loop)})"))));
        });
    }

    /// <summary>The highest power of N among the coefficients of a colour factor's basis elements.</summary>
    private static int PowerOfN(Expr colour) => colour switch
    {
        Algebra.Symbol { Name: "ca" or "cf" } => 1,
        Sum sum => sum.Terms.Max(PowerOfN),
        Product product => product.Factors.Sum(PowerOfN),
        Power { Exponent: Number exponent } power => PowerOfN(power.Base) * (int)exponent.Value.Numerator,
        _ => 0,
    };

    private AmplitudeFolder Open(ParseResult call) => new(terminal.FullPath(call.GetValue(folder)!));
}
