using System.Xml.Linq;
using FeAmGen.Drawing;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;
using static FeAmGen.Tests.Support.Workspace;

namespace FeAmGen.Tests.Drawing;

public class PictureTests
{
    private const string Hostile = "<script>%_$\"&#\\x";

    private static readonly string HostileModel = $"particles: {{'{Hostile}': {{spin: 0}}, A: {{spin: 0, tex: '\\input{{x}}</text>'}}}}\n"
        + $"vertices: {{v: {{particles: [A, '{Hostile}', '{Hostile}'], coupling: 1}}}}";

    private static readonly string HostileCard = $"model_name: own\nincoming: [A, '{Hostile}']\noutgoing: [A, '{Hostile}']\nname: a%_$'b<i>\n";

    [Theory]
    [InlineData("bg-wt")]
    [InlineData("drell-yan")]
    [InlineData("t-wb")]
    [InlineData("wt-wt")]
    [InlineData("quark-form-factor")]
    public void No_two_loop_example_has_a_flaw_in_its_layout(string example)
    {
        var (process, amplitudes) =
            AmplitudesOf(File.ReadAllText(Directory.GetFiles(Path.Combine(Programs.Repository, "examples", example, "cards"), "*2loop.yaml")[0]));
        Assert.All(amplitudes, amplitude => Assert.Empty(Flaws.Of(Picture.Of(amplitude.Graph, Legend.Of(process)), process.NInc)));
    }

    [SkippableFact]
    public async Task Pdflatex_compiles_the_pictures_whatever_the_names()
    {
        var pdflatex = Programs.Require("pdflatex");
        using var workspace = new Workspace(HostileCard, HostileModel) { Properties = { ["Formats"] = "tikz" } };
        workspace.Write("cards/qcd.yaml", Card("qcd", "g > g", 1, "QCDCT_order: 1; exclude_particles: [u, d, s, c, b]"));
        await workspace.Dotnet("", "-t:Pdf").Succeed();
        Assert.Equal(2, workspace.Output().Values.Count(content => content.StartsWith("%PDF", StringComparison.Ordinal)));
        Assert.Equal(0, workspace.Build(Stage.Pdf).Written);
        var single = await Programs.Run(pdflatex, workspace.Folder("_visuals", "1CT"), "-interaction=nonstopmode", "visual_diagram1.tex");
        Assert.True(single.IsSuccess, single.StandardOutput);
    }

    [Fact]
    public void Names_stay_text_in_every_format()
    {
        using var workspace = new Workspace(HostileCard, HostileModel) { Properties = { ["Formats"] = string.Join(';', Formats.OutputFormats.Names) } };
        workspace.Write("cards/loop.yaml", HostileCard.Replace("<i>", "<u>\nn_loop: 1\noff_shell: true", StringComparison.Ordinal));
        workspace.Build();
        var output = workspace.Output();
        Assert.All(output.Keys.Where(file => file.EndsWith(".svg", StringComparison.Ordinal)), file =>
            Assert.Contains("<script>", XDocument.Parse(workspace.Read($"out/{file}")).Root!.Value, StringComparison.Ordinal));
        Assert.DoesNotContain("<i>", output["index.html"], StringComparison.Ordinal);
        Assert.All(output.Where(file => Path.GetExtension(file.Key) is ".tex"), file =>
            Assert.DoesNotContain("\\input{x}", file.Value, StringComparison.Ordinal));
        Assert.All(output.Where(file => Path.GetExtension(file.Key) is ".js" or ".h" or ".frm" or ".py"), file =>
            Assert.DoesNotContain(Hostile, file.Value, StringComparison.Ordinal));
    }

    [SkippableFact]
    public async Task The_gallery_filters_and_opens_a_diagram_from_the_keyboard()
    {
        var chromium = Programs.Require("chromium");
        using var workspace = new Workspace(Card("qcd", "g g > t t~", 1), HostileModel) { Properties = { ["Formats"] = "gallery" } };
        workspace.Write("cards/hostile.yaml", HostileCard.Replace("name: a", "name: z", StringComparison.Ordinal));
        workspace.Build();

        // A copy of the page gets a script that acts as a user would, and writes down what it sees.
        workspace.Write("out/tour.html", workspace.Read("out/index.html").Replace("</body>", """
            <script>
            (async () => {
              const [seen, $] = [[], id => document.getElementById(id)];
              const until = async holds => { while (!holds()) await new Promise(done => setTimeout(done, 20)); };
              await until(() => $("grid").children.length === 45);
              $("loops").value = "with t";
              $("loops").dispatchEvent(new Event("change"));
              await until(() => $("grid").children.length < 45);
              seen.push($("status").textContent);
              document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
              document.activeElement.click();
              await until(() => $("detail").open);
              seen.push(location.hash.includes("diagram="), $("detail-body").querySelectorAll("svg path").length > 5);
              seen.push($("detail-body").querySelectorAll("a[href$='.json']").length);
              [...$("processes").querySelectorAll("a")].pop().click();
              await until(() => $("grid").children.length === 2);
              seen.push($("title").textContent.includes("<script>"), document.querySelectorAll("nav i, main script").length);
              document.body.dataset.seen = seen.join("|");
            })();
            </script></body>
            """, StringComparison.Ordinal));
        var page = await Programs.Run(
            chromium, workspace.Root, "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
            $"--user-data-dir={workspace["profile"]}",
            "--virtual-time-budget=60000", "--dump-dom", new Uri(workspace["out/tour.html"]).AbsoluteUri);
        Assert.Equal("3 of 45 diagrams|true|true|0|true|0", page.StandardOutput.Split("data-seen=\"")[^1].Split('"')[0]);
    }
}
