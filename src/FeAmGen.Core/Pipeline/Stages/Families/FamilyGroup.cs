using FeAmGen.Algebra;
using FeAmGen.Caching;
using FeAmGen.Diagnostics;
using FeAmGen.Families;
using FeAmGen.IO;
using FeAmGen.Processes;
using FeAmGen.Records;

namespace FeAmGen.Pipeline;

/// <summary>
/// Processes with the families that they share: from the cache, or else searched from those in the lock file.
/// </summary>
internal sealed class FamilyGroup
{
    private readonly PartContext part;
    private readonly Process process;
    private readonly Pins pins;
    private readonly List<Integrand> integrands;

    public FamilyGroup(PartContext part, string folder, List<AmplitudeSet> processes)
    {
        this.part = part;
        Folder = folder;
        Processes = processes;
        process = processes[0].Process;
        pins = part.Lock.Of(folder, LockFile.Family);
        integrands = [.. processes.SelectMany(amplitudes => amplitudes.Entries, (_, entry) => entry.Stored.Loop)
            .DistinctBy(integrand => integrand.Key).OrderBy(integrand => integrand.Key.Value)];
        var bytes = part.Cache.GetOrAdd(NameInCache(), () => Search().ToBytes());
        Set = FamilySet.Read(bytes);

        // A cached result has numbered its new families in ascending order, as the lock file now does again.
        foreach (var family in Set.Families.Values)
        {
            pins.NumberOf(Print(family));
        }

        part.Cache.GetOrAdd(NameInCache(), () => bytes);
        Hash = Key.Of([Key.Of(folder), Key.Of(bytes), .. processes.Select(amplitudes => amplitudes.DenominatorHash)]);
    }

    /// <summary>Below the output folder.</summary>
    public string Folder { get; }

    public List<AmplitudeSet> Processes { get; }

    public FamilySet Set { get; }

    /// <summary>Covers the families, and which amplitudes each holds.</summary>
    public Key Hash { get; }

    public int CountFamilies(AmplitudeSet amplitudes) => amplitudes.Entries.Select(entry => entry.Stored.Loop).Distinct()
        .SelectMany(integrand => Set.Terms[integrand.Key], (_, term) => term.Family).Distinct().Count();

    private string NameInCache()
    {
        var products = ProcessRecords.ScalarProducts(process.Kinematics).Select(product => product.ToString());
        var problem = Key.Of([$"{process.Loops} {process.Families}", .. products]);
        var pinned = Key.Of([$"{pins.Highest}", .. Pinned().Select(pin => $"{pin.Number} {Print(pin.Family)}")]);
        return $"families/{Key.Of([Key.Tool, problem, pinned, .. integrands.Select(integrand => integrand.Key)])}";
    }

    private FamilySet Search()
    {
        part.Explain(Folder, "the cache has no families for these denominators");
        part.Progress($"{Folder}: searching families for {integrands.Count} sets of denominators", "", 0);
        var powers = integrands.ConvertAll(integrand => integrand.Powers);
        ImmutableArray<Family> pinned = [.. Pinned().Select(pin => pin.Family)];
        void Show(string what, long done, long total) => part.Progress(Folder, what, done, total);
        var cover = FamilySearch.Find(
            powers, process.Loops, process.Kinematics, process.Families, pinned, part.Parallel, Show);
        var others = process.Families.RecheckMomentumShifts
            ? FamilySearch.Recheck(powers, cover, process.Loops, process.Kinematics, process.Families, part.Parallel, Show)
            : [];
        var used = cover.Terms.SelectMany(terms => terms, (_, term) => term.Family).Distinct().Order().ToList();
        var numbers = used.ToDictionary(family => family, family => pins.NumberOf(Print(cover.Families[family])));
        var families = used.ToImmutableSortedDictionary(family => numbers[family], family => cover.Families[family]);
        return new FamilySet(families, Numbered(cover.Terms), Numbered(others));

        Dictionary<Key, ImmutableArray<FamilyTerm>> Numbered(IEnumerable<ImmutableArray<FamilyTerm>> all) =>
            integrands.Zip(all).ToDictionary(
                pair => pair.First.Key,
                pair => pair.Second.Select(term => term with { Family = numbers[term.Family] }).ToImmutableArray());
    }

    private string Print(Family family) =>
        string.Join(' ', family.Denominators.Select(line => line.Print(process.Kinematics.Names)));

    /// <summary>A pinned family rests while its momenta or masses do not exist in the process.</summary>
    private List<(int Number, Family Family)> Pinned()
    {
        var pinned = new List<(int, Family)>();
        foreach (var (text, number) in pins.Numbers.OrderBy(pin => pin.Value))
        {
            new DiagnosticBag().Try(() =>
            {
                var family = new Family(
                    [.. text.Split(' ').Select(line => Denominator.Parse(line, process.Kinematics.Names))]);
                var hasMasses = family.Denominators.All(
                    line => line.IsMassless || process.Theory.Parameters.ContainsKey(line.Mass));
                if (hasMasses && Print(family) == text && FamilySearch.IsValid(family, process.Loops, process.Kinematics))
                {
                    pinned.Add((number, family));
                }
            });
        }

        return pinned;
    }
}
