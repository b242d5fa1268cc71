using FeAmGen.Diagnostics;
using FeAmGen.Loading;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;
using FeAmGen.Text;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Models;

/// <summary>Every entry of a model file, and every file that looks like a model, is used or named.</summary>
public class ModelEntryTests
{
    private const string Scalar = "particles: {S: {spin: 0}}\n";

    [Theory]
    [InlineData("Extends: qcd\nVertices: {three-gluon: }", "extends: qcd\nvertices: {three-gluon: }")]
    [InlineData("extends: qcd\nparticles: {t: {Width:0}}", "extends: qcd\nparticles: {t: {width: 0}}")]
    [InlineData("extends: qcd\nparameters: {MT=100}", "extends: qcd\nparameters: {MT: 100}")]
    [InlineData("extends: qcd\nvertices: {three-gluon: {color: '2*f(1,2,3)'}}", "extends: qcd\nvertices: {three-gluon: {colour: '2*f(1,2,3)'}}")]
    [InlineData("extends: qcd\nvertices: {three-gluon: {FOR: {o: [NP]}, orders: {$o: 1}}}", "extends: qcd\nvertices: {three-gluon: {orders: {NP: 1}}}")]
    public void An_entry_as_people_type_it_means_the_same(string typed, string clean)
    {
        Assert.Equal(Output(clean), Output(typed));
        Assert.NotEqual(Output("extends: qcd"), Output(typed));

        static SortedDictionary<string, string> Output(string model)
        {
            using var workspace = new Workspace(Card("own", "g g > t t~"), model);
            Assert.Empty(OfReaders(workspace.Build(Stage.Amplitudes)));
            return workspace.Output();
        }
    }

