using System.Text.RegularExpressions;
using FeAmGen.IO;
using FeAmGen.Tests.Support;

namespace FeAmGen.Tests.Packages;

/// <summary>From a clone of the last commit, with a home folder that has seen nothing of FeAmGen.</summary>
public sealed class NewUserTests : IDisposable
{
    private readonly Scratch home = new();

    [SkippableFact]
    public async Task The_commands_of_the_README_and_the_tutorial_work_and_so_does_a_UFO_model()
    {
        await Clone();
        var readme = Blocks("README.md", "sh");
        Assert.Equal("dotnet test\n", readme[1]);
        Assert.Contains("278 computed", await Shell("clone", readme[0] + readme[2], isPackageFolderEmpty: false), StringComparison.Ordinal);
        var log = await Shell("", readme[3] + string.Concat(Blocks("docs/tutorial.md", "sh")), isPackageFolderEmpty: true);
        Assert.All(Blocks("docs/tutorial.md", "text"), printed => Assert.Contains(printed, log, StringComparison.Ordinal));
        Assert.All([".gitignore", "Directory.Build.rsp", "card.schema.json", ".github/workflows/build.yml"], file =>
            Assert.True(File.Exists(home[$"top pairs/{file}"])));

        // The library's own dependencies come from the usual package folder.
        home.Write("program/program.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>true</ImplicitUsings></PropertyGroup>
              <ItemGroup><PackageReference Include="FeAmGen.Core" Version="0.1.0" /><Using Include="FeAmGen" /></ItemGroup>
            </Project>
            """);
        home.Write("program/Program.cs", Blocks("docs/tools.md", "csharp").Single());
        var run = $"NUGET_FALLBACK_PACKAGES='{UsualPackages}' dotnet run --project ../program";
        var counts = await Shell("top pairs", run, isPackageFolderEmpty: true);
        Assert.Equal(["1", "3", "1"], counts.Split('\n', StringSplitOptions.RemoveEmptyEntries));

        Programs.Require("python3");
        log = await Shell("top pairs", "cp -r ../clone/examples/effective-theory/{cards,models} . && dotnet build", isPackageFolderEmpty: true);
        Assert.Contains("g_g_TO_S_1Loop: 5 graphs; amplitudes 4 computed", log, StringComparison.Ordinal);

        // The library reads UFO with the host in its own package.
        home.Write("program/Program.cs", """
            var calculation = new Calculation("../clone/examples/effective-theory") { ProcessCards = ["cards/gg_s_1loop.yaml"], ModelPaths = ["models"] };
            Console.Write(DiagramAmplitude.ReadAll(calculation.GenerateAmplitudes().Single()).Count());
            """);
        Assert.Equal("4", await Shell("program", run, isPackageFolderEmpty: true));
    }

    [SkippableFact]
    public async Task A_clone_serves_through_two_imports_also_when_a_reused_node_has_loaded_older_tasks()
    {
        Programs.Require("python3");
        await Clone();
        const string Build = "dotnet build -tl:off > log < /dev/null 2>&1; cat log";
        var reuse = $"export MSBUILDDISABLENODEREUSE=0 MSBUILDNOINPROCNODE=1 MSBUILDNODECONNECTIONTIMEOUT=60000 MSBUILDNODEHANDSHAKESALT={Guid.NewGuid()}\n";
        await Shell("", """
            for copy in first second; do
              mkdir "$copy project" && cp -r clone/examples/effective-theory/{cards,models} "$copy project"
              sed 's|\.\./\.\./|../clone/|' clone/examples/effective-theory/physics.proj > "$copy project/physics.proj"
            done
            sed -i /C.SGG/d "second project/models/scalar_eft/vertices.py"
            """, isPackageFolderEmpty: false);
        Assert.Contains("g_g_TO_S_1Loop: 5 graphs", await Shell("first project", reuse + Build, isPackageFolderEmpty: false), StringComparison.Ordinal);
        Assert.Contains("g_g_TO_S_1Loop: 0 graphs", await Shell("second project", reuse + Build, isPackageFolderEmpty: false), StringComparison.Ordinal);

        // A new build of the tool computes all amplitudes again, and writes only the five files that differ.
        const string Edit = "sed -i 's/Graph #/Diagram #/' ../clone/src/FeAmGen.Core/Formats/PlainTextFormat.cs\n";
        var log = await Shell("first project", $"{reuse}{Edit}{Build}; dotnet build-server shutdown --msbuild", isPackageFolderEmpty: false);
        Assert.Matches("(?s)amplitudes 4 computed, 0 reused.*FeAmGen: 5 files written", log);
    }

    public void Dispose() => home.Dispose();

    private static string UsualPackages => Environment.GetEnvironmentVariable("NUGET_PACKAGES")
        ?? Path.Combine(Environment.GetEnvironmentVariable("DOTNET_CLI_HOME")
            ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget/packages");

    private List<string> Blocks(string page, string language) =>
        [.. Regex.Matches(home.Read($"clone/{page}"), $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value)];

    private async Task Clone()
    {
        Skip.IfNot(Path.Exists(Path.Combine(Programs.Repository, ".git")), "The checkout is no git repository.");
        await CliWrap.Cli.Wrap(Programs.Require("git")).WithArguments(["clone", "--quiet", new Uri(Programs.Repository).AbsoluteUri, home["clone"]]).Succeed();
        home.Write(".nuget/NuGet/NuGet.Config", "<configuration><packageSources><clear /></packageSources></configuration>");
    }

    private Task<string> Shell(string folder, string script, bool isPackageFolderEmpty)
    {
        var dotnet = Programs.Dotnet(home[folder]);
        return dotnet.WithTargetFile(Programs.Require("bash")).WithArguments(["-ec", script])
            .WithEnvironmentVariables(new Dictionary<string, string?>(dotnet.EnvironmentVariables)
            {
                ["HOME"] = home.Root,
                ["DOTNET_CLI_HOME"] = home.Root,
                ["DOTNET_ROOT"] = Path.GetDirectoryName(ToolProcess.Dotnet),
                ["NUGET_PACKAGES"] = isPackageFolderEmpty ? home["packages"] : UsualPackages,
            }).Succeed();
    }
}
