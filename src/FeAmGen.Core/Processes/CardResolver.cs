using FeAmGen.Algebra;
using FeAmGen.Models;
using FeAmGen.Text;

namespace FeAmGen.Processes;

/// <summary>The processes of one card, and the folder below the output folder that they share.</summary>
internal sealed record CardProcesses(string Folder, ImmutableArray<Process> Processes);

/// <summary>
/// Checks a card against its model and expands it. All errors go to the card's diagnostics before any is thrown.
/// </summary>
internal sealed class CardResolver(Card card, Model model, Theory theory, bool isSeed)
{
    private const string Parton = "parton";
    private const int MaxNameLength = 200;

    public CardProcesses Resolve(FamilyOptions defaults)
    {
        var loops = card.Number("n_loop", 0, Momentum.MaxLoops);
        var counterterms = card.Number("QCDCT_order", 0, CardOptions.MaxCountertermOrder);
        var suffix = $"_{loops}Loop{(counterterms > 0 ? $"_{counterterms}CT" : "")}";
        var legs = Legs();
        var symmetries = new LegSymmetries(card, LegNodes("incoming").Length + LegNodes("outgoing").Length);
        var folder = card.Get<string?>("name", FolderName, null);
        var shared = new Process
        {
            Name = "",
            Location = card.Location,
            Theory = theory,
            Legs = [],
            Kinematics = Kinematics.Of([], [])!,
            Loops = loops,
            Orders = CardOptions.Orders(card, theory, counterterms),
            Filters = CardFilters.Read(card, model, theory),
            CouplingFactor = CardOptions.CouplingFactor(card, theory),
            GaugeParameters = CardGauge.Read(card, model, theory),
            MinEpsilonPower = card.Number("Amp_Min_Ep_Xpt", -1000, 1000, -2 * loops),
            MaxEpsilonPower = card.Number("Amp_Max_Ep_Xpt", -1000, 1000),
            Families = CardOptions.Families(card, defaults),
        };
        var laws = new Conservation(theory, !card.Flag("AllowLeptonNumberViolation") & isSeed, !card.Flag("AllowQuarkGenerationViolation") & isSeed);
        var processes = new List<Process>();
        card.Diagnostics.Try(() =>
        {
            foreach (var subprocess in legs is { } known ? Subprocesses(known, laws) : [])
            {
                var process = shared with { Name = Short(ParticleNames.OfLegs(subprocess.Legs) + suffix), Legs = subprocess.Legs };
                card.Diagnostics.Try(() => process = process with { ColourSymmetry = symmetries.Colours(subprocess) });
                process = process with { Kinematics = symmetries.Kinematics(subprocess) };
                processes.Add(process with { Values = CardValues.Of(card, process, subprocess.CardNumbers) });
            }
        });
        card.Diagnostics.ThrowIfErrors();
        WarnOfUnlikePartons(legs ?? [], symmetries);
        card.WarnOfUnread();
        return new CardProcesses(
            folder ?? Short(ParticleNames.OfLegs(Spelt("incoming"), Spelt("outgoing")) + suffix),
            [.. processes.OrderBy(process => process.Name, StringComparer.Ordinal)]);
    }

    private static string FolderName(YamlNode node) => node.AsText() is { Length: <= 100 } name && name[0] != '.' && name != "index.html"
        && !name.Any(c => c is '/' or '\\' or ':' || char.IsControl(c) || Path.GetInvalidFileNameChars().Contains(c))
            ? name
            : throw node.Unlike("the name of one folder: at most 100 characters, no slash or colon, and no leading dot");

    private string Short(string name) =>
        name.Length <= MaxNameLength
            ? name
            : throw CardErrors.Limit(card.Location, "characters in the names of its legs", MaxNameLength).ToException();

    private ImmutableArray<YamlNode> LegNodes(string side) => card[side]?.AsList() ?? [];

    private bool IsParton(YamlNode node) =>
        node is YamlScalar name && name.Text.Trim().Equals(Parton, StringComparison.OrdinalIgnoreCase)
            && !model.Particles.Any(p => p.Name == name.Text);

    private IEnumerable<string> Spelt(string side) =>
        LegNodes(side).Select(node => IsParton(node) ? Parton : ParticleOf(node).Name);

    private Particle ParticleOf(YamlNode node) => ParticleNames.Find(model, node).Name is var name && theory.Particles.Any(p => p.Name == name)
        ? theory[name]
        : throw CardErrors.AbsentInUnitaryGauge(node.Location, name).ToException();

