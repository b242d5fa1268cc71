using FeAmGen.Algebra;
using FeAmGen.IO;

namespace FeAmGen.Caching;

/// <summary>All that stays in memory of one amplitude.</summary>
/// <param name="Number">As the lock file pins it.</param>
/// <param name="Key">Covers its content, and not its number.</param>
/// <param name="Batch">The batch of its diagram.</param>
/// <param name="Place">The diagram's place in that batch.</param>
/// <param name="Stored">Where the cache has its expression.</param>
internal sealed record AmplitudeEntry(int Number, Key Key, int Batch, int Place, StoredAmplitude Stored);

/// <summary>
/// The amplitudes of a process in ascending order. It is cached, to spare a later build a pass over all diagrams.
/// </summary>
/// <param name="Entries">Without the graphs that are dropped as zero.</param>
/// <param name="UsedRules">By the numbers of <see cref="RuleKeys"/>; a field counts only on an internal line.</param>
/// <param name="Vers">The N of each tree propagator's <c>verN</c>.</param>
internal sealed record AmplitudeTable(
    ImmutableArray<AmplitudeEntry> Entries, ImmutableArray<bool> UsedRules, Dictionary<Denominator, int> Vers)
{
    public IEnumerable<string> Packs => Entries.Select(entry => entry.Stored.Pack!).Distinct();

    public static AmplitudeTable Read(byte[] bytes)
    {
        using var reader = Binary.Reader(bytes);
        var packs = reader.ReadList(reader.ReadString);
        var integrands = reader.ReadList(() => Integrand.Read(reader));
        int Number() => reader.Read7BitEncodedInt();
        var entries = reader.ReadList(() => new AmplitudeEntry(
            Number(),
            Key.Read(reader),
            Number(),
            Number(),
            new StoredAmplitude(packs[Number()], Number(), integrands[Number()], integrands[Number()])));
        var usedRules = reader.ReadList(reader.ReadBoolean);
        var vers = reader.ReadDenominators().ToDictionary(line => line.Denominator, _ => Number());
        return new AmplitudeTable(entries, usedRules, vers);
    }

    public byte[] ToBytes() => Binary.Write(writer =>
    {
        var packs = new OrderedDictionary<string, string>(Packs.Select(pack => KeyValuePair.Create(pack, pack)));
        var integrands = new OrderedDictionary<Key, Integrand>();
        foreach (var entry in Entries)
        {
            integrands.TryAdd(entry.Stored.Tree.Key, entry.Stored.Tree);
            integrands.TryAdd(entry.Stored.Loop.Key, entry.Stored.Loop);
        }

        writer.WriteList(packs.Keys, writer.Write);
        writer.WriteList(integrands.Values, integrand => integrand.Write(writer));
        writer.WriteList(Entries, entry =>
        {
            writer.Write7BitEncodedInt(entry.Number);
            entry.Key.Write(writer);
            writer.Write7BitEncodedInt(entry.Batch);
            writer.Write7BitEncodedInt(entry.Place);
            writer.Write7BitEncodedInt(packs.IndexOf(entry.Stored.Pack!));
            writer.Write7BitEncodedInt(entry.Stored.Offset);
            writer.Write7BitEncodedInt(integrands.IndexOf(entry.Stored.Tree.Key));
            writer.Write7BitEncodedInt(integrands.IndexOf(entry.Stored.Loop.Key));
        });
        writer.WriteList(UsedRules, writer.Write);
        writer.WriteDenominators([.. Vers.Keys.Select(line => new DenominatorPower(line, 1))]);
        Vers.Values.ToList().ForEach(writer.Write7BitEncodedInt);
    });
}
