using System.Collections.Concurrent;
using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Caching;
using FeAmGen.Diagrams;
using FeAmGen.Families;
using FeAmGen.IO;
using FeAmGen.Records;
using FeAmGen.Threading;

namespace FeAmGen.Pipeline;

/// <summary>
/// One pass over the diagrams of a process. It computes the amplitudes that the cache lacks, and numbers all.
/// </summary>
internal sealed class AmplitudePass
{
    private readonly PartContext part;
    private readonly ReadyProcess ready;
    private readonly DiagramSet diagrams;
    private readonly RuleKeys keys;
    private readonly Explanation explanation;
    private readonly AmplitudeBuilder builder;
    private readonly Key kinematics;
    private readonly string packPrefix;
    private readonly Dictionary<Key, StoredAmplitude> cached = [];
    private readonly Dictionary<Key, Integrand> integrands = [];
    private readonly ConcurrentDictionary<Key, Integrand> newIntegrands = new();
    private readonly List<AmplitudeEntry> entries = [];
    private readonly bool[] usedRules;
    private int graphsDone;

    public AmplitudePass(PartContext part, ReadyProcess ready, DiagramSet diagrams, RuleKeys keys, Explanation explanation)
    {
        this.part = part;
        this.ready = ready;
        this.diagrams = diagrams;
        this.keys = keys;
        this.explanation = explanation;
        builder = new AmplitudeBuilder(ready.Process);
        var products = ProcessRecords.ScalarProducts(ready.Process.Kinematics);
        kinematics = Key.Of([.. products.Select(product => $"{product.Key}={product.Value}")]);
        packPrefix = $"amplitudes/{Key.Of(Key.Tool, keys.Options, kinematics)}/";
        usedRules = new bool[keys.Rules.Length];
    }

    public AmplitudeTable Run()
    {
        ReadIndices();
        var pins = part.Lock.Of(ready.Stem, LockFile.Diagram);
        using var workers = new OrderedWorkers<Batch>(part.Parallel, batch => Store(batch, pins));
        foreach (var batch in Enumerable.Range(0, diagrams.Batches.Length))
        {
            workers.Add(() => Compute(batch));
        }

        workers.Finish();
        entries.Sort((a, b) => a.Number.CompareTo(b.Number));
        return new AmplitudeTable([.. entries], [.. usedRules], NumberTreePropagators());
    }

    private Dictionary<Denominator, int> NumberTreePropagators()
    {
        var legs = ready.Process.Kinematics;
        var pins = part.Lock.Of(ready.Stem, LockFile.Ver);
        return entries.Select(entry => entry.Stored.Tree).Distinct()
            .SelectMany(tree => tree.Powers, (_, power) => power.Denominator).Distinct()
            .OrderBy(line => CanonicalForm.Number(line.Momentum, 0)).ThenBy(line => line)
            .ToDictionary(line => line, line => pins.NumberOf(line.Print(legs.Names), legs.FirstFreeVer));
    }

    private void ReadIndices()
    {
        foreach (var pack in part.Cache.NamesStartingWith(packPrefix))
        {
            var index = part.Cache.Get(pack + AmplitudePack.IndexSuffix);
            foreach (var (key, stored) in index is null ? [] : AmplitudePack.ReadIndex(pack, index, integrands))
            {
                cached[key] = stored;
            }
        }
    }

    private Batch Compute(int batch)
    {
        using var pack = new AmplitudePack();
        var found = new List<Found>();
        foreach (var diagram in diagrams.Codec.Decode(diagrams.Batches[batch]))
        {
            var identity = new Key(diagrams.Codec.Identity(diagram));
            var rules = keys.RulesOf(diagram);
            var key = keys.KeyOf(diagram, identity, rules);
            var isCached = cached.TryGetValue(key, out var stored);
            var isKept = isCached ? !stored.IsDropped : AddTo(pack, key, diagram);
            for (var internalRule = diagram.Topology.Legs; isKept && internalRule < rules.Length; internalRule++)
            {
                usedRules[rules[internalRule]] = true;
            }

            found.Add(new Found(identity, key, isCached, rules));
        }

        return new Batch(batch, found, pack.Close());
    }

    /// <summary>False if the graph is dropped as zero.</summary>
    private bool AddTo(AmplitudePack pack, Key key, Diagram diagram)
    {
        part.Cancellation.ThrowIfCancellationRequested();
        var amplitude = builder.Build(diagram).Amplitude;
        var tree = IntegrandOf(amplitude?.TreeDenominators ?? [], loops: 0);
        var loop = IntegrandOf(amplitude?.LoopDenominators ?? [], ready.Process.Loops);
        pack.Add(key, amplitude, tree, loop);
        return amplitude is not null;
    }

    private Integrand IntegrandOf(ImmutableArray<DenominatorPower> powers, int loops)
    {
        var encoded = Binary.Write(writer => writer.WriteDenominators(powers));
        return newIntegrands.GetOrAdd(Key.Of(encoded).With(loops), key =>
        {
            var lines = powers.Select(power => power.Denominator);
            return new Integrand(
                key, encoded, loops > 0 && Scalelessness.IsScaleless([.. lines], loops, ready.Process.Kinematics));
        });
    }

    private void Store(Batch batch, Pins pins)
    {
        var fresh = new Dictionary<Key, StoredAmplitude>();
        if (batch.Pack is var (index, expressions))
        {
            var pack = packPrefix + Key.Of(index);
            part.Cache.Put(pack, expressions);
            part.Cache.Put(pack + AmplitudePack.IndexSuffix, index);
            fresh = AmplitudePack.ReadIndex(pack, index, integrands).ToDictionary();
        }

        foreach (var (place, found) in batch.Diagrams.Index())
        {
            var stored = found.IsCached ? cached[found.Key] : fresh[found.Key];
            if (stored.IsDropped)
            {
                continue;
            }

            var identity = found.Identity.ToString();
            var isNew = !found.IsCached && !pins.Numbers.ContainsKey(identity);
            var number = pins.NumberOf(identity);
            entries.Add(new AmplitudeEntry(number, Key.Of(found.Key, kinematics), batch.Number, place, stored));
            if (!found.IsCached)
            {
                explanation.Add(number, isNew, found.Rules);
            }
        }

        graphsDone += batch.Diagrams.Count;
        part.Progress(ready.Process.Name, "amplitudes", graphsDone, diagrams.Count.Graphs);
    }

    private readonly record struct Found(Key Identity, Key Key, bool IsCached, int[] Rules);

    private sealed record Batch(int Number, List<Found> Diagrams, (byte[] Index, byte[] Expressions)? Pack);
}
