using FeAmGen.Algebra;
using FeAmGen.Records;

namespace FeAmGen.Formats.Exports;

/// <summary>
/// For formats that repeat the process's dictionaries in every amplitude's file. Each file gets only the entries that its diagram needs,
/// so that it does not change with other diagrams or with the rest of the model.
/// </summary>
internal static class OwnDefinitions
{
    public static ProcessRecord For(this ProcessRecord process, AmplitudeRecord amplitude)
    {
        var kinematics = Where(process.KinRelation, key => key.StartsWith("SP(", StringComparison.Ordinal) || amplitude.TreeDenominators.ContainsKey(key));
        var needed = new HashSet<string>();
        var pending = new Stack<string>(
            [process.Couplingfactor, .. kinematics.Keys, .. kinematics.Values, .. amplitude.AmpLorentzList, .. amplitude.LoopDenList]);
        while (pending.TryPop(out var text))
        {
            foreach (var symbol in ExprParser.Parse(text).Symbols().Where(needed.Add))
            {
                if (process.ModelCouplingDict.TryGetValue(symbol, out var value) || process.ModelParameterDict.TryGetValue(symbol, out value))
                {
                    pending.Push(value);
                }
            }
        }

        return process with
        {
            KinRelation = kinematics,
            ModelCouplingDict = Where(process.ModelCouplingDict, needed.Contains),
            ModelParameterDict = Where(process.ModelParameterDict, needed.Contains),
        };
    }

    private static OrderedDictionary<string, string> Where(IReadOnlyDictionary<string, string> entries, Func<string, bool> isKept) =>
        new(entries.Where(entry => isKept(entry.Key)));
}
