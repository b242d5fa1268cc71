using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>Counts the diagrams without storing them or touching the output.</summary>
internal sealed class CountStage : Stage
{
    public override string Name => "Count";

    public override Stage After => Models;

    public override IReadOnlyList<string> ItemKinds => Models.ItemKinds;

    public override IReadOnlyList<string> Options => ["MaxDiagrams"];

    public override IEnumerable<Part> Plan(BuildSettings settings) =>
        [new Part("the cards", ModelStage.KeyOf(settings), Run)];

    private static List<Item> Run(PartContext part) => SeedStage.Expand(part).ConvertAll(loaded =>
    {
        var item = new Item(Items.Process, loaded.Stem)
            .With(ProcessItem.Name, loaded.Process.Name)
            .With(ProcessItem.Folder, loaded.Folder);
        var count = DiagramSet.Generate(part, new ReadyProcess(loaded), part.Settings.MaxDiagrams, _ => [], _ => { });
        return count.Check(part, loaded.Process, item);
    });
}
