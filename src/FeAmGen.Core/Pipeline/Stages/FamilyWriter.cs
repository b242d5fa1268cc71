using FeAmGen.Families;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Records;
using FeAmGen.Threading;

namespace FeAmGen.Pipeline;

/// <summary>Writes the families of a group of processes, and on request each amplitude in its family's momenta.</summary>
internal static class FamilyWriter
{
    /// <summary>Covers all that <see cref="OutputOf"/> reads.</summary>
    public static Key UnitOf(BuildContext build, List<ProcessWork> group) => Key.Of([
        build.FormatsKey,
        Key.Of(group[0].Families!.ToBytes()),
        Key.Of(group[0].Families!.Folder, $"{build.Settings.Reduces}"),
        .. group.Select(work => AmplitudeWriter.KeyOf(work.Output)),
        .. group.SelectMany(work => work.Amplitudes.Entries, (_, entry) => entry.Stored.Loop.Key),
    ]);

    public static void Write(BuildContext build, List<ProcessWork> group)
    {
        build.Output.Ensure(Stage.Families, UnitOf(build, group), () =>
        {
            var output = OutputOf(build, group);
            return build.Formats.Where(format => output.Families.Count > 0 && !(format.ListsIntegrals && build.Settings.Reduces))
                .SelectMany(format => format.Families(output));
        });
        foreach (var work in group.Where(work => work.Process.Families.ShiftedAmplitudes))
        {
            WriteShifted(build, work);
        }
    }

    public static FamilyOutput OutputOf(BuildContext build, List<ProcessWork> group)
    {
        var (set, records) = (group[0].Families!, RecordsOf(group[0]));
        var (terms, others) = (ByFamily(set.Terms), ByFamily(set.AlsoCovering));
        return new FamilyOutput(set.Folder, group.ConvertAll(work => work.Output),
            [.. set.Families.Select(family => records.Of(family.Key, family.Value, [.. terms[family.Key]], others[family.Key]))]);

        ILookup<int, TermRecord> ByFamily(Dictionary<Key, ImmutableArray<FamilyTerm>> all) => (
            from work in @group
            from entry in work.Amplitudes.Entries
            from term in all.GetValueOrDefault(entry.Stored.Loop.Key, [])
            select (term.Family,
                Record: records.Of(term, $"../{work.Process.Name}_amplitudes/{JsonFormat.FileOf(entry.Number, build.Settings.IsPacked)}", entry.Number)))
            .ToLookup(term => term.Family, term => term.Record);
    }

    private static FamilyRecords RecordsOf(ProcessWork work) => new(work.Process.Kinematics, work.Process.Loops);

    private static void WriteShifted(BuildContext build, ProcessWork work)
    {
        var (set, records) = (work.Families!, RecordsOf(work));
        using var workers = new OrderedWorkers<bool>(build.Parallel, _ => { });
        foreach (var entry in work.Amplitudes.Entries.Where(entry => !set.Terms[entry.Stored.Loop.Key].IsEmpty))
        {
            var terms = set.Terms[entry.Stored.Loop.Key];
            var families = set.Families.Where(family => terms.Any(term => term.Family == family.Key)).ToImmutableSortedDictionary();
            var placement = Key.Of(new FamilySet("", families, new() { [default] = terms }, []).ToBytes());
            var unit = Key.Of(Key.Tool, Key.Of("shifted", work.Stem), work.Amplitudes.ContentOf(entry), placement).With(entry.Number);
            if (!build.Output.Keep(unit))
            {
                var amplitude = work.Amplitudes.Fetch(entry);
                workers.Add(() =>
                {
                    var shifted = records.Shifted(amplitude(), terms, families);
                    build.Output.Write(Stage.Families, unit, [new OutputFile($"{work.Stem}_shifted/shifted_amp{entry.Number}.json", Json.Indented(shifted))]);
                    return true;
                });
            }
        }

        workers.Finish();
        work.Amplitudes.Release();
    }
}
