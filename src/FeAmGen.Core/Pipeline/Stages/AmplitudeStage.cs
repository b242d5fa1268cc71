using FeAmGen.IO;
using FeAmGen.Soundness;

namespace FeAmGen.Pipeline;

/// <summary>
/// Numbers the amplitudes of each process, computes those that the cache lacks, and writes what has changed.
/// </summary>
internal sealed class AmplitudeStage : Stage
{
    public override string Name => "Amplitudes";

    public override Stage After => Diagrams;

    public override IReadOnlyList<string> Options => ["Formats", "Layout", "Renumber"];

    public override Stage Outdates => Pdf;

    public override IEnumerable<Part> Plan(BuildSettings settings) =>
        from item in settings.Items.Of(Items.Process)
        let key = Key.Of(item[ProcessItem.ForDiagrams], item[ProcessItem.ForAmplitudes])
        select new Part(item.Include, key, part => [Run(part, item)])
        {
            LockSection = item.Include,
            Place = ProcessItem.PlaceOf(item),
        };

    private static Item Run(PartContext part, Item item)
    {
        var amplitudes = new AmplitudeSet(part, item);
        Warn(part, item, amplitudes);
        new AmplitudeWriter(part, amplitudes).Write();
        return ProcessItem.Results(item)
            .With(ProcessItem.Amplitudes, amplitudes.Entries.Length)
            .With(ProcessItem.Dropped, amplitudes.Diagrams.Count.Graphs - amplitudes.Entries.Length)
            .With(ProcessItem.AmplitudeHash, amplitudes.Hash)
            .With(ProcessItem.DenominatorHash, amplitudes.DenominatorHash)
            .With(Items.Computed, amplitudes.Computed);
    }

    /// <summary>The tests of gauge invariance are cached, as they cost more than restoring a file.</summary>
    private static void Warn(PartContext part, Item item, AmplitudeSet amplitudes)
    {
        var inputs = Key.Of(item[ProcessItem.Definition], item[ProcessItem.Bytes]);
        using var reader = Binary.Reader(part.Cache.GetOrAdd($"warnings/{Key.Of(Key.Tool, inputs)}", () =>
        {
            part.Progress($"{amplitudes.Process.Name}: testing gauge invariance", "", 0);
            var warnings = ProcessWarnings.Of(
                amplitudes.Process, amplitudes.Interactions, amplitudes.Lines, amplitudes.Denominators);
            return Binary.Write(writer => writer.WriteList(warnings, writer.WriteDiagnostic));
        }));
        reader.ReadList(reader.ReadDiagnostic).ToList().ForEach(part.Diagnostics.Add);
    }
}
