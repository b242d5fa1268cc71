using FeAmGen.Algebra;
using FeAmGen.Diagnostics;
using FeAmGen.Families;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Processes;
using FeAmGen.Records;

namespace FeAmGen.Pipeline;

/// <summary>Finds the families of each process, or of each group that shares them, starting from those in the lock file.</summary>
internal static class FamilyStage
{
    public static void Run(BuildContext build, List<ProcessWork> processes)
    {
        foreach (var group in processes.Where(work => work.Process.Loops > 0).GroupBy(FolderOf))
        {
            if (group.FirstOrDefault(work => work.Card != group.First().Card) is { } other)
            {
                throw CardErrors.SameFiles(other.Card.Card.Location, group.First().Card.Card.Location.File, other.Folder).ToException();
            }

            var families = Find(build, group.Key, [.. group]);
            foreach (var work in group)
            {
                work.Families = families;
                work.Report.Families = work.Amplitudes.Entries.Select(entry => entry.Stored.Loop.Key).Distinct()
                    .SelectMany(integrand => families.Terms[integrand], (_, term) => term.Family).Distinct().Count();
            }

            FamilyWriter.Write(build, [.. group]);
        }

        var summaries = processes.ConvertAll(work => new ProcessSummary(
            work.Process.Name, work.Stem, work.Process.Loops, work.Amplitudes.Entries.Count,
            work.Report.Families > 0 ? work.Families?.Folder : null, work.Report.Families));
        var unit = Key.Of(build.FormatsKey, Key.Of(["project", .. summaries.Select(summary => summary.ToString())]));
        build.Output.Ensure(Stage.Families, unit, () => build.Formats.SelectMany(format => format.Project(summaries)));
    }

    /// <summary>Shared families are named after what their processes have in common: the masses of the legs, and equal momenta.</summary>
    private static string FolderOf(ProcessWork work)
    {
        var process = work.Process;
        var masses = process.Legs.ToLookup(leg => leg.IsIncoming, leg => leg.IsOffShell ? "off" : leg.Particle.Mass);
        var name = !process.Families.Shared ? process.Name : string.Join('_', [
            "shared", .. masses[true], "TO", .. masses[false], .. process.Kinematics.Symmetry.Select(pair => $"{pair.Key + 1}is{pair.Value + 1}"),
            $"{process.Loops}Loop",
        ]);
        return $"{work.Folder}/{name}_{(process.Families.Mode == FamilyMode.PakAlgorithm ? "Pak" : "Canonicalization")}_topologies";
    }

    private static FamilySet Find(BuildContext build, string folder, List<ProcessWork> group)
    {
        var (process, pins) = (group[0].Process, build.Lock.Of(folder, LockFile.Family));
        var integrands = group.SelectMany(work => work.Amplitudes.Entries, (_, entry) => entry.Stored.Loop)
            .DistinctBy(integrand => integrand.Key).OrderBy(integrand => integrand.Key.Value).ToList();
        var problem = Key.Of([
            Key.Tool,
            Key.Of([$"{process.Loops} {process.Families}", .. ProcessRecords.ScalarProducts(process.Kinematics).Select(product => product.ToString())]),
            .. integrands.Select(integrand => integrand.Key),
        ]);
        var before = NameInCache();
        var bytes = build.Cache.GetOrAdd(before, () =>
        {
            build.Explain(folder, "the cache has no families for these denominators");
            build.Progress($"{folder}: searching families for {integrands.Count} sets of denominators", "", 0);
            return Search(build, folder, process, integrands, pins).ToBytes();
        });

        // A cached result has numbered its new families in ascending order, as the lock file now does again.
        var families = FamilySet.Read(folder, bytes);
        foreach (var family in families.Families.Values)
        {
            pins.NumberOf(Print(family, process));
        }

        if (NameInCache() is var after && after != before)
        {
            build.Cache.Put(after, bytes);
        }

        return families;

        string NameInCache() =>
            $"families/{Key.Of(problem, Key.Of([$"{pins.Highest}", .. Pinned(pins, process).Select(pin => $"{pin.Number} {Print(pin.Family, process)}")]))}";
    }

    private static FamilySet Search(BuildContext build, string folder, Process process, List<Integrand> integrands, Pins pins)
    {
        var pinned = Pinned(pins, process);
        var powers = integrands.ConvertAll(integrand => integrand.Powers);
        var cover = FamilySearch.Find(powers, process.Loops, process.Kinematics, process.Families, [.. pinned.Select(pin => pin.Family)], build.Parallel,
            (what, done, total) => build.Progress(folder, what, done, total));
        var used = cover.Terms.SelectMany(terms => terms, (_, term) => term.Family).Distinct().Order().ToList();
        var numbers = used.ToDictionary(family => family, family => pins.NumberOf(Print(cover.Families[family], process)));
        var others = process.Families.RecheckMomentumShifts
            ? FamilySearch.Recheck(powers, cover, process.Loops, process.Kinematics, process.Families, build.Parallel)
            : [];
        return new FamilySet(folder, used.ToImmutableSortedDictionary(family => numbers[family], family => cover.Families[family]),
            Numbered(cover.Terms), Numbered(others));

        Dictionary<Key, ImmutableArray<FamilyTerm>> Numbered(IEnumerable<ImmutableArray<FamilyTerm>> all) => integrands
            .Zip(all, (integrand, terms) => (integrand.Key, terms.Select(term => term with { Family = numbers[term.Family] }).ToImmutableArray()))
            .ToDictionary();
    }

    private static string Print(Family family, Process process) => string.Join(' ', family.Denominators.Select(line => line.Print(process.Kinematics.Names)));

    /// <summary>A pinned family rests while its momenta or masses do not exist in the process.</summary>
    private static List<(int Number, Family Family)> Pinned(Pins pins, Process process)
    {
        var pinned = new List<(int, Family)>();
        foreach (var (text, number) in pins.Numbers.OrderBy(pin => pin.Value))
        {
            new DiagnosticBag().Try(() =>
            {
                var family = new Family([.. text.Split(' ').Select(line => Denominator.Parse(line, process.Kinematics.Names))]);
                if (Print(family, process) == text && FamilySearch.IsValid(family, process.Loops, process.Kinematics)
                    && family.Denominators.All(line => line.IsMassless || process.Theory.Parameters.ContainsKey(line.Mass)))
                {
                    pinned.Add((number, family));
                }
            });
        }

        return pinned;
    }
}
