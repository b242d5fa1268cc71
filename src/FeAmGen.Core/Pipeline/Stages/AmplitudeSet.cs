using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Diagrams;
using FeAmGen.IO;
using FeAmGen.Records;

namespace FeAmGen.Pipeline;

/// <summary>All that a build keeps in memory of one amplitude. <paramref name="Key"/> covers its content, and not its number.</summary>
internal readonly record struct AmplitudeEntry(int Number, Key Key, int Batch, int Place, StoredAmplitude Stored);

/// <summary>The numbered amplitudes of a process, which are fetched from the cache as they are needed.</summary>
internal sealed class AmplitudeSet
{
    private const int MaxOpen = 64;

    private readonly BuildContext build;
    private readonly ProcessWork work;
    private readonly AmplitudeRecords records;
    private readonly Dictionary<Key, Key> verKeys = [];
    private readonly OrderedDictionary<string, Lazy<byte[]>> packs = [];
    private readonly OrderedDictionary<int, Lazy<Diagram[]>> batches = [];

    /// <summary>Gives the tree propagators their <c>ver</c> numbers.</summary>
    public AmplitudeSet(BuildContext build, ProcessWork work, List<AmplitudeEntry> entries)
    {
        (this.build, this.work, Entries) = (build, work, entries);
        var (kinematics, pins) = (work.Process.Kinematics, build.Lock.Of(work.Stem, LockFile.Ver));
        var trees = entries.Select(entry => entry.Stored.Tree).DistinctBy(tree => tree.Key).ToList();
        Vers = trees.SelectMany(tree => tree.Powers, (_, power) => power.Denominator).Distinct()
            .OrderBy(line => CanonicalForm.Number(line.Momentum, 0)).ThenBy(line => line)
            .ToDictionary(line => line, line => pins.NumberOf(line.Print(kinematics.Names), kinematics.FirstFreeVer));
        trees.ForEach(tree => verKeys[tree.Key] = tree.Powers.Aggregate(default(Key), (key, power) => key.With(Vers[power.Denominator])));
        records = new AmplitudeRecords(work.Process, Vers);
    }

    /// <summary>In ascending order of their numbers.</summary>
    public List<AmplitudeEntry> Entries { get; }

    public Dictionary<Denominator, int> Vers { get; }

    /// <summary>Covers all of the amplitude's record but its number.</summary>
    public Key ContentOf(AmplitudeEntry entry) => Key.Of(entry.Key, verKeys[entry.Stored.Tree.Key]);

    /// <summary>Reads the cache on the calling thread, and leaves the rest to a function that any thread may call.</summary>
    public Func<AmplitudeRecord> Fetch(AmplitudeEntry entry)
    {
        var pack = Open(packs, entry.Stored.Pack!, name =>
        {
            var compressed = build.Cache.Peek(name)!;
            return new Lazy<byte[]>(() => Binary.Decompress(compressed));
        });
        var (codec, encoded) = (work.Diagrams.Codec, work.Diagrams.Batches[entry.Batch]);
        var batch = Open(batches, entry.Batch, _ => new Lazy<Diagram[]>(() => [.. codec.Decode(encoded)]));
        return () =>
        {
            var diagram = batch.Value[entry.Place];
            var id = new Key(codec.Identity(diagram)).ToString();
            return records.Of(entry.Number, id, diagram, AmplitudePack.Read(pack.Value, entry.Stored), entry.Stored.Loop.IsScaleless);
        };
    }

    /// <summary>Lets go of what <see cref="Fetch"/> keeps at hand.</summary>
    public void Release()
    {
        packs.Clear();
        batches.Clear();
    }

    private static TValue Open<TKey, TValue>(OrderedDictionary<TKey, TValue> open, TKey key, Func<TKey, TValue> load)
        where TKey : notnull
    {
        if (open.TryGetValue(key, out var value))
        {
            return value;
        }

        if (open.Count == MaxOpen)
        {
            open.RemoveAt(0);
        }

        return open[key] = load(key);
    }
}
