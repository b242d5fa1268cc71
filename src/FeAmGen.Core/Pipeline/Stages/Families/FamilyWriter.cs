using FeAmGen.Caching;
using FeAmGen.Families;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Records;
using FeAmGen.Threading;

namespace FeAmGen.Pipeline;

/// <summary>Writes the families of a group of processes, and on request each amplitude in its family's momenta.</summary>
internal sealed class FamilyWriter(PartContext part, FamilyGroup group)
{
    private readonly FamilySet set = group.Set;
    private readonly FamilyRecords records = new(group.Processes[0].Process.Kinematics, group.Processes[0].Process.Loops);

    /// <summary>Covers all that <see cref="Output"/> reads, and the formats.</summary>
    public Key UnitKey => Key.Of(part.FormatsKey, group.Hash, Key.Of($"{part.Settings.Reduces}"));

    public FamilyOutput Output => field ??= MakeOutput();

    public void Write()
    {
        var formats = part.Formats.Where(
            format => set.Families.Count > 0 && !(format.ListsIntegrals && part.Settings.Reduces));
        part.Output.Ensure(UnitKey, () => formats.SelectMany(format => format.Families(Output)));
        foreach (var amplitudes in group.Processes.Where(amplitudes => amplitudes.Process.Families.ShiftedAmplitudes))
        {
            WriteShifted(amplitudes);
        }
    }

    private FamilyOutput MakeOutput()
    {
        var terms = ByFamily(set.Terms);
        var others = ByFamily(set.AlsoCovering);
        var families = set.Families.Select(
            family => records.Of(family.Key, family.Value, [.. terms[family.Key]], others[family.Key]));
        return new FamilyOutput(group.Folder, group.Processes.ConvertAll(amplitudes => amplitudes.Output), [.. families]);
    }

    private ILookup<int, TermRecord> ByFamily(Dictionary<Key, ImmutableArray<FamilyTerm>> terms)
    {
        var placed =
            from amplitudes in @group.Processes
            from entry in amplitudes.Entries
            from term in terms.GetValueOrDefault(entry.Stored.Loop.Key, [])
            let file = $"../{amplitudes.Process.Name}_amplitudes/{JsonFormat.FileOf(entry.Number, part.Settings.IsPacked)}"
            select (term.Family, Record: records.Of(term, file, entry.Number));
        return placed.ToLookup(term => term.Family, term => term.Record);
    }

    private void WriteShifted(AmplitudeSet amplitudes)
    {
        var stem = amplitudes.Output.Stem;
        using var workers = new OrderedWorkers<int>(part.Parallel, place =>
            part.Progress(amplitudes.Process.Name, "shifted amplitudes", place, amplitudes.Entries.Length));
        foreach (var (place, entry) in amplitudes.Entries.Index())
        {
            var terms = set.Terms[entry.Stored.Loop.Key];
            var families = set.Families.Where(family => terms.Any(term => term.Family == family.Key))
                .ToImmutableSortedDictionary();
            var placement = Key.Of(new FamilySet(families, new() { [default] = terms }, []).ToBytes());
            var unit = Key.Of(Key.Of("shifted", stem), amplitudes.ContentOf(entry), placement).With(entry.Number);
            if (terms.IsEmpty || part.Output.Keep(unit))
            {
                continue;
            }

            var load = amplitudes.Fetch(entry);
            workers.Add(() =>
            {
                var shifted = Json.Indented(records.Shifted(load(), terms, families));
                part.Output.Write(unit, [new OutputFile($"{stem}_shifted/shifted_amp{entry.Number}.json", shifted)]);
                return place;
            });
        }

        workers.Finish();
        amplitudes.Release();
    }
}
