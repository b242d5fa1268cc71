using FeAmGen.Diagnostics;
using FeAmGen.Formats;
using FeAmGen.IO;
using FeAmGen.Jobs;
using FeAmGen.Processes;
using FeAmGen.Steps;

namespace FeAmGen.Pipeline;

/// <summary>The items and properties of a project, or those that one stage is given. Paths are absolute.</summary>
internal sealed class BuildSettings
{
    public const string Prefix = "FeAmGen";

    /// <summary>They ask a stage to run once, and leave no mark on its key.</summary>
    private static readonly string[] Requests = ["Renumber", "MinimizeFamilies", "MergeShards"];

    /// <summary>Throws with every bad value.</summary>
    /// <param name="project">Names the project file. Its metadata are the properties, without <see cref="Prefix"/>.</param>
    /// <param name="items">The project's own, and those of an earlier stage.</param>
    public BuildSettings(Item project, IEnumerable<Item> items)
    {
        var read = new PropertyReader(project);
        Properties = project;
        Items = [.. items];
        OutputPath = read.FullPath("OutputPath", "out");
        CachePath = read.FullPath("CachePath", StatePath);
        LockFile = read.FullPath("LockFile", "feamgen.lock");
        IsPacked = read.Choice("Layout", "files", "packed") == "packed";
        Formats = ReadFormats(read, IsPacked ? "json" : OutputFormats.Default);
        LockedMode = read.Flag("LockedMode");
        DryRun = read.Flag("DryRun");
        Explain = read.Flag("Explain") || DryRun;
        Renumber = read.Flag("Renumber");
        MinimizeFamilies = read.Flag("MinimizeFamilies");
        MaxParallelism = read.Number("MaxParallelism", Environment.ProcessorCount, 1, 4096);
        MaxDiagrams = read.Number("MaxDiagrams", (int)Diagrams.DiagramGenerator.DefaultLimit, 1);
        CacheBytes = (long)read.Number("CacheMegabytes", 4096, 1) << 20;
        UfoTimeout = read.Number("UfoTimeout", 120, 1, 86_400);
        Families = ReadFamilies(read);
        Steps = ReadSteps(read);
        read.Errors.ThrowIfErrors();
    }

    /// <summary>
    /// The properties that every stage is given. They say where and how it works, and not what comes out.
    /// </summary>
    public static IReadOnlyList<string> CommonNames { get; } =
    [
        "OutputPath", "CachePath", "CacheMegabytes", "LockFile", "LockedMode", "Explain", "DryRun", "MaxParallelism",
        "UfoTimeout",
    ];

    /// <summary>Every property, without its <see cref="Prefix"/>. Targets set the last three.</summary>
    public static IEnumerable<string> Names =>
        CommonNames.Union(Stage.All.SelectMany(stage => stage.Options).Except(Requests)).Concat(Requests);

    public Item Properties { get; }

    public ImmutableArray<Item> Items { get; }

    /// <summary>Whether the folders of other cards stay, as they do when the command line builds one card.</summary>
    public bool KeepsOtherCards { get; init; }

    public string Project => Properties.Include;

    public string Folder => Path.GetDirectoryName(Project)!;

    public string OutputPath { get; }

    /// <summary>What belongs to this project alone, also where the cache is shared.</summary>
    public string StatePath => Path.Combine(Folder, "obj", "feamgen");

    public string ConvertedModels => Path.Combine(StatePath, "models");

    public string ProjectLock => Path.Combine(StatePath, "project.lock");

    public string CachePath { get; }

    public string LockFile { get; }

    public bool IsPacked { get; }

    public ImmutableArray<string> Formats { get; }

    public bool LockedMode { get; }

    /// <summary>Runs no step, and changes neither the output, the lock file nor the cache's entries.</summary>
    public bool DryRun { get; }

    public bool Explain { get; }

    public bool Renumber { get; }

    public bool MinimizeFamilies { get; }

    public int MaxParallelism { get; }

    public int MaxDiagrams { get; }

    public long CacheBytes { get; }

    public int UfoTimeout { get; }

    public FamilyOptions Families { get; }

    public StepSettings Steps { get; }

    public bool Reduces => Steps.Steps.Any(step => step is ReduceStep);

    /// <summary>Whether the stage runs although it is up to date. The folder of the shards is not watched.</summary>
    public bool IsForced => Renumber || MinimizeFamilies || Steps.Merge || Steps.Shard is not null;

