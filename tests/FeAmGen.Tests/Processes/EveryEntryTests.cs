using System.Globalization;
using System.Text.RegularExpressions;
using FeAmGen.Diagnostics;
using FeAmGen.Pipeline;
using FeAmGen.Processes;
using FeAmGen.Tests.Support;
using FeAmGen.Text;

namespace FeAmGen.Tests.Processes;

/// <summary>
/// Changing any single entry of an input changes the output or draws a message, but for those that the manual lists.
/// </summary>
public partial class EveryEntryTests
{
    /// <summary>Every part of it is in the amplitudes of <see cref="ModelCard"/>.</summary>
    private const string Model = """
        format_version: 1
        extends: qed
        orders: [SPARE]
        parameters:
          MS: {value: 50, lha: MASS 35}
          WS: {value: 2, lha: DECAY 35}
          y: MS/246
        couplings:
          gs: im*y
        lorentz:
          scalar: Identity(2,1)
        particles:
          S: {pdg: 35, spin: 0, mass: MS, width: WS, tex: Sigma}
          X: {anti: X~, spin: 0, charge: 1, colour: 3, antitex: Xi}
          G: {spin: 0, goldstone: false}
          T: {spin: 0, propagates: true, propagator: {numerator: 3, denominator: 'P(-1,1)^2'}}
        vertices:
          yukawa:
            for: {s: [S, G, T], n: [4, 5, 7]}
            particles: [e+, e-, $s]
            lorentz: scalar
            coupling: $n*gs
            orders: {NP: 1}
          triple:
            for: {s: [S, G, T]}
            particles: [X~, X, $s]
            terms: [{coupling: im*MS, colour: 'Identity(1,2)'}]
          contact: {particles: [e+, e-, X~, X], lorentz: scalar, coupling: 2*im}
        """;

    private const string ModelCard = """
        model_name: own
        incoming: [e-, e+]
        outgoing: [X, X~]
        unitary_gauge: true
        restriction: own
        coupling_orders: {SPARE: 0}
        """;

    private const string Restriction = """
        Block MASS
          11 0.5
          35 70.5
        DECAY 35 1.25
        """;

    [GeneratedRegex(@"[\w.]+")]
    private static partial Regex Word { get; }

    /// <summary>In each card, every entry has something to act on.</summary>
    public static TheoryData<string> Cards =>
    [
        "{model_name: sm, name: mine, incoming: [u, u~], outgoing: [W+, W-], unitary_gauge: true, massless: [t], Amp_QED_order: 2,"
            + " couplingfactor: ee, Amp_Min_Ep_Xpt: -1, Amp_Max_Ep_Xpt: 1, exclude_particles: [s], values: {mz: 5, shat: 7}}",
        "{model_name: sm, incoming: [u, u~], outgoing: [u, u~], coupling_orders: {QED: [1, 2]}, propagators: {Z: 0}, gauge_parameter: {a: xi}}",
        "{model_name: qcd, incoming: [g], outgoing: [g], n_loop: 1, off_shell: [1, 2], momentum_symmetry: [1, 2], color_symmetry: [1, 2],"
            + " flavour_sum: [u, d], fermion_loops: 1, Amp_QCD_order: 2}",
        "{model_name: qcd, incoming: [t], outgoing: [t], QCDCT_order: 1}",
        "{model_name: phi34, incoming: [phi], outgoing: [phi], n_loop: 2, DropTadpole: false, DropWFcorrection: false, no_self_loops: true,"
            + " bridges: 1, mode: Canonicalization, shifted_amplitudes: true}",
        "{model_name: phi34, incoming: [phi, phi], outgoing: [phi], n_loop: 2, no_self_energies: true, planar_only: true}",
        "{model_name: phi34, incoming: [phi, phi], outgoing: [phi, phi], n_loop: 1, one_particle_irreducible: true}",
        "{model_name: sm, incoming: [parton, parton], outgoing: [W+], partons: [u, d~, s~], AllowQuarkGenerationViolation: true}",
    ];

    [Theory]
    [MemberData(nameof(Cards))]
    public void Every_entry_of_a_card_counts(string card)
    {
        using var workspace = new Workspace(card);
        AssertEachCounts(workspace, "cards/card.yaml", YamlChanges(card), withoutEffect: []);
    }

    [Fact]
    public void Every_entry_of_a_model_counts()
    {
        using var workspace = ModelWorkspace();
        AssertEachCounts(workspace, "models/own.yaml", YamlChanges(Model), withoutEffect:
        [
            "the name /vertices/yukawa", "the name /vertices/triple", "the name /vertices/contact",

            // They only rule processes out.
            "/particles/S/pdg", "/particles/X/charge",

            // The restriction replaces these defaults.
            "/parameters/MS/value", "/parameters/WS/value",
        ]);
    }

