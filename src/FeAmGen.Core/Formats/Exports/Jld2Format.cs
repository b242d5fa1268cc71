using System.Runtime.CompilerServices;
using FeAmGen.Algebra;
using FeAmGen.Records;

namespace FeAmGen.Formats.Exports;

/// <summary><c>amp&lt;N&gt;.jld2</c> with FeAmGen.jl's 18 keys, and <c>topology&lt;N&gt;.jld2</c> with its five.</summary>
internal sealed class Jld2Format : OutputFormat
{
    private readonly ConditionalWeakTable<ProcessRecord, Tables> tables = [];

    public override string Name => "jld2";

    public override bool WritesDiagrams => true;

    public override string SharedInput(ProcessOutput process)
    {
        var (record, shared) = (process.Record, TablesOf(process));
        return string.Join(
            '\n',
            $"{record.Generator} {record.NInc} {record.NLoop} {record.MinEpXpt} {record.MaxEpXpt} {record.Couplingfactor}",
            string.Join(',', record.ExtMomList),
            string.Concat(record.MomSymmetry),
            string.Concat(shared.ColorSymmetry),
            string.Concat(shared.Kinematics),
            string.Concat(shared.Parameters),
            string.Concat(shared.Couplings));
    }

    public override IEnumerable<OutputFile> Diagram(ProcessOutput process, AmplitudeRecord amplitude)
    {
        var (record, shared, file) = (process.Record, TablesOf(process), new Jld2File());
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
            ("kin_relation", file.Write(shared.Kinematics)),
            ("mom_symmetry", file.Write(Spell(record.MomSymmetry))),
            ("color_symmetry", file.Write(shared.ColorSymmetry)),
            ("model_parameter_dict", file.Write(shared.Parameters)),
            ("model_coupling_dict", file.Write(shared.Couplings)),
            ("amp_color_list", file.Write(amplitude.AmpColorList)),
            ("amp_lorentz_list", file.Write(Spell(amplitude.AmpLorentzList))),
            ("signed_symmetry_factor", file.Write(amplitude.SignedSymmetryFactor))));
    }

    public override IEnumerable<OutputFile> Families(FamilyOutput families) => families.Families.Select(family =>
    {
        var file = new Jld2File();
        var covering =
            family.CoveringAmplitudes.Select(entry => (JsonFormat.Sibling(entry.Key, ".jld2"), Spell(entry.Value).AsEnumerable()));
        return new OutputFile($"{families.Folder}/topology{family.Number}.jld2", file.Finish(
            ("loop_momenta", file.Write(family.LoopMomenta)),
            ("external_momenta", file.Write(family.ExternalMomenta)),
            ("kinematic_relation", file.Write(Spell(family.KinematicRelation))),
            ("covering_amplitudes", file.Write(covering)),
            ("denominators", file.Write(Spell(family.Denominators)))));
    });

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

    private Tables TablesOf(ProcessOutput process) => tables.GetValue(process.Record, record => new Tables(
        Spell(record.KinRelation),
        Spell(record.ModelParameterDict),
        Spell(record.ModelCouplingDict),
        [.. record.ColorSymmetry.Select(pair => (pair[0], pair[1]))]));

    /// <summary>The dictionaries that every amplitude of a process repeats.</summary>
    private sealed record Tables(
        (string, string)[] Kinematics, (string, string)[] Parameters, (string, string)[] Couplings, (int, int)[] ColorSymmetry);
}
