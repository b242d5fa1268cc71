using FeAmGen.Models;
using FeAmGen.Text;

namespace FeAmGen.Processes;

internal static class CardFilters
{
    /// <summary>In a count, the key that stands for every particle.</summary>
    public const string AnyParticle = "any";

    public static DiagramFilters Read(Card card, Model model, Theory theory)
    {
        var filters = new DiagramFilters
        {
            DropTadpoles = card.Flag("DropTadpole", true),
            DropLegCorrections = card.Flag("DropWFcorrection", true),
            OneParticleIrreducible = card.Flag("one_particle_irreducible"),
            DropSelfLoops = card.Flag("no_self_loops"),
            DropSelfEnergies = card.Flag("no_self_energies"),
            PlanarOnly = card.Flag("planar_only"),
            ExcludedParticles = ParticleNames.WithAntiparticles(card.List("exclude_particles", node => ParticleNames.Find(model, node))),
            Propagators = Counts(card, "propagators", model),
            Bridges = Counts(card, "bridges", model),
            FermionLoops = Counts(card, "fermion_loops", model),
        };
        var flavours = ParticleNames.WithAntiparticles(card.List("flavour_sum", node => ParticleNames.Find(model, node)));
        if (!flavours.IsEmpty && WhyNotSummable(flavours, theory, filters) is { } reason)
        {
            card.Diagnostics.Add(CardErrors.BadFlavourSum(card["flavour_sum"]!.Location, reason));
            return filters;
        }

        return filters with { SummedFlavours = [.. flavours.Where(name => !theory[name].IsAnti)] };
    }

    /// <summary>
    /// Bounds alone count every particle. In a map, a key names one particle, or several with spaces between them.
    /// </summary>
    private static ImmutableArray<ParticleCount> Counts(Card card, string key, Model model)
    {
        if (!card.HasEntries(key))
        {
            return card.Get<ImmutableArray<ParticleCount>>(
                key, node => node.AsList().IsEmpty ? [] : [new([], CardBounds.Read(node))], []);
        }

        // Two keys may name the same particles, and then both hold.
        var named = new Dictionary<string, ImmutableArray<string>>();
        var counts = card.Map(key, Remember, (name, bounds) => new ParticleCount(named[name], CardBounds.Read(bounds)));
        return [.. counts.OrderBy(count => string.Join(' ', count.Particles), StringComparer.Ordinal)];

        string Remember(YamlScalar names)
        {
            named[names.Text] = Named(names, model);
            return names.Text;
        }
    }

    private static ImmutableArray<string> Named(YamlScalar key, Model model)
    {
        var names = key.AsText().Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        return names is [AnyParticle] ? []
            : names is [] ? throw key.Unlike("names of particles")
            : ParticleNames.WithAntiparticles(names.Select(name => ParticleNames.Find(model, key with { Text = name })));
    }

    private static string? WhyNotSummable(ImmutableArray<string> flavours, Theory theory, DiagramFilters filters)
    {
        var particles = theory.Particles.Where(particle => flavours.Contains(particle.Name)).ToList();
        var named = filters.Propagators.Concat(filters.Bridges).Concat(filters.FermionLoops)
            .Select(count => count.Particles).Append(filters.ExcludedParticles);
        return particles.Count != flavours.Length
            || particles.Any(p => p is not { Spin: Spin.Fermion, IsMassless: true, IsSelfConjugate: false, Propagator: null, Propagates: true })
                ? "not all are massless Dirac fermions"
            : particles.Count < 4 ? "there is only one"
            : particles.Where(particle => !particle.IsAnti).DistinctBy(particle => particle.Colour).Count() > 1 ? "their colours differ"
            : named.Any(names => names.Intersect(flavours).Any() && flavours.Except(names).Any()) ? "a filter tells them apart"
            : null;
    }
}
