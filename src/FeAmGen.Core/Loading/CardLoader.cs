using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Models;
using FeAmGen.Processes;
using FeAmGen.Reduction;
using FeAmGen.Text;

namespace FeAmGen.Loading;

/// <summary>
/// A card of the project. One that was found in a folder has no <paramref name="IsSeed"/>, and may be a model.
/// </summary>
internal sealed record CardFile(string Path, bool? IsSeed);

/// <summary>A card with its model, and the theory that it makes of it.</summary>
internal sealed record LoadedCard(Card Card, bool IsSeed, LoadedModel Model, TheoryOptions Options, Theory Theory, Projection? Projection)
{
    /// <summary>Covers the content of every file besides the card that has gone into the theory.</summary>
    public required Key Sources { get; init; }
}

/// <summary>One process of a card. <paramref name="Folder"/> is the card's folder below the output folder.</summary>
internal sealed record LoadedProcess(LoadedCard Card, string Folder, Process Process)
{
    /// <summary>What the paths of the process's output folders start with.</summary>
    public string Stem => $"{Folder}/{Process.Name}";

    /// <summary>The process card that is written for a subprocess of a seed.</summary>
    public string CardPath => $"{Folder}/{ParticleNames.OfLegs(Process.Legs)}.yaml";
}

/// <summary>
/// Reads cards and their models, and expands them into processes. Every error is collected before any is thrown.
/// </summary>
internal sealed class CardLoader(InputFiles inputs, ModelLibrary library, DiagnosticBag diagnostics)
{
    public List<LoadedCard> Load(IReadOnlyList<CardFile> files, string project)
    {
        var chosen = files.Where(file => file.IsSeed is not null || !ModelFinder.IsModel(inputs.Read(file.Path) ?? []))
            .DistinctBy(file => file.Path).OrderBy(file => file.Path, StringComparer.Ordinal).ToList();
        var kindsOfItem = files.Where(file => file.IsSeed is not null).Distinct().CountBy(file => file.Path);
        foreach (var listed in kindsOfItem.Where(kinds => kinds.Value > 1))
        {
            diagnostics.Add(CardErrors.NoEffect(
                new SourceLocation(listed.Key), "The ProcessCard item", "the card is also a SeedCard, whose legs are sorted"));
        }

        if (chosen.Count == 0)
        {
            diagnostics.Add(CardErrors.NoCards(new SourceLocation(project)));
        }

        var cards = new List<LoadedCard>();
        foreach (var file in chosen)
        {
            var own = new DiagnosticBag();
            own.Try(() => cards.Add(Load(file, own)));
            own.Items.ToList().ForEach(diagnostics.Add);
        }

        if (diagnostics.HasErrors)
        {
            // The cards that could be read may hold more errors, and one build reports them all.
            Expand(cards, new FamilyOptions());
        }

        return cards;
    }

    /// <summary>In the order of their stems.</summary>
    public List<LoadedProcess> Expand(List<LoadedCard> cards, FamilyOptions defaults)
    {
        var processes = new List<LoadedProcess>();
        var owners = new Dictionary<string, LoadedCard>(
            OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        foreach (var card in cards)
        {
            diagnostics.Try(() =>
            {
                var (folder, own) = new CardResolver(card.Card, card.Model.Model, card.Theory, card.IsSeed)
                    .Resolve(defaults);
                foreach (var loaded in own.Select(process => new LoadedProcess(card, folder, process)))
                {
                    string[] paths = card.IsSeed ? [loaded.Stem, loaded.CardPath] : [loaded.Stem];
                    if (Array.Find(paths, path => !owners.TryAdd(path, card)) is { } taken)
                    {
                        throw CardErrors.SameFiles(card.Card.Location, owners[taken].Card.Location.File, folder).ToException();
                    }

                    processes.Add(loaded);
                }
            });
            card.Card.Diagnostics.Items.ToList().ForEach(diagnostics.Add);
        }

        diagnostics.ThrowIfErrors();
        return [.. processes.OrderBy(process => process.Stem, StringComparer.Ordinal)];
    }

    private LoadedCard Load(CardFile file, DiagnosticBag own)
    {
        var card = Card.Read(inputs.Read(file.Path) ?? throw CardErrors.NoFile(file.Path).ToException(), file.Path, own);
        var isSeed = file.IsSeed ?? card["partons"]?.AsList().Length > 0;
        var name = card["model_name"] ?? throw new DiagnosticException([.. own.Items]);
        var model = library.Load(name.AsText(), name.Location);
        var restriction = card.Get<LoadedRestriction?>("restriction", node => library.LoadRestriction(model, node), null);
        var options = CardOptions.Theory(card, model.Model, restriction?.Restriction);
        return new LoadedCard(card, isSeed, model, options, TheoryBuilder.Build(model.Model, options), Projection.Read(card, isSeed))
        {
            Sources = Key.Of(model.Content, restriction?.Content ?? default),
        };
    }
}
