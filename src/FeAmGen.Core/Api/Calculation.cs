using FeAmGen.Diagnostics;
using FeAmGen.Pipeline;

namespace FeAmGen;

/// <summary>What a <c>physics.proj</c> describes, for use from a program. It shares the pipeline, the cache and the lock file with MSBuild.</summary>
/// <param name="folder">Takes the place of the project's folder: relative paths start from it, and <c>out/</c> lies in it.</param>
public sealed class Calculation(string folder)
{
    /// <summary>Cards that are expanded into subprocesses.</summary>
    public IReadOnlyList<string> SeedCards { get; init; } = [];

    /// <summary>Cards for one process each.</summary>
    public IReadOnlyList<string> ProcessCards { get; init; } = [];

    /// <summary>Folders that hold models.</summary>
    public IReadOnlyList<string> ModelPaths { get; init; } = [];

    /// <summary>The MSBuild properties by their full names, such as <c>FeAmGenFormats</c>.</summary>
    public IReadOnlyDictionary<string, string> Properties { get; init; } = new Dictionary<string, string>();

    /// <summary>Gets each warning, and each line that a build prints.</summary>
    public Action<string>? Log { get; init; }

    /// <summary>The paper's <c>digest_seed_proc</c>. Returns the process cards that the seeds expand into.</summary>
    /// <exception cref="FeAmGenException">The build failed.</exception>
    public IReadOnlyList<string> DigestSeeds(CancellationToken cancellation = default) => Run(Stage.Seeds, cancellation);

    /// <summary>The paper's <c>generate_amp</c>. Returns the folders of amplitudes, for <see cref="DiagramAmplitude.ReadAll"/>.</summary>
    /// <exception cref="FeAmGenException">The build failed.</exception>
    public IReadOnlyList<string> GenerateAmplitudes(CancellationToken cancellation = default) =>
        Run(Stage.Amplitudes, cancellation).FindAll(path => path.EndsWith("_amplitudes", StringComparison.Ordinal));

    /// <summary>The paper's <c>construct_den_topology</c>. Returns the folders of families.</summary>
    /// <exception cref="FeAmGenException">The build failed.</exception>
    public IReadOnlyList<string> ConstructTopologies(CancellationToken cancellation = default) =>
        Run(Stage.Families, cancellation).FindAll(path => path.EndsWith("_topologies", StringComparison.Ordinal));

    private List<string> Run(Stage stage, CancellationToken cancellation)
    {
        var root = Path.GetFullPath(folder);
        var settings = FeAmGenException.Wrap(() => new BuildSettings(Path.Combine(root, "physics.proj"), Properties)
        {
            SeedCards = Full(SeedCards),
            ProcessCards = Full(ProcessCards),
            ModelPaths = Full(ModelPaths),
        });
        var errors = new List<Diagnostic>();
        using var session = new BuildSession(settings, stage, BuildLog.To((_, message) =>
        {
            if (message is Diagnostic { Severity: Severity.Error } error)
            {
                errors.Add(error);
            }
            else
            {
                Log?.Invoke($"{message}");
            }
        }), cancellation);
        var succeeded = session.Run(stage);
        cancellation.ThrowIfCancellationRequested();
        return succeeded ? [.. session.ResultsOf(stage)] : throw new FeAmGenException(errors);

        ImmutableArray<string> Full(IReadOnlyList<string> paths) => [.. paths.Select(path => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, root)))];
    }
}