    [Theory]
    [InlineData("vertices: {three-gluons: }", 2022, "'three-gluon'")]
    [InlineData("vertices: {three-gluon: {orders: {QDC: }}}", 2022, "'QCD'")]
    [InlineData("vertices:", 2023, "all vertices")]
    [InlineData("particles: {t: {widht: }}", 106, "'width'")]
    [InlineData("particles: {t: {goldstone}}", 105, "no value")]
    [InlineData("particles: {t: {mass: 173}}", 105, "name of a parameter")]
    [InlineData("parameters: {MT: {value: 172,5}}", 106, "decimals with a point")]
    [InlineData("parameters: {Mt: 173}", 2024, "'MT'")]
    [InlineData("parameters: {mtop: 173}", 2024, "'MT'")]
    [InlineData("lorentz: {vektor: 'Gamma(3,1,2)'}", 2024, "'vector'")]
    [InlineData("vertices: {ghost_gluon: {particles: [ghG, ghG~, g], colour: 'f(1,2,3)', coupling: G, orders: {QCD: 1}}}", 2024, "'ghost-gluon'")]
    [InlineData("couplings: {c: {value: 1, lha: MASS 1}}", 109, "'lha'")]
    [InlineData("particles: {g: {antitex: G}}", 109, "'antitex'")]
    [InlineData("vertices: {four-gluon: {lorentz: pairs12}}", 109, "'lorentz'")]
    [InlineData("vertices: {quark-gluon: {for: {c: [1, 2, 3, 4, 5, 6]}}}", 109, "'c'")]
    [InlineData("vertices: {three-gluon: {for: {c: [G, G]}, coupling: $c}}", 2025, "the two are added")]
    [InlineData("vertices: {three-gluon: {for: {c: [G+1]}, coupling: im*$c}}", 2025, "im*(G+1)")]
    [InlineData("vertices: {three-gluon: {counterterm: false}}", 2025, "UV or R2")]
    [InlineData("vertices: {three-gluon: {orders: {qcd: 1}}}", 2025, "'QCD'")]
    [InlineData("vertices: {three-gluon: {coupling: I*G}}", 2005, "'im'")]
    [InlineData("particles: {S: {spin: 0, charge: 1}}", 2025, "anti")]
    [InlineData("particles: {b: {width: WT}}", 2025, "no mass")]
    public void An_entry_that_does_not_do_what_it_seems_to_is_named(string entry, int number, string hint)
    {
        using var workspace = new Workspace(Card("own", "g g > t t~"), $"extends: qcd\n{entry}");
        var message = Assert.Single(OfReaders(workspace.Try(Stage.Seeds)));
        Assert.Equal((number, workspace["models/own.yaml"], 2), (message.Number, message.Location!.Value.File, message.Location.Value.Line));
        Assert.Contains(hint, message.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_user_may_copy_any_bundled_model_without_a_warning() => Assert.All(ModelLibrary.Bundled, name =>
    {
        using var workspace = new Workspace(Card("own", ">"), Resource.Read($"models/{name}.yaml"));
        Assert.Empty(OfReaders(workspace.Build(Stage.Seeds)));
    });

    [Fact]
    public void A_Yukawa_mass_stays_one_when_a_plain_number_replaces_it()
    {
        const string Model = "extends: sm\nparameters: {ymt: 172}";
        Assert.Contains(AmplitudesOf(Card("own", "H > t t~", 0, "QCDCT_order: 1"), Model).Amplitudes,
            amplitude => amplitude.AmpLorentzList[0].Contains("dZmtx1", StringComparison.Ordinal));
        using var massless = new Workspace(Card("own", "H > t t~", 0, "massless: t"), Model);
        Assert.Equal(0, massless.Build().Graphs);
    }

    [Fact]
    public void The_format_version_of_a_base_is_checked_too()
    {
        using var workspace = new Workspace(Card("own", "S > S"), "format_version: 1\nextends: base");
        workspace.Write("models/base.yaml", $"format_version: 2\n{Scalar}");
        Assert.Equal([2008], workspace.Try(Stage.Seeds).Numbers);
    }

    [Theory]
    [InlineData("", "models/lower/particles.py", 3)]
    [InlineData("particles:\n  S: {propagator: {numerator: 2}}", "models/own.yaml", 3)]
    public void A_message_points_to_the_file_that_last_changed_the_entry(string change, string file, int line)
    {
        using var workspace = new Workspace(Card("own", "S > S", 1), $"extends: lower/base\n{change}");
        workspace.Write("models/lower/base.yaml", """
            particles: {S: {spin: 0, propagator: {numerator: 1, denominator: 'exp(P(-1,1)^2)'}, source: 'particles.py:3'}}
            vertices: {v: {particles: [S, S, S], coupling: im}}
            """);
        workspace.Write("models/lower/particles.py", "");
        Assert.Equal(new SourceLocation(workspace[file], line), Place());
        File.Delete(workspace["models/lower/particles.py"]);
        Assert.True(File.Exists(Place().File));

        SourceLocation Place() => Assert.Single(workspace.Try().Diagnostics, error => error.Number == 4003).Location!.Value with { Column = 0 };
    }

    [Theory]
    [InlineData("models/qcd/.keep", "", "empty")]
    [InlineData("models/qcd/README", "", "neither particles.py")]
    [InlineData("models/qcd/QCD_UFO/particles.py", "", "too deep")]
    [InlineData("models/qcd/qcd.yaml", "extends: qcd", "not searched")]
    [InlineData("models/mine/qcd/particles.py", "", "not searched")]
    [InlineData("models/QCD_UFO/particles.py", "", "Rename it to 'qcd'")]
    [InlineData("models/qcd.yml", "extends: qcd", "Rename it to 'qcd.yaml'")]
    [InlineData("models/qcd.yaml.txt", "extends: qcd", "Rename it to 'qcd.yaml'")]
    [InlineData("models/qcd.yaml", "", "'extends: qcd'")]
    [InlineData("models/qcd.yaml", "parameters: {MT: 1}", "'extends: qcd'")]
    [InlineData("models/qcd.yaml", "model_name: qcd\nextends: qcd", "taken for a card")]
    [InlineData("models/qcd.tar.gz", "", "archive")]
    [InlineData("qcd.yml", "extends: qcd", "Rename it to 'qcd.yaml'")]
    public void A_bundled_model_never_stands_in_silently(string file, string text, string hint)
    {
        using var workspace = new Workspace(Card("qcd", "u u~ > d d~"));
        Assert.Empty(workspace.Build().Diagnostics);
        workspace.Write(file, text);
        var warning = Assert.Single(workspace.Build().Diagnostics);
        Assert.Equal(2020, warning.Number);
        Assert.Contains(hint, warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_card_or_a_folder_of_cards_may_have_the_name_of_a_model()
    {
        using var workspace = new Workspace();
        workspace.Write("cards/qcd.yaml", Card("qcd", "u u~ > d d~"));
        workspace.Write("qcd/notes.txt", "");
        Assert.Empty(workspace.Build().Diagnostics);
    }

    [Fact]
    public void A_model_that_is_not_found_names_the_file_that_was_meant()
    {
        using var workspace = new Workspace(Card("own", "S > S"));
        workspace.Write("models/own.yml", Scalar);
        Assert.Contains(
            "Rename it to 'own.yaml'", Assert.Single(workspace.Try().Diagnostics).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_path_that_is_missing_or_leaves_out_the_model_is_named()
    {
        using var workspace = new Workspace(Card("qcd", "u u~ > d d~"));
        workspace.Write("models/qcd.yaml", "extends: qcd");
        var log = new List<string>();
        new Calculation(workspace.Root) { ProcessCards = ["cards/card.yaml"], ModelPaths = ["nowhere"], Log = log.Add }.DigestSeeds();
        Assert.Contains(log, line => line.Contains("nowhere: warning FEAM2021", StringComparison.Ordinal));
        Assert.Contains(log, line => line.Contains("FEAM2020", StringComparison.Ordinal));
    }

    [Fact]
    public void The_models_of_a_card_that_is_built_from_outside_its_project_are_named()
    {
        using var workspace = new Workspace();
        workspace.Write("other/cards/card.yaml", Card("qcd", "u u~ > d d~"));
        workspace.Write("other/models/qcd.yaml", "extends: qcd");
        var log = new List<string>();
        new Calculation(workspace.Root) { ProcessCards = ["other/cards/card.yaml"], Log = log.Add }.DigestSeeds();
        Assert.Contains(log, line => line.Contains("FEAM2020", StringComparison.Ordinal));
    }

    private static IEnumerable<Diagnostic> OfReaders(Outcome outcome) =>
        outcome.Diagnostics.Where(message => message.Number < 2050);
}
