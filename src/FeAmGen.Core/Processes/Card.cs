using FeAmGen.Diagnostics;
using FeAmGen.Text;

namespace FeAmGen.Processes;

/// <summary>
/// A seed or process card with its keys checked. A bad value is reported when it is read, and then counts as absent.
/// </summary>
internal sealed class Card
{
    public const int MaxBytes = 1_000_000;

    private readonly YamlMap document;
    private readonly Dictionary<string, YamlNode> fields;

    private Card(YamlMap document, DiagnosticBag diagnostics)
    {
        this.document = document;
        Diagnostics = diagnostics;
        fields = document.Fields(CardKeys.All, diagnostics);
        Location = (fields.GetValueOrDefault("incoming") ?? document).Location;
        var misspelt = document.Entries.Select(entry => entry.Key.Text)
            .Where(key => CardKeys.All.Find(key) is null)
            .SelectMany(CardKeys.All.Meant);
        foreach (var key in RequiredKeys.Except(fields.Keys).Except(misspelt))
        {
            diagnostics.Add(TextErrors.MissingKey(document.Location, key));
        }

        if (Flag(CardKeys.CheckConsistency))
        {
            var place = fields[CardKeys.CheckConsistency].Location;
            diagnostics.Add(CardErrors.NoEffect(place, CardKeys.CheckConsistency, "FeAmGen.jl does not read it either"));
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
        "form_factors", "reference_momenta",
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
    public ImmutableArray<T> Each<TNode, T>(IEnumerable<TNode> nodes, Func<TNode, T> read)
    {
        var items = ImmutableArray.CreateBuilder<T>();
        foreach (var node in nodes)
        {
            Diagnostics.Try(() => items.Add(read(node)));
        }

        return items.ToImmutable();
    }

    public ImmutableArray<T> List<T>(string key, Func<YamlNode, T> read) => Each(this[key]?.AsList() ?? [], read);

    /// <summary>Whether the key's value is a map, or is typed in a way that stands for one.</summary>
    public bool HasEntries(string key) => this[key]?.AsList() switch
    {
        [YamlMap, ..] => true,
        [YamlScalar first, ..] => Shorthand.Entry(first) is not null,
        _ => false,
    };

    /// <summary>Every entry goes to <paramref name="read"/>, also one without a value.</summary>
    public ImmutableArray<T> Map<T>(string key, Func<YamlScalar, YamlNode, T> read) =>
        Each(Entries(key), entry => entry.Key.Separator.Length == 0
            ? throw TextErrors.BareKey(entry.Key.Location, entry.Key.Text).ToException()
            : read(entry.Key, entry.Value));

    /// <summary>
    /// For keys that are names of the model. No two may mean the same, and an empty value draws a warning.
    /// </summary>
    public ImmutableArray<T> Map<T>(string key, Func<YamlScalar, string> readName, Func<string, YamlNode, T> read)
    {
        var items = ImmutableArray.CreateBuilder<T>();
        var lines = new Dictionary<string, int>();
        foreach (var (typed, name, value) in Each(Entries(key), entry => (entry.Key, readName(entry.Key), entry.Value)))
        {
            if (typed.Separator.Length == 0)
            {
                Diagnostics.Add(TextErrors.BareKey(typed.Location, typed.Text));
            }
            else if (value.IsEmpty())
            {
                Diagnostics.Add(CardErrors.NoEffect(typed.Location, $"'{typed.Text}' in {key}", "it has no value"));
            }
            else if (!lines.TryAdd(name, typed.Location.Line))
            {
                Diagnostics.Add(TextErrors.RepeatedKey(typed.Location, typed.Text, lines[name]));
            }
            else
            {
                Diagnostics.Try(() => items.Add(read(name, value)));
            }
        }

        return items.ToImmutable();
    }

    /// <summary>Names each entry that no reader has asked for. Call it when the card is resolved.</summary>
    public void WarnOfUnread() => UnreadEntries.Of(document).ToList().ForEach(Diagnostics.Add);

    /// <summary>Those of a map, or of what people type for one.</summary>
    public List<(YamlScalar Key, YamlNode Value)> Entries(string key) =>
        Get(key, node => Shorthand.Entries(node, "names with values, as in {name: 2}").ToList(), []);
}
