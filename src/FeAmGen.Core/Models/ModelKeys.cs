using FeAmGen.Text;

namespace FeAmGen.Models;

/// <summary>The keys of the model format, for each kind of entry.</summary>
internal static class ModelKeys
{
    private static readonly ImmutableDictionary<string, string> Aliases =
        ImmutableDictionary<string, string>.Empty.Add("color", "colour");

    /// <summary>Most are UFO's words.</summary>
    private static readonly ImmutableDictionary<string, string[]> Guesses = new Dictionary<string, string[]>
    {
        ["extends"] = ["base", "import", "include", "inherits", "parent", "model", "model_name"],
        ["vertices"] = ["interactions", "vertex"],
        ["particles"] = ["fields", "legs"],
        ["lha"] = ["lhablock", "lhacode", "block"],
        ["anti"] = ["antiname", "antiparticle"],
        ["pdg"] = ["pdg_code", "id"],
        ["tex"] = ["texname", "latex"],
        ["propagates"] = ["propagating"],
        ["max_orders"] = ["expansion_order"],
    }.ToImmutableDictionary();

    public static KeySet Sections { get; } = Of(
        "format_version", "extends", "orders", "parameters", "couplings", "lorentz", "particles", "vertices",
        "gauges", "max_orders", "restrictions", "unread");

    public static KeySet Unread { get; } = Of("reason", "source");

    public static KeySet Definition { get; } = Of("value", "lha", "source");

    public static KeySet Particle { get; } = Of(
        "anti", "pdg", "spin", "colour", "mass", "width", "charge", "tex", "antitex",
        "goldstone", "propagates", "propagator", "unitary_propagator", "source");

    public static KeySet Propagator { get; } = Of("numerator", "denominator", "source");

    public static KeySet Term { get; } = Of("colour", "lorentz", "coupling", "orders", "loop_particles");

    public static KeySet Vertex { get; } = Of([.. Term.Names, "particles", "for", "terms", "counterterm", "source"]);

    /// <summary>The one spelling of a key of any kind.</summary>
    public static string Spelt(string key)
    {
        var lower = key.Trim().ToLowerInvariant();
        return Aliases.GetValueOrDefault(lower, lower);
    }

    private static KeySet Of(params ImmutableArray<string> names) => new(names)
    {
        Aliases = Aliases.Where(alias => names.Contains(alias.Value)).ToImmutableDictionary(),
        Guesses = Guesses,
    };
}
