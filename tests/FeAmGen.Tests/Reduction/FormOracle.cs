using System.Globalization;
using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Formats.Exports;
using FeAmGen.Records;
using FeAmGen.Reduction;
using FeAmGen.Reduction.Contraction;
using FeAmGen.Tests.Support;
using FeAmGen.Text;

namespace FeAmGen.Tests.Reduction;

/// <summary>
/// Compares a <see cref="Contractor"/> with the shipped FORM procedures, which multiply everything out and share no
/// code with it. The dimension, the colour, the couplings and the loop momenta stay symbols. Invariants, masses and
/// widths are numbers.
/// </summary>
internal sealed class FormOracle
{
    private static readonly string[] Widths = ["wt", "wz", "ww", "wh"];

    private readonly ProcessRecord process;
    private readonly FormKinematics kinematics;
    private readonly ContractionOptions options;

    public FormOracle(ProcessRecord process, Gamma5Scheme? scheme)
    {
        this.process = process;
        kinematics = new FormKinematics(process);
        var scales = process.ExternalScales.Concat(process.Particles.Values.Select(particle => particle.Mass))
            .SelectMany(text => ExprParser.Parse(text).Symbols()).Distinct();
        var values = scales.Select((name, i) => (name, (Expr)new Rational(7 + (i * i * 3), 1 + (i % 3))))
            .Concat(Widths.Select(name => (name, Expr.Zero)));
        options = new ContractionOptions
        {
            Gamma5 = scheme,
            Values = values.ToDictionary(),
            PolarisationSums = kinematics.PolarisationSums().ToDictionary(),
        };
    }

    /// <summary>Fails unless each product agrees, and some are not zero.</summary>
    public async Task Compare(IReadOnlyList<(Expr Amplitude, Expr Projector)> products)
    {
        var names = new FormDeclarations();
        string Print(Expr expr)
        {
            var translated = FormSyntax.Translate(kinematics.Evaluate(expr).Substitute(options.Values))
                .Rewrite(part => part is Call call && Vocabulary.IsColour(call) ? Expr.Apply("Color", part) : null);
            names.Add(translated);
            return translated.ToString();
        }

        Contractor Of(Expr projector) => new(kinematics.Kinematics, process.NLoop, [projector], options);
        var ours = products.Select(product => Of(product.Projector).Scalars(product.Amplitude)[0]).ToList();
        Assert.Contains(ours, result => !result.IsZero);
        var text = new StringBuilder();
        foreach (var (i, (amplitude, projector)) in products.Index())
        {
            var difference = $"({Print(amplitude)})*({Print(projector)})-({Print(ours[i])})";
            text.Append(CultureInfo.InvariantCulture, $"Local difference{i} = {difference};\n");
        }

        text.Append("#call SumColours\n#call SumSpins\n");
        text.Append(options.Gamma5 switch
        {
            Gamma5Scheme.Larin => "#call Gamma5(larin)\n",
            Gamma5Scheme.Naive => "#call Gamma5(naive)\n",
            _ => "",
        });
        foreach (var (leg, sum) in options.PolarisationSums)
        {
            text.Append(
                CultureInfo.InvariantCulture, $"id VecEp({leg},dum1?,?a)*VecEpC({leg},dum2?,?b) = {Print(sum)};\n");
        }

        var numbers = string.Concat(options.Values.Select(entry => $"id {entry.Key} = {entry.Value};\n"));
        options.Values.Keys.ToList().ForEach(name => names.Add(new Symbol(name)));
        using var scratch = new Scratch();
        scratch.Write("compare.frm", $"""
            #-
            Off statistics;
            {Resource.Read("procedures.frm")}
            {kinematics.Procedures()}
            {names}{text}#call Traces
            {LoneLevi()}
            #call Kinematics
            {numbers}id Color(fgX?) = fgX;
            id cf = (ca-1/ca)/2;
            Print;
            .end

            """);
        var run = await Programs.Run(Programs.Require("form"), scratch.Root, "-q", "compare.frm");
        foreach (var (i, product) in products.Index())
        {
            var agrees = run.StandardOutput.Contains($"difference{i} = 0;", StringComparison.Ordinal);
            Assert.True(agrees, $"{product}\n{run.StandardOutput}");
        }
    }

    /// <summary>
    /// A lone Levi tensor integrates to 0 with three legs. With four, it is the same on both sides for a loop momentum
    /// in their space.
    /// </summary>
    private string LoneLevi()
    {
        var legs = kinematics.Kinematics.Independent.Select(leg => process.ExtMomList[leg]).ToList();
        return legs.Count < 4 ? "id e_(fgP?,fgQ?,fgR?,fgS?) = 0;"
            : process.NLoop == 0 ? ""
            : $"id q1 = 2*{legs[0]}-3*{legs[1]}+5*{legs[2]}+{legs[3]}/7;";
    }
}
