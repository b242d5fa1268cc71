using System.Globalization;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Pipeline;

public class EditSequenceTests
{
    /// <summary>Each place in the model or a card, with what may stand there.</summary>
    private static readonly string[][] Choices =
    [
        ["172", "173"],
        ["MT", "MB", "0"],
        ["[u, t]", "[u, t, b]", "[u, c, t]"],
        ["im*G", "2*im*G"],
        ["", "  four-gluon:\n", "  ghost-gluon:\n"],
        ["", "exclude_particles: [ghG]", "DropWFcorrection: false", "planar_only: true", "couplingfactor: G", "gauge_parameter: xi"],
        ["[u, u~]", "[u, u~, g]", "[g]"],
        ["", "shared_families: true", "shifted_amplitudes: true", "mode: Canonicalization", "recheck_momentum_shifts: true"],
        ["json", "json;out;svg;gallery", "json;form;kira;jld2;mathematica"],
        ["files", "packed"],
    ];

    [Theory]
    [InlineData(1, "tr-TR")]
    [InlineData(2, "sv-SE")]
    [InlineData(3, "ar-SA")]
    public void After_any_edits_the_output_is_that_of_a_clean_build(int seed, string culture)
    {
        var (random, state) = (new Random(seed), Array.ConvertAll(Choices, choices => choices[0]));
        using var workspace = new Workspace();
        for (var step = 0; step < 14; step++)
        {
            foreach (var place in new[] { random.Next(state.Length), random.Next(state.Length) })
            {
                state[place] = Choices[place][random.Next(Choices[place].Length)];
            }

            workspace.Write("models/own.yaml", $"extends: qcd\nparameters: {{MT: {state[0]}, MB: 5}}\nparticles: {{t: {{mass: {state[1]}}}}}\n"
                + $"vertices:\n  quark-gluon: {{for: {{q: {state[2]}}}, coupling: {state[3]}}}\n{state[4]}");
            workspace.Write("cards/seed.yaml", Workspace.Card("own", "parton parton > t t~", 1, $"partons: {state[6]}; {state[5]}; {state[7]}"));
            (workspace.Properties["Formats"], workspace.Properties["Layout"]) = (state[8], state[9]);
            if (random.Next(4) == 0)
            {
                workspace.Build(Stage.Amplitudes);
            }

            CultureInfo.CurrentCulture = CultureOrInvariant(culture);
            workspace.Build(Stage.Steps, ("MaxParallelism", $"{random.Next(1, 5)}"));
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            Assert.Equal(workspace.CleanOutput(), workspace.Output());
        }
    }

    /// <summary>A machine without ICU knows no cultures.</summary>
    private static CultureInfo CultureOrInvariant(string name) =>
        CultureInfo.GetCultures(CultureTypes.AllCultures).FirstOrDefault(culture => culture.Name == name) ?? CultureInfo.InvariantCulture;
}
