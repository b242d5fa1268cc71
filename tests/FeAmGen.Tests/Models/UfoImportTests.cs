using CliWrap.Buffered;
using FeAmGen.IO;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Models;

/// <summary>Whatever Python itself can import loads.</summary>
public sealed class UfoImportTests : SmallUfo
{
    private const int Unread = 2050;

    [SkippableTheory]
    [InlineData("try:\n from . import form_factors\nexcept ImportError:\n G.value = '5'")]
    [InlineData("try:\n from .form_factors import F\nexcept ImportError:\n G.value = '5'")]
    [InlineData("from .extra.numbers import five\nG.value = five")]
    [InlineData("import extra.numbers\nG.value = extra.numbers.five")]
    [InlineData("from small import couplings\ncouplings.G.value = '5'")]
    [InlineData("import importlib\nimportlib.import_module('.couplings', __package__).G.value = '5'")]
    [InlineData("from . import FIVE\nG.value = FIVE")]
    [InlineData("import common\nG.value = common.five")]
    public void A_table_may_import_in_any_of_Pythons_ways(string code)
    {
        Project.Write("models/small/extra/numbers.py", "five = '5'");
        Project.Write("models/common.py", "five = '5'");
        Tables["__init__"] = "FIVE = '5'\nfrom . import vertices";
        Add("couplings", code);
        Close.Equal(5, Vertex());
    }

    [SkippableTheory]
    [InlineData("tool", "nowhere")]
    [InlineData("form_factors.py", "nowhere")]
    [InlineData("circle.py", "circle.py")]
    public void A_link_that_leads_nowhere_is_no_part_of_the_model(string name, string target)
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need special rights.");
        Directory.CreateDirectory(Project["models/small"]);
        File.CreateSymbolicLink(Project[$"models/small/{name}"], target);
        Close.Equal(3, Vertex());
        Close.Equal(3, Vertex());
    }

    [SkippableFact]
    public void A_change_of_a_file_that_a_table_reads_is_seen()
    {
        Add("couplings", "import os\nG.value = open(os.path.join(os.path.dirname(__file__), 'data', 'g.txt')).read()");
        Project.Write("models/small/data/g.txt", "5");
        Close.Equal(5, Vertex());
        Project.Write("models/small/data/g.txt", "7");
        Close.Equal(7, Vertex());
    }

    [SkippableFact]
    public void The_lists_of_the_package_are_the_model()
    {
        Add("more", "Vertex('W', [P.A, P.A, P.B], ['1'], [L.S], {(0, 0): Coupling('H', '50', {'NP': 1})})");
        Tables["__init__"] = "import vertices, more\nall_vertices = [v for v in vertices.all_vertices if v.name != 'V']";
        Close.Equal(50, Vertex());
    }

    [SkippableFact]
    public void A_model_that_needs_its_own_object_library_gets_it()
    {
        Tables["object_library"] = """
            all_couplings = []
            class Coupling(object):
                def __init__(self, name, value, order, factor=1):
                    self.name, self.value, self.order = name, value, order
                    all_couplings.append(self)
                def double(self):
                    self.value = '2*' + self.value
            """;
        Add("couplings", "G.double()");
        Close.Equal(6, Vertex());
    }

    [SkippableFact]
    public void Helpers_in_Python_2_do_no_harm_and_draw_no_warning()
    {
        Tables["__init__"] =
            "import vertices\nimport write_param_card, decays\nimport madgraph_is_missing\nprint 'loaded'";
        Tables["write_param_card"] = "print 'Python 2'";
        Assert.DoesNotContain(Unread, Try("B > A A").Numbers);
        Close.Equal(3, Vertex());
    }

    [SkippableTheory]
    [InlineData("import vertices\nimport more", "more")]
    [InlineData("import vertices", "CT_vertices")]
    public void A_file_that_fails_and_that_the_model_can_do_without_is_named(string package, string file)
    {
        Tables["__init__"] = package;
        Tables[file] = "\nraise ValueError('broken')";
        var outcome = Try("B > A A");
        var place = Assert.Single(outcome.Diagnostics, warning => warning.Number == Unread).Location!.Value;
        Assert.Equal((true, Project[$"models/small/{file}.py"], 2), (outcome.Succeeded, place.File, place.Line));
    }

    /// <summary>Python.NET cannot embed these two, which are the defaults of many clusters.</summary>
    [SkippableTheory]
    [InlineData("python3.9")]
    [InlineData("python3.10")]
    public async Task An_older_Python_gives_the_same_model(string name)
    {
        var python = await Programs.Run(Programs.Require(name), Project.Root, "-c", "import sys; print(sys.executable)");
        Skip.IfNot(python.IsSuccess, $"{name} is on the path, but does not start.");
        Write("B > A A");
        Directory.CreateDirectory(Project["bin"]);
        File.CreateSymbolicLink(Project["bin/python3"], python.StandardOutput.Trim());
        var list = ToolProcess.With("model", "small").WithWorkingDirectory(Project.Root);
        var older = await list.WithEnvironmentVariables(variables => variables.Set("PATH", Project["bin"]))
            .ExecuteBufferedAsync();
        Directory.Delete(Project["obj"], recursive: true);
        Assert.Contains("(A A B) NP=1", older.StandardOutput, StringComparison.Ordinal);
        Assert.Equal(await list.Succeed(), older.StandardOutput);
    }
}
