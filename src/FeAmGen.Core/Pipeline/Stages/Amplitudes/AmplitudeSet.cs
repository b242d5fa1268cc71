using FeAmGen.Algebra;
using FeAmGen.Caching;
using FeAmGen.Diagrams;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Models;
using FeAmGen.Processes;
using FeAmGen.Records;

namespace FeAmGen.Pipeline;

/// <summary>
/// The numbered amplitudes of a process. They are computed if the cache lacks them, and fetched as they are needed.
/// </summary>
internal sealed class AmplitudeSet
{
    private const int MaxOpen = 64;

    private readonly PartContext part;
    private readonly AmplitudeRecords records;
    private readonly Dictionary<Key, Key> verKeys = [];
    private readonly OrderedDictionary<string, Lazy<byte[]>> packs = [];
    private readonly OrderedDictionary<int, Lazy<Diagram[]>> batches = [];

    public AmplitudeSet(PartContext part, Item item)
    {
        this.part = part;
        Ready = ProcessItem.Load(part, item);
        Diagrams = DiagramSet.Of(part, Ready);
        var keys = new RuleKeys(Process, Diagrams.Table, Diagrams.Codec);
        var explanation = new Explanation(part, Ready, keys);
        var table = TableOf(item, () => new AmplitudePass(part, Ready, Diagrams, keys, explanation).Run());
        var vers = table.Vers;
        Entries = table.Entries;
        Computed = explanation.Finish();
        foreach (var tree in Entries.Select(entry => entry.Stored.Tree).Distinct())
        {
            verKeys[tree.Key] = tree.Powers.Aggregate(default(Key), (key, power) => key.With(vers[power.Denominator]));
        }

        Lines = [.. Diagrams.Table.Fields.Where((_, rule) => table.UsedRules[rule])];
        Interactions = [.. Diagrams.Table.Interactions.Where((_, vertex) => table.UsedRules[keys.RuleOfVertex(vertex)])];
        records = new AmplitudeRecords(Process, vers);
        var record = ProcessRecords.Of(Process, Interactions, Lines, vers);
        Output = new ProcessOutput(record, Ready.Stem, [.. Entries.Select(entry => entry.Number)]);
        var numbers = Binary.Write(writer => writer.WriteList(Output.Numbers, writer.Write));
        OutputKey = Key.Of(Key.Of(Ready.Stem), Key.Of(Json.Compact(record)), Key.Of(numbers));
    }

    public ReadyProcess Ready { get; }

    public Process Process => Ready.Process;

    public DiagramSet Diagrams { get; }

    /// <summary>In ascending order of their numbers.</summary>
    public ImmutableArray<AmplitudeEntry> Entries { get; }

    /// <summary>How many of them the cache lacked.</summary>
    public int Computed { get; }

    /// <summary>The fields on internal lines.</summary>
    public List<Particle> Lines { get; }

    public List<Interaction> Interactions { get; }

    /// <summary>Of tree lines and of loops, with repeats.</summary>
    public IEnumerable<Denominator> Denominators => Entries.Select(entry => entry.Stored.Tree)
        .Concat(Entries.Select(entry => entry.Stored.Loop))
        .DistinctBy(product => product.Key)
        .SelectMany(product => product.Powers, (_, power) => power.Denominator);

    public ProcessOutput Output { get; }

    /// <summary>Covers <see cref="Output"/>.</summary>
    public Key OutputKey { get; }

    /// <summary>Covers the process and every amplitude.</summary>
    public Key Hash => Key.Of([OutputKey, .. Entries.Select(ContentOf)]);

    /// <summary>
    /// Covers the process and the loop denominators of every amplitude, which is all that families need.
    /// </summary>
    public Key DenominatorHash => Key.Of([OutputKey, .. Entries.Select(entry => entry.Stored.Loop.Key)]);

    /// <summary>For a later stage, which must find the amplitudes as its item describes them.</summary>
    public static AmplitudeSet Of(PartContext part, Item item)
    {
        var amplitudes = new AmplitudeSet(part, item);
        return amplitudes.Hash == Key.Parse(item[ProcessItem.AmplitudeHash]) || part.Settings.DryRun
            ? amplitudes
            : throw BuildErrors.ChangedMeanwhile(item[ProcessItem.Card]).ToException();
    }

    /// <summary>Covers all of the amplitude's record but its number.</summary>
    public Key ContentOf(AmplitudeEntry entry) => Key.Of(entry.Key, verKeys[entry.Stored.Tree.Key]);

    /// <summary>
    /// Reads the cache on the calling thread, and leaves the rest to a function that any thread may call.
    /// </summary>
    public Func<AmplitudeRecord> Fetch(AmplitudeEntry entry)
    {
        var pack = Open(packs, entry.Stored.Pack!, name =>
        {
            var compressed = part.Cache.Peek(name)!;
            return new Lazy<byte[]>(() => Binary.Decompress(compressed));
        });
        var batch = Open(batches, entry.Batch, number => new(() => [.. Diagrams.Codec.Decode(Diagrams.Batches[number])]));
        return () =>
        {
            var diagram = batch.Value[entry.Place];
            var identity = new Key(Diagrams.Codec.Identity(diagram)).ToString();
            var amplitude = AmplitudePack.Read(pack.Value, entry.Stored);
            return records.Of(entry.Number, identity, diagram, amplitude, entry.Stored.Loop.IsScaleless);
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
        if (!open.TryGetValue(key, out var value))
        {
            if (open.Count == MaxOpen)
            {
                open.RemoveAt(0);
            }

            value = load(key);
            open.Add(key, value);
        }

        return value;
    }

    /// <summary>
    /// A table is filed under the lock file's section as it left it, so one that is found needs no new number.
    /// </summary>
    private string TableName(Item item)
    {
        var inputs = Key.Of(item.Include, item[ProcessItem.ForDiagrams], item[ProcessItem.ForAmplitudes]);
        return $"table/{Key.Of(Key.Tool, inputs, part.Lock.KeyOf(item.Include))}";
    }

    private AmplitudeTable TableOf(Item item, Func<AmplitudeTable> compute)
    {
        var table = part.Cache.Get(TableName(item)) is { } bytes ? AmplitudeTable.Read(bytes) : null;
        if (table is null || !table.Packs.All(part.Cache.Contains))
        {
            table = compute();
            part.Cache.Put(TableName(item), table.ToBytes());
        }

        table.Packs.ToList().ForEach(part.Cache.Touch);
        return table;
    }
}
