using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using FeAmGen.Models;
using FeAmGen.Text;

namespace FeAmGen.Processes;

/// <summary>The process card of one subprocess. Cards that mean the same give the same text.</summary>
internal static class CardWriter
{
    /// <summary>
    /// Family options are written only if the seed has them, so that the others still follow the project's properties.
    /// </summary>
    public static string Write(Process process, TheoryOptions options, Card seed)
    {
        var text = new StringBuilder();
        var (filters, names) = (process.Filters, process.Kinematics.Names.Legs);
        Line("model_name", Quoted(process.Theory.ModelName));
        Line("incoming", List(process.Legs.Where(leg => leg.IsIncoming).Select(leg => Quoted(leg.Particle.Name))));
        Line("outgoing", List(process.Legs.Where(leg => !leg.IsIncoming).Select(leg => Quoted(leg.Particle.Name))));
        Line("n_loop", process.Loops);
        Line("unitary_gauge", options.UnitaryGauge);
        Line("DropTadpole", filters.DropTadpoles);
        Line("DropWFcorrection", filters.DropLegCorrections);
        foreach (var limit in process.Orders.Where(limit => limit.Kind != OrderKind.Model))
        {
            Line(limit.Key, limit.Bounds);
        }

        Line("Amp_Min_Ep_Xpt", process.MinEpsilonPower);
        Line("Amp_Max_Ep_Xpt", process.MaxEpsilonPower);
        Line("couplingfactor", Quoted(process.CouplingFactor.ToString()));
        Line("momentum_symmetry", List(process.Kinematics.Symmetry.Select(pair => List([names[pair.Value], names[pair.Key]]))));
        Line("color_symmetry", List(process.ColourSymmetry.Select(pair => $"[{pair.First + 1}, {pair.Second + 1}]")));
        Optional("coupling_orders", Map(process.Orders.Where(limit => limit.Kind == OrderKind.Model).Select(limit => (limit.Name, $"{limit.Bounds}"))));
        Optional("restriction", seed["restriction"] is { } restriction ? Quoted(restriction.AsText()) : "[]");
        Optional("massless", List(options.Massless.Select(Quoted)));
        Optional("model_counterterms", List(options.ModelCounterterms));
        Optional("gauge_parameter", Map(process.GaugeParameters.Select(entry => (entry.Key, Quoted(entry.Value.ToString())))));
        Optional("values", Map(process.Values.Select(entry => (entry.Key, Quoted(entry.Value.ToString())))));
        Optional("off_shell", List(process.Legs.Index().Where(leg => leg.Item.IsOffShell).Select(leg => $"{leg.Index + 1}")));
        Optional("exclude_particles", List(filters.ExcludedParticles.Select(Quoted)));
        Optional("one_particle_irreducible", filters.OneParticleIrreducible);
        Optional("no_self_loops", filters.DropSelfLoops);
        Optional("no_self_energies", filters.DropSelfEnergies);
        Optional("planar_only", filters.PlanarOnly);
        Optional("propagators", Counts(filters.Propagators));
        Optional("bridges", Counts(filters.Bridges));
        Optional("fermion_loops", Counts(filters.FermionLoops));
        Optional("flavour_sum", List(filters.SummedFlavours.Select(Quoted)));
        foreach (var (key, value) in KeysOf(process.Families).Where(option => seed[option.Key] is not null))
        {
            Line(key, value);
        }

        return text.ToString();

        void Line(string key, object value) =>
            text.Append(CultureInfo.InvariantCulture, $"{key}: {(value is bool on ? on ? "true" : "false" : value)}\n");

        void Optional(string key, object value)
        {
            if (value is not (false or "[]" or "{}"))
            {
                Line(key, value);
            }
        }
    }

    private static (string Key, object Value)[] KeysOf(FamilyOptions options) =>
    [
        ("mode", options.Mode), ("check_momentum_shifts", options.CheckMomentumShifts),
        ("find_external_momentum_shifts", options.FindExternalMomentumShifts), ("recheck_momentum_shifts", options.RecheckMomentumShifts),
        ("family_effort", options.Effort), ("family_seed", options.Seed), ("shifted_amplitudes", options.ShiftedAmplitudes),
    ];

    private static string Quoted(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private static string Map(IEnumerable<(string Key, string Value)> entries) =>
        $"{{{string.Join(", ", entries.Select(entry => $"{Quoted(entry.Key)}: {entry.Value}"))}}}";

    private static string Counts(ImmutableArray<ParticleCount> counts) =>
        Map(counts.Select(count => (string.Join(' ', count.Particles.DefaultIfEmpty(CardFilters.AnyParticle)), $"{count.Bounds}")));
}