    /// <summary>The project's item, from properties with their full names. Throws with every unknown one.</summary>
    public static Item ProjectOf(string path, IEnumerable<KeyValuePair<string, string>> properties)
    {
        var project = new Item("Project", path);
        var errors = new DiagnosticBag();
        var fullNames = Names.Select(name => Prefix + name).ToList();
        foreach (var (name, value) in properties)
        {
            if (!fullNames.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                errors.Add(BuildErrors.UnknownSetting(new SourceLocation(path), name, fullNames));
            }
            else if (!string.IsNullOrWhiteSpace(value))
            {
                project = project.With(name[Prefix.Length..], value);
            }
        }

        errors.ThrowIfErrors();
        return project;
    }

    /// <summary>What the stage is given of these settings, beside the items of the stage before it.</summary>
    public BuildSettings For(Stage stage, IEnumerable<Item> earlier)
    {
        var others = Properties.Escaped.Keys.Except(CommonNames.Concat(stage.Options), StringComparer.OrdinalIgnoreCase);
        var own = Items.Where(item => stage.ItemKinds.Contains(item.Kind));
        return new(others.Aggregate(Properties, (project, name) => project.Without(name)), earlier.Concat(own))
        {
            KeepsOtherCards = KeepsOtherCards,
        };
    }

    /// <summary>Throws unless the project writes a format whose files the target reads.</summary>
    public void RequireFormat(string format, string target)
    {
        if (!Formats.Contains(format))
        {
            var expected = $"a list with {format} for the target {target}";
            throw BuildErrors.BadSetting(Project, "Formats", string.Join(';', Formats), expected).ToException();
        }
    }

    /// <summary>Covers the stage's options, and the paths that its items and warnings may hold.</summary>
    public Key KeyOf(Stage stage) =>
        Key.Of([Folder, CachePath, LockFile, .. stage.Options.Except(Requests).Select(name => Properties[name].Trim())]);

    /// <summary>
    /// <c>$(FeAmGenFormats);kira</c> starts with a semicolon while the property is unset, and adds to the defaults.
    /// </summary>
    private static ImmutableArray<string> ReadFormats(PropertyReader read, string defaults)
    {
        const string Default = "default";
        var text = read.Text("Formats", Default);
        var names = (text[0] == ';' ? Default + text : text)
            .Split([';', ',', ' ', '\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries)
            .Select(name => read.Among("Formats", name, [.. OutputFormats.Names, Default]))
            .SelectMany(name => name == Default ? defaults.Split(';') : [name]);
        return [.. names.Distinct().Order(StringComparer.Ordinal)];
    }

    private static FamilyOptions ReadFamilies(PropertyReader read) => new()
    {
        Mode = Enum.Parse<FamilyMode>(read.Choice("Mode", Enum.GetNames<FamilyMode>())),
        CheckMomentumShifts = read.Flag("CheckMomentumShifts", absent: true),
        FindExternalMomentumShifts = read.Flag("FindExternalMomentumShifts"),
        RecheckMomentumShifts = read.Flag("RecheckMomentumShifts"),
        Effort = read.Number("FamilyEffort", 1, 0, 1000),
        Seed = read.Number("FamilySeed", 0, 0),
        ShiftedAmplitudes = read.Flag("ShiftedAmplitudes"),
        Shared = read.Flag("SharedFamilies"),
    };

    private static SlurmOptions ReadSlurm(PropertyReader read)
    {
        string[] Flag(string name, string flag) => read.Text(name) is [_, ..] value ? [$"--{flag}={value}"] : [];
        var more = read.Text("SlurmOptions")
            .Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return new SlurmOptions(
            [.. Flag("SlurmPartition", "partition"), .. Flag("SlurmTime", "time"), .. Flag("SlurmMemory", "mem"), .. more],
            read.Number("SlurmRetries", 2, 0, 100),
            read.Number("SlurmBatchSize", 200, 1, 1_000_000));
    }

    private StepSettings ReadSteps(PropertyReader read)
    {
        var steps = new List<Step>();
        foreach (var item in Items.Where(item => StepItem.Kinds.Contains(item.Kind)))
        {
            read.Errors.Try(() => steps.Add(new StepItem(item, Project).ToStep()));
        }

        var slurm = ReadSlurm(read);
        var settings = new StepSettings([.. steps])
        {
            Cores = MaxParallelism,
            DryRun = DryRun,
            Slurm = read.Choice("Executor", "local", "slurm") == "slurm" ? slurm : null,
            Merge = read.Flag("MergeShards"),
            ShardFolder = read.FullPath("ShardPath", "shards"),
        };
        if (read.Text("Shard") is [_, ..] shard && !settings.Merge)
        {
            read.Errors.Try(() => settings = settings with { Shard = Shard.Parse(shard) });
        }

        read.Errors.Try(() => settings.Chains());
        return settings;
    }
}
