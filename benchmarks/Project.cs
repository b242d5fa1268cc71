using FeAmGen.Diagnostics;
using FeAmGen.IO;
using FeAmGen.Loading;
using FeAmGen.Pipeline;
using Serilog.Events;

namespace FeAmGen.Benchmarks;

/// <summary>A calculation in a temporary folder, which is built in this process or by <c>dotnet build</c>.</summary>
internal sealed class Project : IDisposable
{
    private readonly Dictionary<string, string> properties;

    public Project(Case process, params (string Name, string Value)[] properties)
    {
        this.properties = properties.ToDictionary(
            property => BuildSettings.Prefix + property.Name, property => property.Value);
        Directory.CreateDirectory(this["cards"]);
        File.WriteAllText(this["cards/card.yaml"], process.Card);
        Use(checkout: null);
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("feamgen-benchmark-").FullName;

    public Item[] Steps { get; init; } = [];

    public BuildSettings Settings =>
        new(BuildSettings.ProjectOf(this["physics.proj"], properties), [new Item(Items.ProcessCard, this["cards/card.yaml"]), .. Steps]);

    public static string Checkout => field ??= FindCheckout(AppContext.BaseDirectory);

    public string this[string path] => Path.Combine(Folder, path);

    public static Usage DotnetBuild(string folder, params string[] arguments) =>
        Usage.Of(folder, ["dotnet", "build", "-tl:off", "--disable-build-servers", .. arguments]);

    /// <summary>Has <c>dotnet build</c> take FeAmGen from that checkout; null for this one.</summary>
    public void Use(string? checkout) => File.WriteAllText(this["physics.proj"], $"""
        <Project>
          <Import Project="{Path.GetFullPath(checkout ?? Checkout)}/targets/FeAmGen.props" />
          <Import Project="{Path.GetFullPath(checkout ?? Checkout)}/targets/FeAmGen.targets" />
        </Project>
        """);

    public Usage DotnetBuild(string target) =>
        DotnetBuild(Folder, [$"-t:{target}", .. properties.Select(property => $"-p:{property.Key}={property.Value}")]);

    /// <summary>
    /// Runs the stages before <paramref name="stage"/>, and measures that one. It returns the first process's item.
    /// </summary>
    public (Usage Usage, Item Process) Run(Stage stage)
    {
        static void Show(LogEventLevel _, object message) =>
            Console.Error.Write(message is Diagnostic ? $"{message}\n" : "");
        using var session = new BuildSession(new LocalWorker(), Show, CancellationToken.None);
        var result = session.Build(stage.After!, Settings);
        var usage = Usage.Of(() => result = session.Run(stage, Settings.For(stage, result.Items)));
        return session.Report.Succeeded
            ? (usage, result.Items[0])
            : throw new InvalidOperationException("The build failed.");
    }

    public LoadedProcess Resolve()
    {
        using var stores = Stores.In(Folder, Serilog.Core.Logger.None, CancellationToken.None);
        var loader = new CardLoader(new(), stores.Models([], new(), new()), new());
        return loader.Expand(loader.Load([new CardFile(this["cards/card.yaml"], IsSeed: false)], Folder), new())[0];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string FindCheckout(string folder) =>
        File.Exists(Path.Combine(folder, "FeAmGen.sln")) ? folder : FindCheckout(Path.GetDirectoryName(folder)!);
}
