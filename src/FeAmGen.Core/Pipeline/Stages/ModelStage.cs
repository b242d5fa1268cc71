using FeAmGen.Loading;

namespace FeAmGen.Pipeline;

/// <summary>Reads the cards and their models.</summary>
internal static class ModelStage
{
    public static List<LoadedCard> Run(BuildContext build) => build.Loader.Load(
        [
            .. build.Settings.SeedCards.Select(path => new CardFile(path, true)),
            .. build.Settings.ProcessCards.Select(path => new CardFile(path, false)),
            .. build.Settings.FoundCards.Select(path => new CardFile(path, null)),
        ],
        build.Settings.Project);
}
