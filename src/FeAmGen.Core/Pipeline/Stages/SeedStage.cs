using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Loading;
using FeAmGen.Processes;

namespace FeAmGen.Pipeline;

/// <summary>Expands the cards into processes, and writes a process card for each subprocess of a seed.</summary>
internal static class SeedStage
{
    public static List<ProcessWork> Expand(BuildContext build, List<LoadedCard> cards) =>
        build.Loader.Expand(cards, build.Settings.Families).ConvertAll(loaded => new ProcessWork(loaded.Card, loaded.Folder, loaded.Process));

    public static void WriteCards(BuildContext build, List<ProcessWork> processes)
    {
        foreach (var work in processes.Where(work => work.Card.IsSeed))
        {
            var text = CardWriter.Write(work.Process, work.Card.Options, work.Card.Card);
            build.Output.Ensure(Stage.Seeds, Key.Of(CardPath(work), text), () => [new OutputFile(CardPath(work), text)]);
        }
    }

    private static string CardPath(ProcessWork work) => $"{work.Folder}/{ParticleNames.OfLegs(work.Process.Legs)}.yaml";
}
