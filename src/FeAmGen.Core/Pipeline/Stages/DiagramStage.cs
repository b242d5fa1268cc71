using FeAmGen.Caching;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>Puts each process's diagrams into the cache.</summary>
internal sealed class DiagramStage : Stage
{
    public override string Name => "Diagrams";

    public override Stage After => Seeds;

    public override IReadOnlyList<string> Options => ["MaxDiagrams"];

    public override IEnumerable<Part> Plan(BuildSettings settings) =>
        from item in settings.Items.Of(Items.Process)
        select new Part(item.Include, Key.Parse(item[ProcessItem.ForDiagrams]), part => Run(part, item))
        {
            Place = ProcessItem.PlaceOf(item),
        };

    private static Item[] Run(PartContext part, Item item)
    {
        var ready = ProcessItem.Load(part, item);
        var count = DiagramSet.Of(part, ready, part.Settings.MaxDiagrams).Count;
        var cache = new Item(Items.Output, Cache.FileIn(part.Settings.CachePath));
        return [count.Check(part, ready.Process, ProcessItem.Results(item)), cache];
    }
}
