using System.Globalization;
using FeAmGen.Diagnostics;
using FeAmGen.Diagrams;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Processes;
using FeAmGen.Steps;

namespace FeAmGen.Pipeline;

/// <summary>A project's items and properties. Paths are absolute.</summary>
internal sealed class BuildSettings
{
    public const string Prefix = "FeAmGen";

    private readonly SortedDictionary<string, string> properties = new(StringComparer.OrdinalIgnoreCase);
    private readonly DiagnosticBag errors = new();
    private readonly IReadOnlyList<StepItem> stepItems;

    /// <summary>An empty property has its default. Throws with every bad value.</summary>
    public BuildSettings(string project, IEnumerable<KeyValuePair<string, string>> values, params IReadOnlyList<StepItem> steps)
    {
        foreach (var (name, value) in values.Where(property => !string.IsNullOrWhiteSpace(property.Value)))
        {
            if (Names.FirstOrDefault(known => name.Equals(Prefix + known, StringComparison.OrdinalIgnoreCase)) is { } known)
            {
                properties[known] = value.Trim();
            }
            else
            {
                errors.Add(BuildErrors.UnknownSetting(project, name, Names.Select(known => Prefix + known)));
            }
        }

        (Project, Folder) = (project, Path.GetDirectoryName(project)!);
        OutputPath = PathOf("OutputPath", "out");
        StatePath = Path.Combine(Folder, "obj", "feamgen");
        CachePath = PathOf("CachePath", StatePath);
        LockFile = PathOf("LockFile", "feamgen.lock");
        IsPacked = Choice("Layout", "files", "packed") == "packed";
        Formats = [.. Text("Formats", IsPacked ? "json" : OutputFormats.Default).Split([';', ',', ' ', '\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries)
            .Select(name => Among("Formats", name, OutputFormats.Names)).Distinct().Order(StringComparer.Ordinal)];
        (LockedMode, DryRun, Explain) = (Flag("LockedMode"), Flag("DryRun"), Flag("Explain") || Flag("DryRun"));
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
            Effort = (int)Number("FamilyEffort", 1, 0, 1000),
            Seed = (int)Number("FamilySeed", 0, 0, int.MaxValue),
            ShiftedAmplitudes = Flag("ShiftedAmplitudes"),
            Shared = Flag("SharedFamilies"),
        };
        stepItems = steps;
        Steps = ReadSteps();
        errors.ThrowIfErrors();
    }

    /// <summary>Each property without its <see cref="Prefix"/>. Targets set the last three.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        "OutputPath", "CachePath", "CacheMegabytes", "LockFile", "LockedMode", "Explain", "Formats", "Layout", "MaxParallelism", "MaxDiagrams",
        "UfoTimeout", "Mode", "CheckMomentumShifts", "FindExternalMomentumShifts", "RecheckMomentumShifts", "FamilyEffort", "FamilySeed",
        "ShiftedAmplitudes", "SharedFamilies", "Executor", "SlurmPartition", "SlurmTime", "SlurmMemory", "SlurmOptions", "SlurmRetries",
        "SlurmBatchSize", "Shard", "ShardPath", "DryRun", "Renumber", "MinimizeFamilies", "MergeShards",
    ];

    public string Project { get; }

    public string Folder { get; }

    public ImmutableArray<string> SeedCards { get; init; } = [];

    public ImmutableArray<string> ProcessCards { get; init; } = [];

    /// <summary>Each is a seed if it has the key <c>partons</c>, and is passed over if it is a model.</summary>
    public ImmutableArray<string> FoundCards { get; init; } = [];

    /// <summary>Whether the folders of other cards in the output folder stay, as they do when the command line builds one card.</summary>
    public bool KeepsOtherCards { get; init; }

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

    /// <summary>Says what would be done, runs no step, and changes neither the output, the lock file nor the cache's entries.</summary>
    public bool DryRun { get; }

    public bool Explain { get; }

    public bool Renumber { get; }

    public bool MinimizeFamilies { get; }

    public int MaxParallelism { get; }

    public long MaxDiagrams { get; }

    public long CacheBytes { get; }

    public int UfoTimeout { get; }

    public FamilyOptions Families { get; }

    public StepSettings Steps { get; }

    public bool Reduces => Steps.Steps.Any(step => step is ReduceStep);

    /// <summary>All that can change what a build does.</summary>
    public Key Key => Key.Of([
        Project, .. SeedCards, "", .. ProcessCards, "", .. FoundCards, "", .. ModelPaths, $"{KeepsOtherCards}",
        .. properties.Where(property => property.Key is not ("Explain" or "MaxParallelism" or "DryRun")).Select(property => $"{property.Key}={property.Value}"),
        .. stepItems.Select(step => step.ToString()),
        .. stepItems.Count == 0 ? [] : StepInputs.Variables.Select(name => Steps.Environment(name) ?? ""),
    ]);

    private StepSettings ReadSteps()
    {
        string[] Option(string name, string flag) => Text(name, "") is [_, ..] value ? [$"--{flag}={value}"] : [];
        string[] sbatch = [.. Option("SlurmPartition", "partition"), .. Option("SlurmTime", "time"), .. Option("SlurmMemory", "mem")];
        var settings = new StepSettings([])
        {
            Cores = MaxParallelism,
            DryRun = DryRun,
            Slurm = Choice("Executor", "local", "slurm") == "local" ? null : new SlurmOptions(
                [.. sbatch, .. Text("SlurmOptions", "").Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)],
                (int)Number("SlurmRetries", 2, 0, 100),
                (int)Number("SlurmBatchSize", 200, 1, 1_000_000)),
            Merge = Flag("MergeShards"),
            ShardFolder = PathOf("ShardPath", "shards"),
        };
        errors.Try(() => settings = settings with { Shard = properties.TryGetValue("Shard", out var shard) && !settings.Merge ? Shard.Parse(shard) : null });
        foreach (var item in stepItems)
        {
            errors.Try(() => settings = settings with { Steps = settings.Steps.Add(item.ToStep(Project)) });
        }

        errors.Try(() => settings.Chains());
        return settings;
    }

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
