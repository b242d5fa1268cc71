using FeAmGen.Models;

namespace FeAmGen.Soundness;

/// <summary>
/// Finds the interactions of a theory, counterterms aside, by their particles. Each particle has a random code, and a
/// set of particles has the sum of their codes.
/// </summary>
internal sealed class VertexIndex
{
    private static readonly List<Interaction> None = [];

    private readonly Dictionary<string, long> codes = [];
    private readonly Dictionary<long, List<Interaction>> byAll = [];
    private readonly Dictionary<long, List<Interaction>> byAllButOne = [];
    private readonly Dictionary<string, List<Interaction>> byOne = [];
    private readonly HashSet<string> mixing = [];

    public VertexIndex(Theory theory)
    {
        var random = new Random(1);
        foreach (var particle in theory.Particles)
        {
            codes[particle.Name] = random.NextInt64();
        }

        Interactions = [.. theory.Interactions.Where(interaction => interaction.CountertermOrder == 0)];
        foreach (var interaction in Interactions)
        {
            var code = CodeOf(interaction.Particles);
            Add(byAll, code, interaction);
            foreach (var name in interaction.Particles.Select(particle => particle.Name).Distinct())
            {
                Add(byAllButOne, code - codes[name], interaction);
                Add(byOne, name, interaction);
            }

            if (interaction.Particles is [var first, var second])
            {
                mixing.UnionWith([first.Name, first.AntiName, second.Name, second.AntiName]);
            }

            MostLegs = Math.Max(MostLegs, interaction.Particles.Length);
        }
    }

    public List<Interaction> Interactions { get; }

    public int MostLegs { get; }

    public long CodeOf(Particle particle) => codes[particle.Name];

    public long CodeOf(IEnumerable<Particle> particles) =>
        particles.Aggregate(0L, (sum, particle) => sum + CodeOf(particle));

    /// <summary>Whether a two-point vertex has the particle, so that its propagator is not the whole one.</summary>
    public bool Mixes(Particle particle) => mixing.Contains(particle.Name);

    public List<Interaction> Of(IEnumerable<Particle> particles) => Of(CodeOf(particles));

    public List<Interaction> Of(long code) => byAll.GetValueOrDefault(code, None);

    public List<Interaction> WithOneMore(long code) => byAllButOne.GetValueOrDefault(code, None);

    public List<Interaction> With(Particle particle) => byOne.GetValueOrDefault(particle.Name, None);

    private static void Add<TKey>(Dictionary<TKey, List<Interaction>> lists, TKey key, Interaction interaction)
        where TKey : notnull
    {
        lists.TryAdd(key, []);
        lists[key].Add(interaction);
    }
}
