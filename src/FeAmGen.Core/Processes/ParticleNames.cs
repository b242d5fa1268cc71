using FeAmGen.Models;
using FeAmGen.Text;

namespace FeAmGen.Processes;

/// <summary>How cards and file names spell particles.</summary>
internal static class ParticleNames
{
    /// <summary>Safe in a path: <c>~ + -</c> become words, and any other sign its character code.</summary>
    public static string InWords(string name) => string.Concat(name.Select(c => c switch
    {
        '~' => "bar",
        '+' => "plus",
        '-' => "minus",
        _ => char.IsAsciiLetterOrDigit(c) || c == '_' ? c.ToString() : $"x{(int)c:x2}",
    }));

    public static Particle Find(Model model, YamlNode node)
    {
        var name = node.AsText("a particle's name");
        return Matches(model, name) switch
        {
            [var particle] => particle,
            [] => throw CardErrors.UnknownParticle(node.Location, name, model.Name, ParticleHints.For(name, model))
                .ToException(),
            var several => throw CardErrors.AmbiguousParticle(node.Location, name, several.Select(p => p.Name)).ToException(),
        };
    }

    /// <summary>The exact name wins, then the name in words, then the names that differ in letter case.</summary>
    public static List<Particle> Matches(Model model, string typed)
    {
        var name = typed.Replace('−', '-');
        var words = InWords(name);
        Func<Particle, bool>[] tests =
        [
            particle => particle.Name == name,
            particle => InWords(particle.Name) == words,
            particle => InWords(particle.Name).Equals(words, StringComparison.OrdinalIgnoreCase),
        ];
        return tests.Select(test => model.Particles.Where(test).ToList())
            .FirstOrDefault(matches => matches.Count > 0, []);
    }

    /// <summary>The particles with their antiparticles, as sorted names.</summary>
    public static ImmutableArray<string> WithAntiparticles(IEnumerable<Particle> particles) =>
        [.. particles.SelectMany(particle => (string[])[particle.Name, particle.AntiName]).Distinct().Order(StringComparer.Ordinal)];

    /// <summary><c>b_g_TO_Wminus_t</c>; a side without legs is <c>vacuum</c>.</summary>
    public static string OfLegs(IEnumerable<string> incoming, IEnumerable<string> outgoing) =>
        $"{Side(incoming)}_TO_{Side(outgoing)}";

    public static string OfLegs(IReadOnlyList<Leg> legs) =>
        OfLegs(legs.Where(leg => leg.IsIncoming).Select(leg => leg.Particle.Name), legs.Where(leg => !leg.IsIncoming).Select(leg => leg.Particle.Name));

    private static string Side(IEnumerable<string> names) =>
        string.Join('_', names.Select(InWords).DefaultIfEmpty("vacuum"));
}
