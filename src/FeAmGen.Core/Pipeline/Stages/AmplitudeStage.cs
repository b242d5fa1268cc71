using System.Collections.Concurrent;
using FeAmGen.Algebra;
using FeAmGen.Amplitudes;
using FeAmGen.Families;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Records;
using FeAmGen.Threading;

namespace FeAmGen.Pipeline;

/// <summary>Computes the amplitudes of a process that the cache lacks, numbers all of them, and writes what has changed.</summary>
internal sealed class AmplitudeStage
{
    private readonly BuildContext build;
    private readonly ProcessWork work;
    private readonly RuleKeys keys;
    private readonly AmplitudeBuilder builder;
    private readonly Explanation explanation;
    private readonly Key kinematics;
    private readonly string prefix;
    private readonly Dictionary<Key, StoredAmplitude> cached = [];
    private readonly Dictionary<Key, Integrand> integrands = [];
    private readonly ConcurrentDictionary<Key, Integrand> newIntegrands = new();

    /// <summary>By rule, whether an amplitude uses it; a field counts only on an internal line.</summary>
    private readonly bool[] used;

    public AmplitudeStage(BuildContext build, ProcessWork work)
    {
        (this.build, this.work, keys, builder) = (build, work, new RuleKeys(work.Process, work.Diagrams), new AmplitudeBuilder(work.Process));
        explanation = new Explanation(build, work, keys);
        kinematics = Key.Of([.. ProcessRecords.ScalarProducts(work.Process.Kinematics).Select(product => $"{product.Key}={product.Value}")]);
        prefix = $"amplitudes/{Key.Of(Key.Tool, keys.Options, kinematics)}/";
        used = new bool[keys.Rules.Length];
    }

    public void Run()
    {
        foreach (var name in build.Cache.NamesStartingWith(prefix).Where(name => build.Cache.Contains(name + AmplitudePack.IndexSuffix)))
        {
            foreach (var (key, stored) in AmplitudePack.ReadIndex(name, build.Cache.Get(name + AmplitudePack.IndexSuffix)!, integrands))
            {
                cached[key] = stored;
            }
        }

        var (entries, pins) = (new List<AmplitudeEntry>(), build.Lock.Of(work.Stem, LockFile.Diagram));
        using (var workers = new OrderedWorkers<Batch>(build.Parallel, batch => Store(batch, entries, pins)))
        {
            for (var batch = 0; batch < work.Diagrams.Batches.Length; batch++)
            {
                var own = batch;
                workers.Add(() => Compute(own));
            }

            workers.Finish();
        }

        explanation.Finish();
        var table = work.Diagrams.Table;
        var interactions = table.Interactions.Where((_, i) => used[table.Fields.Length + i]).ToList();
        var lines = table.Fields.Where((_, i) => used[i]).ToList();
        builder.Rules.Warnings(interactions, lines).ToList().ForEach(build.Diagnostics.Add);
        entries.Sort((a, b) => a.Number.CompareTo(b.Number));
        work.Amplitudes = new AmplitudeSet(build, work, entries);
        var record = ProcessRecords.Of(work.Process, interactions, lines, work.Amplitudes.Vers);
        work.Output = new ProcessOutput(record, work.Stem, entries.ConvertAll(entry => entry.Number));
        AmplitudeWriter.Write(build, work);
    }

    private Batch Compute(int batch)
    {
        using var pack = new AmplitudePack();
        var found = new List<Found>();
        foreach (var diagram in work.Diagrams.Codec.Decode(work.Diagrams.Batches[batch]))
        {
            var (identity, rules) = (new Key(work.Diagrams.Codec.Identity(diagram)), keys.RulesOf(diagram));
            var key = keys.KeyOf(diagram, identity, rules);
            var isKnown = cached.TryGetValue(key, out var stored);
            var isKept = stored.Pack is not null;
            if (!isKnown)
            {
                build.Cancellation.ThrowIfCancellationRequested();
                var amplitude = builder.Build(diagram).Amplitude;
                pack.Add(key, amplitude, IntegrandOf(amplitude?.TreeDenominators ?? [], 0), IntegrandOf(amplitude?.LoopDenominators ?? [], work.Process.Loops));
                isKept = amplitude is not null;
            }

            for (var i = diagram.Topology.Legs; isKept && i < rules.Length; i++)
            {
                used[rules[i]] = true;
            }

            found.Add(new Found(identity, key, isKnown ? null : rules));
        }

        return new Batch(batch, found, pack.Close());
    }

    private Integrand IntegrandOf(ImmutableArray<DenominatorPower> powers, int loops) =>
        newIntegrands.GetOrAdd(Key.Of(Binary.Write(writer => writer.WriteDenominators(powers))).With(loops), key => new Integrand(
            key, powers, loops > 0 && Scalelessness.IsScaleless([.. powers.Select(power => power.Denominator)], loops, work.Process.Kinematics)));

    private void Store(Batch batch, List<AmplitudeEntry> entries, Pins pins)
    {
        var fresh = new Dictionary<Key, StoredAmplitude>();
        if (batch.Pack is var (index, expressions))
        {
            var name = prefix + Key.Of(index);
            build.Cache.Put(name, expressions);
            fresh = AmplitudePack.ReadIndex(name, build.Cache.Put(name + AmplitudePack.IndexSuffix, index), integrands).ToDictionary();
        }

        foreach (var (place, (identity, key, rules)) in batch.Diagrams.Index())
        {
            var stored = rules is null ? cached[key] : fresh[key];
            if (stored.Pack is null)
            {
                work.Report.Dropped++;
                continue;
            }

            var id = identity.ToString();
            var isNew = !pins.Numbers.ContainsKey(id);
            entries.Add(new AmplitudeEntry(pins.NumberOf(id), Key.Of(key, kinematics), batch.Number, place, stored));
            build.Cache.Touch(stored.Pack);
            if (rules is null)
            {
                work.Report.Reused++;
            }
            else
            {
                work.Report.Computed++;
                explanation.Add(entries[^1].Number, isNew, rules);
            }
        }

        build.Progress(work.Process.Name, "amplitudes", entries.Count + work.Report.Dropped, work.Report.Graphs);
    }

    /// <summary><paramref name="Rules"/> is null if the cache had the amplitude.</summary>
    private readonly record struct Found(Key Identity, Key Key, int[]? Rules);

    private sealed record Batch(int Number, List<Found> Diagrams, (byte[] Index, byte[] Expressions)? Pack);
}
