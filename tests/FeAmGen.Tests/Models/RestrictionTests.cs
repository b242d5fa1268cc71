using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Models;

public sealed class RestrictionTests : IDisposable
{
    private const string Clean = "Block MASS\n 6 100.0 # MT\nDECAY 6 2.5\n";

    private readonly Workspace workspace = new(Card("sm", "u u~ > t t~", 0, "restriction: ../own.dat"));

    [Theory]
    [InlineData("\n", "\r")]
    [InlineData("\n", "\r\n")]
    [InlineData("Block MASS", "BLOCK mass Q= 91")]
    [InlineData(" 6 100.0", "6\t1D2")]
    [InlineData("# MT", "\n 6 100 # again")]
    [InlineData("# MT", "\n 5 0\n 24 80.419 # what the model has anyway")]
    [InlineData("2.5", "2.5\n 1.0 2 5 24\nDECAY 21 0\nBlock QNUMBERS 6\n 1 2\nXSECTION 1.3E4 2212 2212 2 6 -6\n 0 0 0 1 1 0 832 top++")]
    public void A_card_as_programs_write_it_sets_the_same_values_without_a_message(string clean, string typed)
    {
        workspace.Write("own.dat", Clean.Replace(clean, typed, StringComparison.Ordinal));
        Assert.DoesNotContain(workspace.Build(Stage.Amplitudes).Numbers, number => number < 2050);
        var parameters = workspace.Amplitudes().Process.ModelParameterDict;
        Assert.Equal(("100", "5/2"), (parameters["mt"], parameters["wt"]));
    }

    [Theory]
    [InlineData(Clean, "", 2026, 1, "MASS")]
    [InlineData("MASS", "MASSES", 2027, 2, "MASSES (the model has MASS)")]
    [InlineData(" 6 100", " 66 100", 2027, 2, "MASS 66")]
    [InlineData("# MT", "\n 5 4.7", 2027, 3, "MASS 5 (the model makes it 0)")]
    [InlineData("# MT", "\n 24 80.3", 2027, 3, "MASS 24 (the model makes it 80.419")]
    [InlineData("2.5", "Auto", 2027, 3, "computes no width")]
    [InlineData("2.5", "2.5\n# Block MASS\n 25 125", 2027, 5, "no block")]
    [InlineData("# MT", "\n 6 173", 2028, 3, "line 2")]
    [InlineData("2.5", "2.5\nDECAY 25 0.0 WH", 2011, 4, "DECAY 25 0.0 WH")]
    [InlineData("2.5", "2.5\nDECAY 25", 2011, 4, "DECAY 25")]
    [InlineData("100.0", "100,5", 2011, 2, "100,5")]
    public void A_line_that_sets_nothing_is_named(string clean, string typed, int number, int line, string hint)
    {
        workspace.Write("own.dat", Clean.Replace(clean, typed, StringComparison.Ordinal));
        var message = Assert.Single(workspace.Try(Stage.Seeds).Diagnostics);
        Assert.Equal((number, line), (message.Number, message.Location!.Value.Line));
        Assert.Contains(hint, message.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_has_the_restrictions_of_the_one_that_it_extends()
    {
        workspace.Write("cards/card.yaml", Card("upper", "u u~ > t t~", 0, "restriction: own"));
        workspace.Write("models/upper.yaml", "extends: lower/base");
        workspace.Write("models/lower/base.yaml", "extends: qcd");
        workspace.Write("models/lower/restrict_own.dat", Clean);
        workspace.Build(Stage.Amplitudes);
        Assert.Equal("100", workspace.Amplitudes().Process.ModelParameterDict["mt"]);
    }

    public void Dispose() => workspace.Dispose();
}
