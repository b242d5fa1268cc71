using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Steps;

public sealed class FormSetupTests : IDisposable
{
    /// <summary>One term that is larger than FORM allows by default.</summary>
    private const string LargeTerm = "Multiply wrap((a+b+c+1)^30);\n";

    private readonly Workspace workspace = new(Workspace.Card("phi34", "phi phi > phi", 0, "off_shell: true"));

    [SkippableTheory]
    [InlineData("#:MaxTermSize 400K\r\n", null, null)]
    [InlineData("", "steps/form.set", "* A comment\r\nmaxtermsize = 400K")]
    [InlineData("", "form.set", "MaxTermSize 400K\n")]
    [InlineData("#:MaxTermSize 400K\n", "form.set", "MaxTermSize 10K\n")]
    public void The_setup_of_a_step_holds_for_its_sum_and_for_later_steps(string head, string? file, string? setup)
    {
        AddLargeStep(head);
        workspace.Write(file ?? "unused", setup ?? "");
        workspace.Write("later/twice.frm", "Multiply 2;\n");
        workspace.AddStep("FormStep", "later/twice.frm", ("After", "large"), ("Sum", "true"));
        workspace.AddStep("CommandStep", "copied", ("Command", "cat"), ("After", "large"), ("Sum", "true"));
        workspace.Build();
        Assert.All(["_large", "_twice", "_copied"], step => Assert.Contains("c^30", Sum(step), StringComparison.Ordinal));
    }

    [SkippableFact]
    public void A_setup_file_that_appears_or_changes_is_noticed()
    {
        AddLargeStep("");
        Assert.Equal([8006], workspace.Try().Numbers);
        workspace.Write("form.set", "MaxTermSize 400K\n");
        workspace.Build();
        workspace.Write("steps/form.set", "MaxTermSize 10K\n");
        Assert.Equal([8006], workspace.Try().Numbers);
    }

    [SkippableFact]
    public void Folders_in_a_setup_file_start_from_it_and_their_files_are_watched()
    {
        Programs.Require("form");
        workspace.Write("setup/form.set", "Path ../library\nTempDir sorting\n");
        workspace.Write("setup/sorting/keep", "");
        workspace.Write("library/scale.prc", "#procedure scale()\nMultiply 17;\n#endprocedure\n");
        workspace.Write("steps/scaled.frm", "#call scale\n");
        workspace.AddStep("FormStep", "steps/scaled.frm", ("Sum", "true"), ("Inputs", @"setup\form.set"));
        workspace.Build();
        Assert.Contains("17", Sum("_scaled"), StringComparison.Ordinal);
        workspace.Edit("library/scale.prc", "17", "19");
        workspace.Build();
        Assert.Contains("19", Sum("_scaled"), StringComparison.Ordinal);
    }

    public void Dispose() => workspace.Dispose();

    private string Sum(string step) =>
        string.Concat(File.ReadAllText(Path.Combine(workspace.Folder(step), "sum.txt")).Split());

    private void AddLargeStep(string head)
    {
        Programs.Require("form");
        workspace.Write("steps/names.h", "Symbols a,b,c;\nCFunction wrap;\n");
        workspace.Write("steps/large.frm", head + LargeTerm);
        workspace.AddStep("FormStep", "steps/large.frm", ("Sum", "true"), ("Declarations", "steps/names.h"));
    }
}
