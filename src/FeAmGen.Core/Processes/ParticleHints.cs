using FeAmGen.Diagnostics;
using FeAmGen.Models;

namespace FeAmGen.Processes;

/// <summary>Says what was meant by a name that is no particle of the model.</summary>
internal static class ParticleHints
{
    /// <summary>Names from speech and from other programs, by PDG code.</summary>
    private static readonly Dictionary<int, string[]> CommonNames = new()
    {
        [1] = ["down"],
        [2] = ["up"],
        [3] = ["strange"],
        [4] = ["charm"],
        [5] = ["bottom", "beauty"],
        [6] = ["top"],
        [11] = ["electron", "e", "em", "e-"],
        [-11] = ["positron", "e", "ep", "e+", "e~", "ebar"],
        [12] = ["nue", "ve"],
        [13] = ["muon", "mu", "mu-", "μ-"],
        [-13] = ["mu", "mu+", "μ+"],
        [14] = ["numu", "vmu", "vm"],
        [15] = ["tau", "tau-", "tauminus", "ta-", "τ-"],
        [-15] = ["tau", "tau+", "tauplus", "ta+", "τ+"],
        [16] = ["nutau", "vtau", "vt"],
        [21] = ["gluon", "glu", "g"],
        [22] = ["photon", "gamma", "γ", "a"],
        [23] = ["Z0", "Z"],
        [24] = ["W", "Wp", "W+"],
        [-24] = ["W", "Wm", "W-"],
        [25] = ["higgs", "h0", "h"],
    };

    public static string For(string name, Model model)
    {
        // A name in words, such as Wpluss, gets its hint in words.
        var isInWords = name == ParticleNames.InWords(name);
        var names = model.Particles.Select(p => isInWords ? ParticleNames.InWords(p.Name) : p.Name).ToList();
        var parts = name.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length > 1 && parts.All(part => IsKnown(part, model)))
        {
            return $"Write several as a list, with commas: [{string.Join(", ", parts)}].";
        }

        if (IsHadron(name))
        {
            return "For a proton or a jet, write 'parton' and list what it stands for, as in partons: [g, u, u~, d, d~].";
        }

        var common = ByCommonName(name, model).Select(particle => particle.Name).ToList();
        var meant = common.Count > 0 ? common : Spelling.Closest(name, names);
        return Spelling.Suggest(meant, model.Particles.Select(particle => particle.Name)) + Spelling.NoteOnSigns(name);
    }

    private static bool IsKnown(string name, Model model) =>
        IsHadron(name) || Spelling.IsAlike(name, "parton") || ParticleNames.Matches(model, name).Count > 0;

    private static bool IsHadron(string name) =>
        name.ToUpperInvariant() is "P" or "P~" or "PBAR" or "PROTON" or "J" or "JET" or "Q" or "QUARK" or "PARTONS";

    private static IEnumerable<Particle> ByCommonName(string name, Model model)
    {
        var stem = name.StartsWith("anti", StringComparison.OrdinalIgnoreCase) ? name["anti".Length..].TrimStart('-', '_', ' ')
            : name.EndsWith('~') ? name[..^1]
            : name.EndsWith("bar", StringComparison.Ordinal) ? name[..^"bar".Length].TrimEnd('-', '_', ' ')
            : null;
        var direct = Named(name).ToList();
        return direct.Count > 0 || stem is null
            ? direct
            : model.Particles.Where(anti => Named(stem).Any(particle => particle.AntiName == anti.Name));

        IEnumerable<Particle> Named(string word) => model.Particles.Where(particle => particle.Name == word
            || (particle.Pdg != 0 && word == FormattableString.Invariant($"{particle.Pdg}"))
            || CommonNames.GetValueOrDefault(particle.Pdg, []).Any(common => Spelling.IsAlike(common, word)));
    }
}
