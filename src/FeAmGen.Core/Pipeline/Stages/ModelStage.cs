using FeAmGen.Diagnostics;
using FeAmGen.Models;
using FeAmGen.Processes;
using FeAmGen.Steps;
using FeAmGen.Text;

namespace FeAmGen.Pipeline;

/// <summary>A card with its model, and the theory that it makes of it.</summary>
internal sealed record LoadedCard(Card Card, bool IsSeed, Model Model, TheoryOptions Options, Theory Theory, Projection? Projection);

/// <summary>Reads the cards and their models.</summary>
internal static class ModelStage
{
    public static List<LoadedCard> Run(BuildContext build)
    {
        var (settings, library, cards) = (build.Settings, new ModelLibrary(build), new List<LoadedCard>());
        var paths = settings.SeedCards.Select(path => (Path: path, IsSeed: (bool?)true))
            .Concat(settings.ProcessCards.Select(path => (Path: path, IsSeed: (bool?)false)))
            .Concat(settings.FoundCards.Where(path => !ModelLibrary.IsModel(build.Inputs.Read(path) ?? [])).Select(path => (Path: path, IsSeed: (bool?)null)))
            .DistinctBy(card => card.Path).OrderBy(card => card.Path, StringComparer.Ordinal).ToList();
        if (paths.Count == 0)
        {
            build.Diagnostics.Add(CardErrors.NoCards(new SourceLocation(settings.Project)));
        }

        foreach (var (path, isSeed) in paths)
        {
            var own = new DiagnosticBag();
            own.Try(() => cards.Add(Load(build, library, path, isSeed, own)));
            own.Items.ToList().ForEach(build.Diagnostics.Add);
        }

        if (build.Diagnostics.HasErrors)
        {
            // The cards that could be read may hold more errors, and one build reports them all.
            SeedStage.Expand(build, cards);
        }

        build.Diagnostics.ThrowIfErrors();
        return cards;
    }

    private static LoadedCard Load(BuildContext build, ModelLibrary library, string path, bool? listedAsSeed, DiagnosticBag diagnostics)
    {
        var card = Card.Read(build.Inputs.Read(path) ?? throw CardErrors.NoFile(path).ToException(), path, diagnostics);
        var isSeed = listedAsSeed ?? card["partons"]?.AsList().Length > 0;
        var name = card["model_name"] ?? throw new DiagnosticException([.. diagnostics.Items]);
        var model = library.Load(name.AsText(), name.Location);
        var options = CardOptions.Theory(card, model.Model, card.Get<Restriction?>("restriction", node => library.LoadRestriction(model, node), null));
        return new LoadedCard(card, isSeed, model.Model, options, TheoryBuilder.Build(model.Model, options), Projection.Read(card, isSeed));
    }
}
