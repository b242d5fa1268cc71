using System.Text.RegularExpressions;
using FeAmGen.Formats;
using FeAmGen.Pipeline;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Packages;

public class ManualTests
{
    private static readonly string Docs = Path.Combine(Programs.Repository, "docs");

    private static readonly string[] Pages = [Path.Combine(Programs.Repository, "README.md"), .. Directory.GetFiles(Docs, "*.md", SearchOption.AllDirectories)];

    [Fact]
    public void Every_error_code_is_listed_once()
    {
        var used = Directory.GetFiles(Path.Combine(Programs.Repository, "src"), "*Errors.cs", SearchOption.AllDirectories)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"\b(?:Error|Warning)\(\s*(\d+)"))
            .Select(match => match.Groups[1].Value.PadLeft(4, '0'));
        Assert.Equal(used.Distinct().Order(), Regex.Matches(File.ReadAllText(Path.Combine(Docs, "errors.md")), @"FEAM(\d+)")
            .Select(match => match.Groups[1].Value));
    }

    [Fact]
    public void Every_property_and_format_is_described()
    {
        var manual = string.Concat(Pages.Select(File.ReadAllText));
        Assert.All(BuildSettings.Names.SkipLast(3), name => Assert.Contains(BuildSettings.Prefix + name, manual, StringComparison.Ordinal));
        Assert.All(
            OutputFormats.Names, name => Assert.True(File.Exists(Path.Combine(Docs, "formats", $"{name}.md")), name));
    }

    [Fact]
    public void Every_link_leads_somewhere() => Assert.All(Pages, page => Assert.All(Regex.Matches(File.ReadAllText(page), @"\]\((?!http)([^)#]+)"), link =>
        Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)), $"{page}: {link}")));

    [Fact]
    public void The_example_of_a_model_works()
    {
        var model = File.ReadAllText(Path.Combine(Docs, "models.md")).Split("```yaml")[1].Split("```")[0];
        Assert.Equal(4, Workspace.AmplitudesOf(Workspace.Card("own", "g g > S", 1), model).Amplitudes.Count);
    }
}
