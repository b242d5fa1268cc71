using System.Text.Json.Nodes;
using CliWrap;
using CliWrap.Buffered;
using FeAmGen.Diagnostics;
using FeAmGen.Diagrams;
using FeAmGen.IO;
using FeAmGen.Loading;
using FeAmGen.Pipeline;
using FeAmGen.Processes;
using FeAmGen.Records;
using Serilog.Events;

namespace FeAmGen.Tests.Support;

/// <summary>What one build reported, with the counts of <c>build-report.json</c> added up over its processes.</summary>
internal sealed record Outcome(bool Succeeded, JsonNode? Report, List<Diagnostic> Diagnostics, List<string> Lines)
{
    /// <summary>The lines that only a detailed log shows.</summary>
    public List<string> Details { get; init; } = [];

    public int Computed => Sum(process => process["amplitudes"]!["computed"]!);

    public int Reused => Sum(process => process["amplitudes"]!["reused"]!);

    public int Graphs => Sum(process => process["graphs"]!);

    public int Families => Sum(process => process["families"]!);

    public int Written => (int)Report!["files"]!["written"]!;

    public int Deleted => (int)Report!["files"]!["deleted"]!;

    public int[] Numbers => [.. Diagnostics.Select(diagnostic => diagnostic.Number)];

    /// <summary>The parts that the stage has run.</summary>
    public string[] Ran(Stage stage) =>
        [.. Details.Where(line => line.StartsWith($"{stage} of ", StringComparison.Ordinal)).Select(line => line.Split(": ")[0][$"{stage} of ".Length..])];

    public int ComputedBy(string step) =>
        (int)Report!["steps"]!.AsArray().Single(entry => (string?)entry!["name"] == step)!["computed"]!;

    private int Sum(Func<JsonNode, JsonNode> count) =>
        Report!["processes"]!.AsArray().Sum(process => (int)count(process!));
}

/// <summary>
/// A calculation in a temporary folder. It builds the cards in <c>cards/</c>, with models from <c>models/</c>.
/// </summary>
internal sealed class Workspace : IDisposable
{
    private readonly Scratch scratch = new();

    public Workspace(string? card = null, string? model = null)
    {
        Directory.CreateDirectory(this["cards"]);
        _ = card is null ? null : Write("cards/card.yaml", card);
        _ = model is null ? null : Write("models/own.yaml", model);
    }

