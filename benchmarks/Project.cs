using FeAmGen.Diagnostics;
using FeAmGen.Pipeline;

namespace FeAmGen.Benchmarks;

/// <summary>A calculation in a temporary folder, which is built in this process or by <c>dotnet build</c>.</summary>
internal sealed class Project : IDisposable
{
    private readonly Dictionary<string, string> properties;

    public Project(Case process, params (string Name, string Value)[] properties)
    {
        this.properties = properties.ToDictionary(property => BuildSettings.Prefix + property.Name, property => property.Value);
        Directory.CreateDirectory(this["cards"]);
        File.WriteAllText(this["cards/card.yaml"], process.Card);
        File.WriteAllText(this["physics.proj"], $"""
            <Project>
              <Import Project="{Checkout}/targets/FeAmGen.props" />
              <Import Project="{Checkout}/targets/FeAmGen.targets" />
            </Project>
            """);
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("feamgen-benchmark-").FullName;

    public StepItem[] Steps { get; init; } = [];

    public BuildSettings Settings => new(this["physics.proj"], properties, Steps) { ProcessCards = [this["cards/card.yaml"]] };

    private static string Checkout => field ??= FindCheckout(AppContext.BaseDirectory);

    public string this[string path] => Path.Combine(Folder, path);

    public static Usage DotnetBuild(string folder, params string[] arguments) =>
        Usage.Of(folder, ["dotnet", "build", "-tl:off", "--disable-build-servers", .. arguments]);

    public Usage DotnetBuild(string target) => DotnetBuild(Folder, [$"-t:{target}", .. properties.Select(property => $"-p:{property.Key}={property.Value}")]);

    /// <summary>Runs the stages before <paramref name="stage"/>, and measures that one with the closing of the build.</summary>
    public (Usage Usage, BuildReport Report) Run(Stage stage)
    {
        using var log = BuildLog.To((_, message) => Console.Error.Write(message is Diagnostic ? $"{message}\n" : ""));
        using var session = new BuildSession(Settings, stage, log, CancellationToken.None);
        var succeeded = session.Run(stage - 1);
        var usage = Usage.Of(() => succeeded = succeeded && session.Run(stage));
        return succeeded ? (usage, session.Report) : throw new InvalidOperationException("The build failed.");
    }

    public ProcessWork Resolve()
    {
        using var build = new BuildContext(Settings, Serilog.Core.Logger.None, CancellationToken.None);
        return SeedStage.Expand(build, ModelStage.Run(build))[0];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string FindCheckout(string folder) =>
        File.Exists(Path.Combine(folder, "FeAmGen.sln")) ? folder : FindCheckout(Path.GetDirectoryName(folder)!);
}
