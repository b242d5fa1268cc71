using FeAmGen.Text;

namespace FeAmGen.Processes;

/// <summary>How people and older programs spell the keys of a card.</summary>
internal static class CardKeys
{
    /// <summary>In cards for early versions of FeAmGen.jl, which does not read it.</summary>
    public const string CheckConsistency = "check_consistency";

    public static KeySet All { get; } = new([.. Card.Keys, CheckConsistency])
    {
        Aliases = ImmutableDictionary<string, string>.Empty
            .Add("symmetry", "momentum_symmetry")
            .Add("colour_symmetry", "color_symmetry"),
        Guesses = new Dictionary<string, string[]>
        {
            ["model_name"] = ["model", "ufo", "theory", "import model"],
            ["incoming"] = ["in", "initial", "initial_state", "ingoing", "beams", "process", "generate"],
            ["outgoing"] = ["out", "final", "final_state", "process", "generate"],
            ["n_loop"] = ["loop", "loops", "loop_order", "num_loops", "number_of_loops", "l"],
            ["name"] = ["output", "folder", "title", "process_name"],
            ["coupling_orders"] = ["order", "orders", "couplings", "QCD", "QED", "NP", "QCD_order", "QED_order"],
            ["unitary_gauge"] = ["gauge", "unitary", "feynman_gauge"],
            ["gauge_parameter"] = ["gauge", "xi"],
            ["restriction"] = ["restrict", "param_card"],
            ["values"] = ["parameters", "set"],
            ["QCDCT_order"] = ["counterterms", "CT_order"],
            ["exclude_particles"] = ["exclude", "excluded", "forbidden_particles", "veto"],
            ["one_particle_irreducible"] = ["1PI", "onepi"],
            ["DropTadpole"] = ["tadpoles", "no_tadpoles", "notadpole"],
            ["DropWFcorrection"] = ["onshell"],
            ["no_self_energies"] = ["nosigma"],
            ["partons"] = ["p", "proton", "define"],
        }.ToImmutableDictionary(),
    };
}
