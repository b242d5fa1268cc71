using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Processes;

namespace FeAmGen.Pipeline;

/// <summary>Expands the cards into processes, and writes a process card for each subprocess of a seed.</summary>
internal static class SeedStage
{
    public static List<ProcessWork> Expand(BuildContext build, List<LoadedCard> cards)
    {
        var processes = new List<ProcessWork>();
        var owners = new Dictionary<string, LoadedCard>(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        foreach (var card in cards)
        {
            build.Diagnostics.Try(() =>
            {
                var (folder, own) = new CardResolver(card.Card, card.Model, card.Theory, card.IsSeed).Resolve(build.Settings.Families);
                foreach (var work in own.Select(process => new ProcessWork(card, folder, process)))
                {
                    if (Array.Find<string>(card.IsSeed ? [work.Stem, CardPath(work)] : [work.Stem], path => !owners.TryAdd(path, card)) is { } taken)
                    {
                        throw CardErrors.SameFiles(card.Card.Location, owners[taken].Card.Location.File, folder).ToException();
                    }

                    processes.Add(work);
                }
            });
            card.Card.Diagnostics.Items.ToList().ForEach(build.Diagnostics.Add);
        }

        build.Diagnostics.ThrowIfErrors();
        return [.. processes.OrderBy(process => process.Stem, StringComparer.Ordinal)];
    }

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
