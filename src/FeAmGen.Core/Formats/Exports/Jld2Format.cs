using System.Text;
using FeAmGen.Algebra;
using FeAmGen.Records;

namespace FeAmGen.Formats.Exports;

/// <summary>
/// <c>amp&lt;N&gt;.jld2</c> with FeAmGen.jl's 18 keys, and <c>topology&lt;N&gt;.jld2</c> with its five.
/// </summary>
internal sealed class Jld2Format : OutputFormat
{
    public override string Name => "jld2";

    public override bool WritesDiagrams => true;

    public override string SharedInput(ProcessOutput process) => Encoding.UTF8.GetString(Json.Compact(process.Record));

    public override IEnumerable<OutputFile> Diagram(ProcessOutput process, AmplitudeRecord amplitude)
    {
        var (record, file) = (process.Record.For(amplitude), new Jld2File());
        yield return new($"{process.AmplitudeFolder}/amp{amplitude.Number}.jld2", file.Finish(
            ("Generator", file.Write(record.Generator)),
            ("n_inc", file.Write(record.NInc)),
            ("n_loop", file.Write(record.NLoop)),
            ("min_ep_xpt", file.Write(record.MinEpXpt)),
            ("max_ep_xpt", file.Write(record.MaxEpXpt)),
            ("couplingfactor", file.Write(Spell(record.Couplingfactor))),
            ("ext_mom_list", file.Write(record.ExtMomList)),
            ("scale2_list", file.Write(Spell(amplitude.Scale2List))),
            ("loop_den_list", file.Write(Spell(amplitude.LoopDenList))),
            ("loop_den_xpt_list", file.Write(amplitude.LoopDenXptList)),
            ("kin_relation", file.Write(Spell(record.KinRelation))),
            ("mom_symmetry", file.Write(Spell(record.MomSymmetry))),
            ("color_symmetry", file.Write([.. record.ColorSymmetry.Select(pair => (pair[0], pair[1]))])),
            ("model_parameter_dict", file.Write(Spell(record.ModelParameterDict))),
            ("model_coupling_dict", file.Write(Spell(record.ModelCouplingDict))),
            ("amp_color_list", file.Write(amplitude.AmpColorList)),
            ("amp_lorentz_list", file.Write(Lorentz(amplitude))),
            ("signed_symmetry_factor", file.Write(amplitude.SignedSymmetryFactor))));
    }

    public override IEnumerable<OutputFile> Families(FamilyOutput families) => families.Families.Select(family =>
    {
        var file = new Jld2File();
        var covering =
            family.CoveringAmplitudes.Select(
                entry => (JsonFormat.Sibling(entry.Key, ".jld2"), Spell(entry.Value).AsEnumerable()));
        return new OutputFile($"{families.Folder}/topology{family.Number}.jld2", file.Finish(
            ("loop_momenta", file.Write(family.LoopMomenta)),
            ("external_momenta", file.Write(family.ExternalMomenta)),
            ("kinematic_relation", file.Write(Spell(family.KinematicRelation))),
            ("covering_amplitudes", file.Write(covering)),
            ("denominators", file.Write(Spell(family.Denominators)))));
    });

    /// <summary>FeAmGen.jl's functions parse these with SymEngine, whose products commute.</summary>
    internal static string[] Lorentz(AmplitudeRecord amplitude) =>
        [.. amplitude.AmpLorentzList.Select(text => NameTable.SymEngine.Print(PlainChains.Of(ExprParser.Parse(text))))];

    /// <summary>Text without a reserved name stays as it is.</summary>
    private static string Spell(string text)
    {
        var expr = ExprParser.Parse(text);
        var renamed = NameTable.SymEngine.Encode(expr);
        return renamed == expr ? text : renamed.ToString();
    }

    private static string[] Spell(IReadOnlyList<string> texts) => [.. texts.Select(Spell)];

    private static (string, string)[] Spell(IReadOnlyDictionary<string, string> entries) =>
        [.. entries.Select(entry => (Spell(entry.Key), Spell(entry.Value)))];
}