    /// <summary>The tasks as the tests' own build has compiled them.</summary>
    public static string Tool { get; } =
        Path.Combine(Programs.Repository, "artifacts/bin/FeAmGen.Tasks", Path.GetFileName(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory)));

    public string Root => scratch.Root;

    /// <summary>Without the prefix <c>FeAmGen</c>.</summary>
    public Dictionary<string, string> Properties { get; } = new() { ["Formats"] = "json" };

    public List<Item> Steps { get; } = [];

    public string this[string path] => scratch[path];

    /// <summary>A card from a reaction such as <c>g g > t t~</c>. Semicolons separate further keys.</summary>
    public static string Card(string model, string reaction, int loops = 0, string more = "")
    {
        var sides = Array.ConvertAll(
            reaction.Split('>'), side => string.Join(", ", side.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
        return $"model_name: {model}\nincoming: [{sides[0]}]\noutgoing: [{sides[1]}]\nn_loop: {loops}\n{more.Replace("; ", "\n", StringComparison.Ordinal)}\n";
    }

    public static (ProcessRecord Process, List<AmplitudeRecord> Amplitudes) AmplitudesOf(string card, string? model = null)
    {
        using var workspace = new Workspace(card, model);
        workspace.Build(Stage.Amplitudes);
        return workspace.Amplitudes();
    }

    public static (Process Process, List<Diagram> Diagrams) DiagramsOf(string card, string? model = null, int threads = 1)
    {
        using var workspace = new Workspace(card, model);
        var process = workspace.Processes().Single().Process;
        var diagrams = new List<Diagram>();
        new DiagramGenerator(process)
            .Generate(batch => batch, diagrams.AddRange, new() { MaxDegreeOfParallelism = threads });
        return (process, diagrams);
    }

    /// <summary>Copies an example's cards and models.</summary>
    public static Workspace OfExample(string name)
    {
        var workspace = new Workspace();
        workspace.CopyFrom(Path.Combine(Programs.Repository, "examples", name), "cards", "models");
        return workspace;
    }

    public string Write(string path, string text) => scratch.Write(path, text);

    public string Read(string path) => scratch.Read(path);

    public void Edit(string path, string old, string replacement)
    {
        Assert.Contains(old, Read(path), StringComparison.Ordinal);
        Write(path, Read(path).Replace(old, replacement, StringComparison.Ordinal));
    }

    /// <summary>Copies the files and folders that exist there, with new time stamps.</summary>
    public void CopyFrom(string folder, params string[] entries)
    {
        foreach (var file in entries.Select(entry => Path.Combine(folder, entry))
            .SelectMany(path => Directory.Exists(path) ? Directory.GetFiles(path, "*", SearchOption.AllDirectories) : File.Exists(path) ? [path] : []))
        {
            var target = this[Path.GetRelativePath(folder, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.WriteAllBytes(target, File.ReadAllBytes(file));
        }
    }

    public void AddStep(string kind, string include, params (string Name, string Value)[] metadata) =>
        Steps.Add(metadata.Aggregate(new Item(kind, include), (item, entry) => item.WithList(entry.Name, entry.Value.Split(';'))));

    /// <summary>As the cards expand, without a build.</summary>
    public List<LoadedProcess> Processes()
    {
        using var stores = Stores.In(Root, Serilog.Core.Logger.None, CancellationToken.None);
        var loader = new CardLoader(new(), stores.Models([], new(), new()), new());
        var cards = Settings([]).Items.Of(Items.FoundCard).Select(card => new CardFile(card.Include, null));
        return loader.Expand(loader.Load([.. cards], this["physics.proj"]), new FamilyOptions());
    }

    /// <summary>Must succeed. Without a stage it does what the target Build does.</summary>
    public Outcome Build(Stage? last = null, params (string Name, string Value)[] properties)
    {
        var outcome = Try(last, properties);
        Assert.True(outcome.Succeeded, string.Join('\n', outcome.Diagnostics));
        return outcome;
    }

    public Outcome Try(Stage? last = null, params (string Name, string Value)[] properties) =>
        Run((session, settings) => session.Build(last ?? Stage.Steps, settings).Succeeded, properties);

    public Outcome Run(
        Func<BuildSession, BuildSettings, bool> action,
        (string Name, string Value)[]? properties = null,
        CancellationToken cancellation = default)
    {
        var messages = new List<(LogEventLevel Level, object Message)>();
        using var session = new BuildSession(
            new LocalWorker(), (level, message) => messages.Add((level, message)), cancellation);
        var succeeded = action(session, Settings(properties ?? []));
        var report = this["obj/feamgen/build-report.json"];
        var shown = messages.ToLookup(entry => entry.Level >= LogEventLevel.Information, entry => entry.Message);
        return new Outcome(
            succeeded,
            File.Exists(report) ? JsonNode.Parse(File.ReadAllText(report)) : null,
            [.. shown[true].OfType<Diagnostic>()],
            [.. shown[true].OfType<string>()])
        {
            Details = [.. shown[false].OfType<string>()],
        };
    }

    /// <summary>
    /// The real <c>dotnet build</c>, on a project that has the <paramref name="content"/> between its two imports.
    /// </summary>
    public Command Dotnet(string content = "", params string[] arguments)
    {
        var project = $"""
            <Project>
              <Import Project="{Programs.Repository}/targets/FeAmGen.props" />
              {content}
              <Import Project="{Programs.Repository}/targets/FeAmGen.targets" />
            </Project>
            """;
        _ = File.Exists(this["physics.proj"]) && Read("physics.proj") == project ? null : Write("physics.proj", project);
        return Programs.Dotnet(Root, [
            "build", "-tl:off", $"-p:FeAmGenToolPath={Tool}", .. Properties.Select(property => $"-p:FeAmGen{property.Key}=\"{property.Value}\""), .. arguments,
        ]);
    }

    public async Task<BufferedCommandResult> DotnetBuild(string content = "", params string[] arguments) =>
        await Dotnet(content, arguments).ExecuteBufferedAsync();

    /// <summary>Of the only process, or of the one whose folder holds <paramref name="name"/>.</summary>
    public (ProcessRecord Process, List<AmplitudeRecord> Amplitudes) Amplitudes(string name = "")
    {
        var folder = new AmplitudeFolder(Folder("_amplitudes", name));
        return (folder.Process, [.. folder.Amplitudes()]);
    }

    public string Folder(string suffix, string name = "") => Directory.GetDirectories(this["out"], $"*{suffix}", SearchOption.AllDirectories)
        .Single(folder => Path.GetRelativePath(Root, folder).Contains(name, StringComparison.Ordinal));

    public List<FamilyRecord> Families(string name = "") =>
        [.. Directory.GetFiles(Folder("_topologies", name), "topology*.json")
            .Select(file => Json.Read<FamilyRecord>(File.ReadAllBytes(file))).OrderBy(f => f.Number)];

    /// <summary>Every file below <c>out/</c>, by its relative path.</summary>
    public SortedDictionary<string, string> Output() => new(
        (Directory.Exists(this["out"]) ? Directory.GetFiles(this["out"], "*", SearchOption.AllDirectories) : [])
            .ToDictionary(file => Path.GetRelativePath(this["out"], file).Replace('\\', '/'), file => File.ReadAllText(file, System.Text.Encoding.Latin1)),
        StringComparer.Ordinal);

    /// <summary>The output of a clean build, elsewhere, of the same cards, models and lock file.</summary>
    public SortedDictionary<string, string> CleanOutput()
    {
        using var clone = new Workspace();
        clone.CopyFrom(Root, "cards", "models", "steps", "feamgen.lock");
        clone.Steps.AddRange(Steps);
        clone.Build(Stage.Steps, [.. Properties.Where(property => property.Key != "CachePath").Select(p => (p.Key, p.Value)), ("MaxParallelism", "1")]);
        return clone.Output();
    }

    public void Dispose() => scratch.Dispose();

    private BuildSettings Settings((string Name, string Value)[] properties)
    {
        var all = Properties.Select(property => (Name: property.Key, property.Value)).Concat(properties);
        var project = BuildSettings.ProjectOf(
            this["physics.proj"], all.Select(p => KeyValuePair.Create(BuildSettings.Prefix + p.Name, p.Value)));
        var cards = Directory.GetFiles(this["cards"]).Order(StringComparer.Ordinal)
            .Select(card => new Item(Items.FoundCard, card));
        return new BuildSettings(project, cards.Concat(Steps));
    }
}