    [Fact]
    public void Every_word_of_a_restriction_counts()
    {
        using var workspace = ModelWorkspace();
        var words = Word.Matches(Restriction);
        var random = new Random(13);
        var changes = words.SelectMany(word => Others(word.Value, words[random.Next(words.Count)].Value)
            .Select(other => new Change(word.Value, word.Index, word.Length, other)));
        AssertEachCounts(workspace, "models/restrict_own.dat", changes, withoutEffect: []);
    }

    /// <summary>This one needs no new line when a key is added.</summary>
    [Fact]
    public void No_key_of_a_card_takes_nonsense() => Assert.All(Card.Keys.Except(Card.RequiredKeys), key =>
    {
        using var workspace = new Workspace($"model_name: qed\nincoming: [a]\noutgoing: [a]\n{key}: [[[nonsense]]]");
        Assert.Contains(workspace.Try(Stage.Seeds).Diagnostics, message => message.Location?.Line == 4);
    });

    [Fact]
    public void An_entry_that_no_reader_asks_for_is_named()
    {
        var card = Card.Read("model_name: qed\nincoming: [a, a]\noutgoing: []\nn_loop: 1\nname:"u8.ToArray(), "card", new DiagnosticBag());
        card.Get("model_name", node => node.AsText(), "");
        card["incoming"]!.AsList()[0].AsText();
        card.WarnOfUnread();
        Assert.Equal(["109 card(2,15)", "109 card(4,1)"], card.Diagnostics.Items.Select(warning => $"{warning.Number} {warning.Location}"));
    }

    private static Workspace ModelWorkspace()
    {
        var workspace = new Workspace(ModelCard, Model);
        workspace.Write("models/restrict_own.dat", Restriction);
        return workspace;
    }

    private static void AssertEachCounts(Workspace workspace, string file, IEnumerable<Change> changes, string[] withoutEffect)
    {
        var original = workspace.Read(file);
        var known = workspace.Build().Diagnostics.Select(message => message.Message).ToHashSet();
        var before = workspace.Output();
        var silent = new List<Change>();
        foreach (var change in changes)
        {
            workspace.Write(file, original[..change.Start] + change.Text + original[(change.Start + change.Length)..]);
            var isNamed = workspace.Try().Diagnostics.Exists(message => !known.Contains(message.Message));
            if (!isNamed && workspace.Output().SequenceEqual(before))
            {
                silent.Add(change);
            }
        }

        Assert.True(
            silent.Select(change => change.Entry).ToHashSet().SetEquals(withoutEffect), $"Without effect:\n{string.Join('\n', silent)}");
    }

    /// <summary>Each key is misspelt, and each value is replaced by a near one and by another of the file.</summary>
    private static IEnumerable<Change> YamlChanges(string text)
    {
        var scalars = Scalars(YamlReader.Read(text, "", new DiagnosticBag()), "").ToList();
        var values = scalars.FindAll(scalar => !scalar.IsKey);
        var lines = text.Split('\n');
        var random = new Random(13);
        foreach (var (path, scalar, isKey) in scalars)
        {
            var lineStart = lines.Take(scalar.Location.Line - 1).Sum(line => line.Length + 1);
            var start = text.IndexOf(scalar.Text, lineStart + scalar.Location.Column - 1, StringComparison.Ordinal);
            var others = isKey ? [scalar.Text + "x"] : Others(scalar.Text, values[random.Next(values.Count)].Scalar.Text);
            foreach (var other in others)
            {
                yield return new Change(isKey ? $"the name {path}" : path, start, scalar.Text.Length, other);
            }
        }
    }

    private static IEnumerable<string> Others(string value, string another)
    {
        if (value is "true" or "false")
        {
            return [value == "true" ? "false" : "true"];
        }

        string[] near = decimal.TryParse(value, CultureInfo.InvariantCulture, out var number)
            ? [(number - 1).ToString(CultureInfo.InvariantCulture)]
            : [$"{value}x", $"2*{value}"];
        return near.Append(another).Where(other => other != value);
    }

    private static IEnumerable<(string Path, YamlScalar Scalar, bool IsKey)> Scalars(YamlNode node, string path) => node switch
    {
        YamlMap map => map.Entries.SelectMany(entry =>
            Scalars(entry.Value, $"{path}/{entry.Key.Text}").Prepend(($"{path}/{entry.Key.Text}", entry.Key, true))),
        YamlList list => list.Items.SelectMany(item => Scalars(item, path)),
        _ => [(path, (YamlScalar)node, false)],
    };

    private sealed record Change(string Entry, int Start, int Length, string Text);
}