    /// <summary>Null if a leg is in error.</summary>
    private ImmutableArray<CardLeg>? Legs()
    {
        var nodes = LegNodes("incoming").AddRange(LegNodes("outgoing"));
        if (nodes.Length > Momentum.MaxLegs)
        {
            card.Diagnostics.Add(CardErrors.Limit(card.Location, "legs", Momentum.MaxLegs));
            return null;
        }

        var offShell = card["off_shell"] is YamlScalar { Text: [not ('k' or 'K' or (>= '0' and <= '9')), ..] }
            ? [.. Enumerable.Range(0, card.Flag("off_shell") ? nodes.Length : 0)]
            : card.List("off_shell", node => LegSymmetries.LegOf(node, nodes.Length));
        ImmutableArray<Particle> partons = nodes.Any(IsParton)
            ? [.. card.List("partons", ParticleOf).Distinct().OrderBy(p => p.Name, StringComparer.Ordinal)]
            : [];
        if (!nodes.Any(IsParton))
        {
            WarnOfUnknownPartons();
        }

        var number = -1;
        var legs = card.Each(nodes, node =>
        {
            number++;
            ImmutableArray<Particle> choices = !IsParton(node) ? [ParticleOf(node)]
                : isSeed && card["partons"]?.AsList() is [_, ..] ? partons
                : throw CardErrors.PartonOutsideSeed(node.Location).ToException();
            return choices.FirstOrDefault(particle => particle.Spin == Spin.Ghost) is { } ghost && !offShell.Contains(number)
                ? throw CardErrors.GhostOnShell(node.Location, ghost.Name).ToException()
                : new CardLeg(number, choices, number < LegNodes("incoming").Length, offShell.Contains(number));
        });
        return legs.Length == nodes.Length && legs.All(leg => !leg.Choices.IsEmpty) && Card.RequiredKeys.All(key => card[key] is not null) ? legs : null;
    }

    /// <summary>FeAmGen.jl requires <c>partons</c> of every seed, so they may stand where no leg needs them.</summary>
    private void WarnOfUnknownPartons()
    {
        var unknown = card.List("partons", node => node.AsText())
            .Where(name => ParticleNames.Matches(model, name).Count == 0)
            .ToList();
        if (unknown.Count > 0)
        {
            var reason = $"no leg is 'parton', and the model has no {string.Join(", ", unknown)}";
            card.Diagnostics.Add(CardErrors.NoEffect(card["partons"]!.Location, "partons", reason));
        }
    }

    private void WarnOfUnlikePartons(ImmutableArray<CardLeg> legs, LegSymmetries symmetries)
    {
        var partons = legs.Where(leg => leg.Choices.Length > 1).ToList();
        var unlike =
            from a in partons
            from b in partons
            where a.Number < b.Number && a.IsIncoming == b.IsIncoming
            where a.IsOffShell != b.IsOffShell || symmetries.Names(a.Number) != symmetries.Names(b.Number)
            select CardErrors.UnlikePartons(card.Location, a.Number + 1, b.Number + 1);
        unlike.Take(1).ToList().ForEach(card.Diagnostics.Add);
    }

    private List<Subprocess> Subprocesses(ImmutableArray<CardLeg> legs, Conservation laws)
    {
        var reasons = new SortedSet<string>(StringComparer.Ordinal);
        var candidates = isSeed ? SeedExpansion.Candidates(legs) : [SeedExpansion.AsGiven(legs)];
        var kept = candidates?.Where(IsPossible)
            .DistinctBy(subprocess => ParticleNames.OfLegs(subprocess.Legs)).Take(SeedExpansion.MaxSubprocesses + 1);
        return kept?.ToList() switch
        {
            null => throw CardErrors.Limit(card.Location, "combinations of partons", SeedExpansion.MaxCandidates).ToException(),
            { Count: > SeedExpansion.MaxSubprocesses } => throw CardErrors.Limit(card.Location, "subprocesses", SeedExpansion.MaxSubprocesses).ToException(),
            [] => throw (isSeed ? CardErrors.NoSubprocess(card.Location, reasons) : CardErrors.Impossible(card.Location, reasons.First())).ToException(),
            var all => all,
        };

        bool IsPossible(Subprocess subprocess)
        {
            var reason = subprocess.Legs is [{ IsOffShell: false } a, { IsOffShell: false } b] && a.Particle.Mass != b.Particle.Mass
                ? "two legs of different mass cannot both be on shell (see off_shell)"
                : laws.Broken(subprocess.Legs);
            reasons.UnionWith(reason is null ? [] : [reason]);
            return reason is null;
        }
    }
}
