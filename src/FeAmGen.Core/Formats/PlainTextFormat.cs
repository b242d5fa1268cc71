using System.Text;
using FeAmGen.Records;

namespace FeAmGen.Formats;

/// <summary>The <c>.out</c> files, for people to read.</summary>
internal sealed class PlainTextFormat : OutputFormat
{
    public override string Name => "out";

    public override bool WritesDiagrams => true;

    public override IEnumerable<OutputFile> Process(ProcessOutput process)
    {
        var record = process.Record;
        var text = new StringBuilder($"""
            Process: {string.Join(' ', record.Incoming)} -> {string.Join(' ', record.Outgoing)}
            model_name: {record.ModelName}
            n_inc: {record.NInc}
            n_loop: {record.NLoop}
            min_ep_xpt: {Signed(record.MinEpXpt)}
            max_ep_xpt: {Signed(record.MaxEpXpt)}
            couplingfactor: {record.Couplingfactor}
            ext_mom_list: [{string.Join(", ", record.ExtMomList)}]

            """.ReplaceLineEndings("\n"));
        Section(text, "Kinematics Relations", Rules(record.KinRelation));
        Section(text, "Symmetry Configuration",
            Rules(record.MomSymmetry).Concat(record.ColorSymmetry.Select(pair => $"colour of leg {pair[0]} = colour of leg {pair[1]}")));
        Section(text, "Model Parameters", Rules(record.ModelParameterDict));
        Section(text, "Model Couplings", Rules(record.ModelCouplingDict));
        Section(text, "Values", Rules(record.Values ?? ImmutableDictionary<string, string>.Empty));
        Section(text, "Renamed Parameters", Rules(record.RenamedParameters));
        return [new($"{process.AmplitudeFolder}/process.out", text.ToString())];
    }

    public override IEnumerable<OutputFile> Diagram(ProcessOutput process, AmplitudeRecord amplitude)
    {
        var graph = amplitude.Graph;
        var text = new StringBuilder($"""
            Graph #{amplitude.Number}:
              signed_symmetry_factor: {amplitude.SignedSymmetryFactor}
              scale2_list: [{string.Join(", ", amplitude.Scale2List)}]
              planar: {(graph.Planar ? "yes" : "no")}
              scaleless: {(amplitude.Scaleless ? "yes" : "no")}

            """.ReplaceLineEndings("\n"));
        Section(text, "Lines", graph.Edges.Select(edge => $"{edge.From} -> {edge.To}: {edge.Particle}, {edge.Momentum}"));
        Section(text, "Fermion Loops", graph.FermionLoops.Select(loop => string.Join(' ', loop)));
        Section(text, "Denominators", amplitude.LoopDenList.Zip(amplitude.LoopDenXptList, (line, power) => power == 1 ? line : $"{line}^{power}"));
        Section(text, "Tree Propagators", Rules(amplitude.TreeDenominators));
        Section(
            text, "Color Factors", amplitude.AmpColorList.Select((colour, i) => $"amp_color #{i + 1}:\n    {colour};"));
        Section(text, "Lorentz Factors", amplitude.AmpLorentzList.Select((lorentz, i) => $"amp_lorentz #{i + 1}:\n    {lorentz};"));
        return [new($"{process.AmplitudeFolder}/amp{amplitude.Number}.out", text.ToString())];
    }

    public override IEnumerable<OutputFile> Families(FamilyOutput families) => families.Families.Select(family =>
    {
        var text = new StringBuilder($"Topology #{family.Number}:\n");
        Section(text, "Loop Momenta", [string.Join(", ", family.LoopMomenta)]);
        Section(text, "External Momenta", [string.Join(", ", family.ExternalMomenta)]);
        Section(text, "Denominators", family.Denominators);
        Section(text, "Kinematics Relations", Rules(family.KinematicRelation));
        Section(text, "Terms", family.Terms.Select(term =>
            $"{term.Amplitude}: {(term.Coefficient == "1" ? "" : $"({term.Coefficient}) * ")}[{string.Join(", ", term.Powers.Select(Signed))}]"
            + string.Concat(Rules(term.Shift.Concat(term.ExternalShift ?? new Dictionary<string, string>())).Select(rule => $", {rule}"))));
        return new OutputFile($"{families.Folder}/topology{family.Number}.out", text.ToString());
    });

    private static string Signed(int number) => FormattableString.Invariant($"{number}");

    private static IEnumerable<string> Rules(IEnumerable<KeyValuePair<string, string>> rules) =>
        rules.Select(rule => $"{rule.Key} => {rule.Value}");

    /// <summary>A section without lines is left out.</summary>
    private static void Section(StringBuilder text, string title, IEnumerable<string> lines)
    {
        foreach (var (index, line) in lines.Index())
        {
            text.Append(index == 0 ? $"{title}:\n  " : "  ").Append(line).Append('\n');
        }
    }
}
