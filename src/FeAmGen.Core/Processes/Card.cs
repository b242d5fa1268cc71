using FeAmGen.Diagnostics;
using FeAmGen.Text;

namespace FeAmGen.Processes;

/// <summary>A seed or process card with its keys checked. A bad value is reported when it is read, and then counts as absent.</summary>
internal sealed class Card
{
    public const int MaxBytes = 1_000_000;

    private readonly Dictionary<string, YamlNode> fields;

    private Card(YamlMap map, DiagnosticBag diagnostics)
    {
        Diagnostics = diagnostics;
        fields = map.Fields(Keys, diagnostics);
        Location = (fields.GetValueOrDefault("incoming") ?? map).Location;
        var misspelt = map.Entries.Select(entry => entry.Key.Text).Except(Keys).Select(key => Spelling.Nearest(key, Keys));
        foreach (var key in RequiredKeys.Except(fields.Keys).Except(misspelt.OfType<string>()))
        {
            diagnostics.Add(TextErrors.MissingKey(map.Location, key));
        }
    }

    public static ImmutableArray<string> RequiredKeys { get; } = ["model_name", "incoming", "outgoing"];

    public static ImmutableArray<string> Keys { get; } =
    [
        .. RequiredKeys, "name", "n_loop", "unitary_gauge", "DropTadpole", "DropWFcorrection",
        "Amp_QCD_order", "Amp_QED_order", "Amp_SPC_order", "QCDCT_order", "Amp_Min_Ep_Xpt", "Amp_Max_Ep_Xpt",
        "couplingfactor", "momentum_symmetry", "color_symmetry", "partons", "AllowLeptonNumberViolation", "AllowQuarkGenerationViolation",
        "coupling_orders", "restriction", "massless", "model_counterterms", "gauge_parameter", "off_shell", "values",
        "exclude_particles", "one_particle_irreducible", "no_self_loops", "no_self_energies", "planar_only",
        "propagators", "bridges", "fermion_loops", "flavour_sum",
        "mode", "check_momentum_shifts", "find_external_momentum_shifts", "recheck_momentum_shifts",
        "family_effort", "family_seed", "shifted_amplitudes", "shared_families", "projector", "interference", "gamma5",
    ];

    public DiagnosticBag Diagnostics { get; }

    /// <summary>Where errors about the process as a whole point.</summary>
    public SourceLocation Location { get; }

    public YamlNode? this[string key] => fields.GetValueOrDefault(key);

    public static Card Read(byte[] bytes, string file, DiagnosticBag diagnostics) => bytes.Length > MaxBytes
        ? throw CardErrors.Limit(new SourceLocation(file), "bytes", MaxBytes).ToException()
        : new Card(YamlReader.Read(TextDecoder.Decode(bytes), file, diagnostics).AsMap("a card, with lines such as 'model_name: sm'"), diagnostics);

    public T Get<T>(string key, Func<YamlNode, T> read, T absent)
    {
        var value = absent;
        if (this[key] is { } node)
        {
            Diagnostics.Try(() => value = read(node));
        }

        return value;
    }

    public bool Flag(string key, bool absent = false) => Get(key, node => node.AsBool(), absent);

    public int Number(string key, int min, int max, int absent = 0) => Get(key, node => node.AsInt(min, max), absent);

    /// <summary>Reports every bad item, and returns the good ones.</summary>
    public ImmutableArray<T> Each<T>(IEnumerable<YamlNode> nodes, Func<YamlNode, T> read)
    {
        var items = ImmutableArray.CreateBuilder<T>();
        foreach (var node in nodes)
        {
            Diagnostics.Try(() => items.Add(read(node)));
        }

        return items.ToImmutable();
    }

    public ImmutableArray<T> List<T>(string key, Func<YamlNode, T> read) => Each(this[key]?.AsList() ?? [], read);

    public ImmutableArray<T> Map<T>(string key, Func<YamlScalar, YamlNode, T> read)
    {
        var values = Get(key, node => node.AsMap().Entries, []).Where(entry => !entry.Value.IsEmpty()).ToDictionary();
        return Each(values.Keys, name => read((YamlScalar)name, values[(YamlScalar)name]));
    }
}
