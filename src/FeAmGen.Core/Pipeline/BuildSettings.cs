using System.Globalization;
using FeAmGen.Diagnostics;
using FeAmGen.Diagrams;
using FeAmGen.Formats;
using FeAmGen.Processes;

namespace FeAmGen.Pipeline;

/// <summary>A project's items and properties. Paths are absolute, and a property is named without its prefix <c>FeAmGen</c>.</summary>
internal sealed class BuildSettings
{
    private readonly SortedDictionary<string, string> properties = new(StringComparer.OrdinalIgnoreCase);
    private readonly DiagnosticBag errors = new();

    /// <summary>An empty property has its default. Throws with every bad value.</summary>
    public BuildSettings(string project, IEnumerable<KeyValuePair<string, string>> values)
    {
        foreach (var (name, value) in values.Where(property => !string.IsNullOrWhiteSpace(property.Value)))
        {
            properties[name] = value.Trim();
        }

        (Project, Folder) = (project, Path.GetDirectoryName(project)!);
        OutputPath = PathOf("OutputPath", "out");
        StatePath = Path.Combine(Folder, "obj", "feamgen");
        CachePath = PathOf("CachePath", StatePath);
        LockFile = PathOf("LockFile", "feamgen.lock");
        IsPacked = Choice("Layout", "files", "packed") == "packed";
        Formats = [.. Text("Formats", IsPacked ? "json" : OutputFormats.Default).Split([';', ',', ' ', '\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries)
            .Select(name => Among("Formats", name, OutputFormats.Names)).Distinct().Order(StringComparer.Ordinal)];
        (LockedMode, Explain) = (Flag("LockedMode"), Flag("Explain"));
        (Renumber, MinimizeFamilies) = (Flag("Renumber"), Flag("MinimizeFamilies"));
        MaxParallelism = (int)Number("MaxParallelism", Environment.ProcessorCount, 1, 4096);
        MaxDiagrams = Number("MaxDiagrams", DiagramGenerator.DefaultLimit, 1, int.MaxValue);
        CacheBytes = Number("CacheMegabytes", 4096, 1, int.MaxValue) << 20;
        UfoTimeout = (int)Number("UfoTimeout", 120, 1, 86_400);
        Families = new FamilyOptions
        {
            Mode = Enum.Parse<FamilyMode>(Choice("Mode", Enum.GetNames<FamilyMode>())),
            CheckMomentumShifts = Flag("CheckMomentumShifts", true),
            FindExternalMomentumShifts = Flag("FindExternalMomentumShifts"),
            RecheckMomentumShifts = Flag("RecheckMomentumShifts"),
            Effort = (int)Number("FamilyEffort", 1, 1, 1_000_000),
            Seed = (int)Number("FamilySeed", 0, 0, int.MaxValue),
            ShiftedAmplitudes = Flag("ShiftedAmplitudes"),
            Shared = Flag("SharedFamilies"),
        };
        errors.ThrowIfErrors();
    }

    public string Project { get; }

    public string Folder { get; }

    public ImmutableArray<string> SeedCards { get; init; } = [];

    public ImmutableArray<string> ProcessCards { get; init; } = [];

    public ImmutableArray<string> ModelPaths { get; init; } = [];

    public string OutputPath { get; }

    /// <summary>What belongs to this project alone, also where the cache is shared.</summary>
    public string StatePath { get; }

    public string ConvertedModels => Path.Combine(StatePath, "models");

    public string CachePath { get; }

    public string LockFile { get; }

    public bool IsPacked { get; }

    public ImmutableArray<string> Formats { get; }

    public bool LockedMode { get; }

    public bool Explain { get; }

    public bool Renumber { get; }

    public bool MinimizeFamilies { get; }

    public int MaxParallelism { get; }

    public long MaxDiagrams { get; }

    public long CacheBytes { get; }

    public int UfoTimeout { get; }

    public FamilyOptions Families { get; }

    /// <summary>All that can change what a build does.</summary>
    public Key Key => Key.Of([
        Project, .. SeedCards, "", .. ProcessCards, "", .. ModelPaths, "",
        .. properties.Where(property => property.Key is not ("Explain" or "MaxParallelism")).Select(property => $"{property.Key}={property.Value}"),
    ]);

    private string Text(string name, string absent) => properties.GetValueOrDefault(name, absent);

    private string PathOf(string name, string absent) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(Text(name, absent).Replace('\\', Path.DirectorySeparatorChar), Folder));

    private bool Flag(string name, bool absent = false) => Among(name, Text(name, absent ? "true" : "false"), ["false", "true"]) == "true";

    /// <summary>The first choice is the default.</summary>
    private string Choice(string name, params string[] choices) => Among(name, Text(name, choices[0]), choices);

    private string Among(string name, string value, IReadOnlyList<string> choices) =>
        choices.FirstOrDefault(choice => choice.Equals(value, StringComparison.OrdinalIgnoreCase))
        ?? Refuse(name, value, $"one of {string.Join(", ", choices)}", choices[0]);

    private long Number(string name, long absent, long least, long most) => !properties.TryGetValue(name, out var text) ? absent
        : long.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number
        : Refuse(name, text, $"a whole number from {least} to {most}", absent);

    private T Refuse<T>(string name, string value, string expected, T instead)
    {
        errors.Add(BuildErrors.BadSetting(Project, name, value, expected));
        return instead;
    }
}
